namespace Cityloom.Agents;

/// <summary>Holds the lines of roads to their gradients, on the terrain's own heights and not those of the patches.</summary>
internal sealed class Grades(TerrainGrid terrain)
{
    /// <summary>The steepest street, as rise over run. From 0.1 to 0.25.</summary>
    public const double SteepestStreet = 0.16;

    /// <summary>The steepest primary road, as rise over run. From 0.06 to 0.2.</summary>
    public const double SteepestPrimary = 0.14;

    /// <summary>A line is held to this share of its limit, since a later junction or its publishing may still move it a little.</summary>
    private const double Margin = 0.96;

    /// <summary>Ground with more rise over run than this is a slope. From 0.02 to 0.1.</summary>
    private const double LeastSlope = 0.05;

    /// <summary>The slope is measured this far to each side, in metres. From 12 to 60.</summary>
    private const double SlopeReach = 30;

    private readonly GridLayout grid = terrain.Layout;
    private readonly float[] heights = terrain.Heights.ToArray();
    private readonly float[] shores = terrain.ShoreDistances.ToArray();

    /// <summary>Whether each half of a straight piece between neighbouring patches keeps to a gradient. A bridge is exempt.</summary>
    public bool IsGentle(Vec2 from, Vec2 to, double steepest)
    {
        double mostRise = Margin * steepest * from.DistanceTo(to) / 2;
        double height = HeightAt(from.Toward(to, 0.5));
        return (Math.Abs(height - HeightAt(from)) <= mostRise && Math.Abs(HeightAt(to) - height) <= mostRise) || IsWet(from) || IsWet(to);
    }

    /// <summary>Whether every piece of a line does.</summary>
    public bool IsGentle(List<Vec2> line, double steepest)
    {
        for (int i = 1; i < line.Count; i++)
        {
            if (!IsGentle(line[i - 1], line[i], steepest))
                return false;
        }
        return true;
    }

    /// <summary>Whether a line keeps to a gradient over every two cells of dry terrain. The tip of a hairpin may be steeper.</summary>
    public bool IsGentleOverall(Vec2[] line, double steepest)
    {
        const int ProbesInCell = 4;
        var probes = Polyline.Resample(line, grid.CellSize / ProbesInCell);
        int span = Math.Min(2 * ProbesInCell, probes.Length - 1);
        double mostRise = Margin * steepest * span * Polyline.Length(line) / (probes.Length - 1);
        return Enumerable.Range(0, probes.Length - span).All(first =>
            Math.Abs(HeightAt(probes[first + span]) - HeightAt(probes[first])) <= mostRise || probes.Skip(first).Take(span + 1).Any(IsWet));
    }

    /// <summary>Whether a point between two others may move to a place, because the road is gentle on both sides of it there.</summary>
    public bool MayMove(Vec2 before, Vec2 place, Vec2 after, double steepest) =>
        IsGentle(before, place, steepest) && IsGentle(place, after, steepest);

    public bool IsOnSlope(Vec2 place) => SlopeAt(place) > LeastSlope;

    /// <summary>Whether a street cannot run straight up the ground around a place.</summary>
    public bool IsHillside(Vec2 place) => SlopeAt(place) > Margin * SteepestStreet;

    private double SlopeAt(Vec2 place)
    {
        double Rise(Vec2 reach) => HeightAt(place + reach) - HeightAt(place - reach);
        return new Vec2(Rise(new(SlopeReach, 0)), Rise(new(0, SlopeReach))).Length / (2 * SlopeReach);
    }

    private double HeightAt(Vec2 point) => grid.Interpolate(heights, point);

    private bool IsWet(Vec2 point) => grid.Interpolate(shores, point) < 0;
}
