namespace Cityloom.Systems;

/// <summary>Finds where to bridge a river from a place on its bank, by shooting rays (Beneš, section 4.2.3).</summary>
internal static class RiverCrossings
{
    /// <summary>The number of rays, from 5 to 25. It is odd, so that one points straight offshore.</summary>
    private const int Rays = 13;

    /// <summary>The rays fan out this many radians to each side of the way offshore, from 0.3 to 1.2.</summary>
    private const double Fan = 0.9;

    /// <summary>The length of a ray, in metres, from 700 to 1,200: more than the widest river.</summary>
    private const double LongestMetres = 900;

    /// <summary>The distance between samples on a ray, in metres, from 3 to 10.</summary>
    private const double ProbeMetres = 6;

    /// <summary>The cosine of the widest angle between a bridge and the way offshore at its ends, 60 degrees; from 0.3 to 0.9.</summary>
    private const double MostSkew = 0.5;

    /// <summary>The bridge on the ray that first comes to open ground beyond a river, if any does.</summary>
    public static Bridgeheads? Shortest(StreetGround ground, Vec2 from)
    {
        var offshore = ground.Offshore(from);
        if (offshore == default)
            return null;
        var probe = new BankProbe(ground.Terrain, ground.Setback, ProbeMetres) { FirstMetres = ProbeMetres, OpenGround = ground.IsOpen };
        Bridgeheads? shortest = null;
        for (int ray = 0; ray < Rays; ray++)
        {
            var heading = offshore.Turned(Fan * (2.0 * ray / (Rays - 1) - 1));
            double longest = shortest?.Far.DistanceTo(from) ?? LongestMetres;
            if (probe.Cross(from, heading, longest) is { } bridge && SpansRiver(ground, bridge, heading) && IsGentle(ground, from, bridge))
                shortest = bridge;
        }

        return shortest;
    }

    /// <summary>Whether the water lies ahead of the near end and behind the far one. A ray that only clips a bend fails this.</summary>
    private static bool SpansRiver(StreetGround ground, Bridgeheads bridge, Vec2 heading) =>
        ground.Offshore(bridge.Far).Dot(heading) < -MostSkew && ground.Offshore(bridge.Near).Dot(heading) > MostSkew;

    private static bool IsGentle(StreetGround ground, Vec2 from, Bridgeheads bridge) =>
        ground.IsGentle(from, bridge.Near, Way.Local) && ground.IsLevel(bridge.Near, bridge.Far);
}
