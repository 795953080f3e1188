namespace Cityloom.Systems;

/// <summary>The two ends of a bridge, each on open ground.</summary>
internal readonly record struct Bridgeheads(Vec2 Near, Vec2 Far)
{
    public double Length => Near.DistanceTo(Far);

    public Vec2 Middle => Near.Toward(Far, 0.5);
}

/// <summary>Finds where to bridge a river from a place on its bank, by shooting rays (Beneš, section 4.2.3).</summary>
internal static class RiverCrossings
{
    private const int Rays = 13;

    /// <summary>The rays fan out so many radians to each side of the way offshore.</summary>
    private const double Fan = 0.9;

    private const double LongestMetres = 900;
    private const double ProbeMetres = 6;

    /// <summary>The bridge on the ray that first comes to open ground beyond a river, if any does.</summary>
    public static Bridgeheads? Shortest(StreetGround ground, Vec2 from)
    {
        var offshore = ground.Offshore(from);
        Bridgeheads? shortest = null;
        for (int ray = 0; ray < Rays && offshore != default; ray++)
        {
            var heading = offshore.Turned(Fan * (2.0 * ray / (Rays - 1) - 1));
            shortest = Along(ground, from, heading, shortest?.Far.DistanceTo(from) ?? LongestMetres) ?? shortest;
        }

        return shortest;
    }

    private static Bridgeheads? Along(StreetGround ground, Vec2 from, Vec2 heading, double longest)
    {
        var (near, isOver) = (from, false);
        for (double distance = ProbeMetres; distance < longest; distance += ProbeMetres)
        {
            var point = from + heading * distance;
            double shore = ground.ShoreAt(point);
            if (!ground.Bounds.Contains(point) || (shore < 0 && ground.IsSea(point)))
                return null;
            isOver |= shore < 0;
            if (shore < ground.Setback || !ground.IsOpen(point))
                continue;
            if (!isOver)
            {
                near = point;
                continue;
            }

            // A ray that only clips a bend comes back to its own bank, from where the water does not lie behind it.
            bool crosses = ground.Offshore(point).Dot(heading) < -0.5 && ground.Offshore(near).Dot(heading) > 0.5;
            return crosses && ground.IsGentle(from, near, Way.Local) && ground.IsLevel(near, point) ? new Bridgeheads(near, point) : null;
        }

        return null;
    }
}
