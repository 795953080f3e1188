namespace Cityloom.Systems;

/// <summary>Decides where streets may cross a river: by a short bridge, about square to the bank, away from the others.</summary>
internal sealed class Bridges
{
    /// <summary>A bridgehead is moved on to an edge that is within this many metres, from 3 to 15.</summary>
    public const double QuayReach = 8;

    /// <summary>The farthest that a bridge turns from the shortest crossing, in radians, from 0 to 0.5.</summary>
    private const double MostSkew = 0.26;

    /// <summary>The widest angle between a bridge and the way offshore at its ends, in radians, from 0.3 to 0.8.</summary>
    private const double MostSkewAtBank = 2.2 * MostSkew;

    /// <summary>The cosine of the sharpest turn that a street takes on to a bridge, from 0.5 to 0.9.</summary>
    private const double SharpestApproach = 0.66;

    /// <summary>A bridge is shorter than this many times the shortest crossing there, from 1.1 to 1.6.</summary>
    private const double LongestDetour = 1.35;

    /// <summary>A bridge may stand this share of the usual spacing from a highway's, which serves other traffic; from 0 to 1.</summary>
    private const double BesideHighway = 0.5;

    /// <summary>The number of directions in a half turn that are tried for the shortest crossing, from 12 to 36.</summary>
    private const int Directions = 18;

    /// <summary>The shortest step in the search for a bank, in metres, from 1 to 5.</summary>
    private const double StepMetres = 3;

    /// <summary>Farther out, a step is this share of the distance to the nearest bank, from 0.5 to 1.</summary>
    private const double StrideShare = 0.8;

    private readonly StreetGround ground;
    private readonly BankProbe probe;
    private readonly double spacing;
    private readonly List<(Vec2 Middle, double Room)> built = [];

    public Bridges(StreetSite site)
    {
        ground = site.Ground;
        probe = new BankProbe(ground.Terrain, ground.Setback, StepMetres) { StartsInWater = true, StrideShare = StrideShare };
        spacing = site.City.Model.Roads.BridgeSpacing;
        foreach (var (_, line) in site.City.World.All<Road, Centreline>().Where(road => road.Item1.IsBridge))
            built.Add((line.Points[0].Toward(line.Points[^1], 0.5), BesideHighway));
    }

    /// <summary>The two ends of a bridge through a point in the water for a street on some heading, if one can be built.</summary>
    /// <param name="water">The point.</param>
    /// <param name="heading">The street's direction; zero if any will do.</param>
    /// <param name="spacings">How many times the usual spacing it must be from the other bridges.</param>
    public (Vec2 Near, Vec2 Far)? Find(Vec2 water, Vec2 heading, double spacings = 1)
    {
        if (!HasRoom(water, spacings) || Narrowest(water) is not (Vec2 square, double width))
            return null;
        square = square.Dot(heading) < 0 ? -square : square;
        double skew = heading == default ? 0 : Math.Asin(Math.Clamp(square.Cross(heading), -1, 1));
        var across = square.Turned(Math.Clamp(skew, -MostSkew, MostSkew));
        bool turnsTooSharply = heading != default && across.Dot(heading) < SharpestApproach;
        if (turnsTooSharply || Span(water, across) is not (Vec2 near, Vec2 far))
            return null;
        bool isShort = near.DistanceTo(far) < LongestDetour * width;
        bool fits = isShort && IsSquare(near, across) && IsSquare(far, -across) && HasRoom(near.Toward(far, 0.5), spacings);
        return fits ? (near, far) : null;
    }

    public void Add(Vec2 near, Vec2 far) => built.Add((near.Toward(far, 0.5), 1));

    private bool HasRoom(Vec2 middle, double spacings) =>
        !built.Exists(other => other.Middle.DistanceTo(middle) < spacings * spacing * other.Room);

    private bool IsSquare(Vec2 bank, Vec2 across) => ground.Offshore(bank).Dot(across) > Math.Cos(MostSkewAtBank);

    /// <summary>The direction and length of the shortest crossing through a point.</summary>
    private (Vec2 Across, double Width)? Narrowest(Vec2 water)
    {
        (Vec2, double Width)? best = null;
        for (int i = 0; i < Directions; i++)
        {
            var across = Vec2.FromAngle(Math.PI * i / Directions);
            if (Span(water, across) is { } span && (best is null || span.Length < best.Value.Width))
                best = (across, span.Length);
        }
        return best;
    }

    /// <summary>The banks to both sides of a point in the water, if both are open ground.</summary>
    private Bridgeheads? Span(Vec2 water, Vec2 across)
    {
        if (probe.Cross(water, -across, SurveyedTerrain.WidestRiverMetres) is not { Far: var near } || !ground.IsOpen(near))
            return null;
        if (probe.Cross(water, across, SurveyedTerrain.WidestRiverMetres) is not { Far: var far } || !ground.IsOpen(far))
            return null;
        return new Bridgeheads(near, far);
    }
}
