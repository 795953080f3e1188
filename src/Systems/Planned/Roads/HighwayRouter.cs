namespace Cityloom.Systems;

/// <summary>
/// Keeps a highway exactly on its pattern where the ground is easy, finds a way round where it is not, and else breaks off.
/// </summary>
internal sealed class HighwayRouter
{
    /// <summary>How far a highway may stray from its pattern, in metres.</summary>
    public const double Leeway = 450;

    private const double PointMetres = 25;
    private const int PointsInALeg = 28;
    private const double ShortestPiece = 400;

    /// <summary>A highway runs on for so many metres beyond the city's outline.</summary>
    private const double Beyond = 120;

    /// <summary>Up to so many times its usual gradient a highway keeps to its pattern, and beyond so many it is not built.</summary>
    private const double EasyGradients = 1.5;

    private const double SteepestGradients = 3;

    private const int SmoothingRounds = 40;

    private readonly TerrainGrid terrain;
    private readonly PathFinder finder;
    private readonly Country country;
    private readonly Bounds town;
    private readonly Limits limits;
    private readonly double gradient;

    public HighwayRouter(CityLayout city)
    {
        (terrain, limits, gradient) = (city.Terrain!, city.World.First<Limits>()!.Value, city.Model.Roads.GradientOf(RoadClass.Highway));
        country = Country.Of(city);
        finder = country.Finder;
        town = new ShapeIndex(city.Ground!.Value.Rings).Bounds.Grown(Beyond);
    }

    public bool IsOpenLand(Vec2 point) => country.IsOpenLand(point);

    /// <returns>The pieces that could be built. Of a line that is no ring, only one that starts where it does.</returns>
    public List<Vec2[]> Follow(Vec2[] pattern, bool isRing)
    {
        var points = Polyline.Resample(pattern, PointMetres);
        points[0] = pattern[0];
        bool IsInTown(Vec2 point) => town.Contains(point) && point.Length < limits.ReachToward(point) + Beyond;
        bool[] isStop = Array.ConvertAll(points, point => IsInTown(point) && IsOpenLand(point));

        // A ring that starts in a river starts again on its bank.
        if (isRing && Array.IndexOf(isStop, true) is > 0 and var turn)
            (points, isStop) = ([.. points[turn..^1], .. points[..(turn + 1)]], [.. isStop[turn..^1], .. isStop[..(turn + 1)]]);

        List<List<Vec2>> pieces = [[]];
        for (int from = Array.IndexOf(isStop, true), to; from >= 0 && (to = NextStop(isStop, from)) >= 0; from = to)
        {
            var leg = points[from..(to + 1)];
            if (Array.TrueForAll(leg, IsInTown) && (IsEasy(leg) ? leg : Detour(leg)) is { } built)
                pieces[^1].AddRange(built[(pieces[^1].Count == 0 ? 0 : 1)..]);
            else if (isRing)
                pieces.Add([]);
            else
                break;
        }

        if (pieces is [[var start, ..] first, .., [.., var end] last] && start == end)
            pieces = [[.. last, .. first.Skip(1)], .. pieces[1..^1]];
        return [.. pieces.Select(piece => piece.ToArray())
            .Where(piece => Polyline.Length(piece) >= ShortestPiece && (isRing || piece[0] == pattern[0]))];
    }

    /// <summary>A leg's length on, at a place with open land to both sides if there is one; the last stop if none is that far.</summary>
    private static int NextStop(bool[] isStop, int from)
    {
        const int Around = 5;
        int next = -1;
        for (int i = from + 1; i < isStop.Length; i++)
        {
            if (!isStop[i] && i - from > 3 * PointsInALeg && next > from)
                break;
            next = isStop[i] ? i : next;
            if (i - from >= PointsInALeg && i + Around < isStop.Length && !isStop.AsSpan(i - Around, 2 * Around + 1).Contains(false))
                break;
        }

        return next;
    }

    private bool IsEasy(Vec2[] leg) => Array.TrueForAll(leg, IsOpenLand) && SteepestOf(leg) <= EasyGradients * gradient;

    /// <summary>The rise over run, over a few points at a time.</summary>
    private double SteepestOf(Vec2[] line) => line.Zip(line.Skip(6))
        .Select(ends => Math.Abs(terrain.HeightAt(ends.Second) - terrain.HeightAt(ends.First)) / ends.First.DistanceTo(ends.Second))
        .DefaultIfEmpty().Max();

    private Vec2[]? Detour(Vec2[] leg)
    {
        var pattern = new PointIndex(leg, Leeway);
        double Toll(Vec2 point) => pattern.DistanceTo(point, 2 * Leeway) / Leeway is var stray && stray < 1 && country.IsReachable(point)
            ? 2 * stray * stray
            : double.PositiveInfinity;
        if (finder.Find(leg[0], leg[^1], Toll) is not { } path)
            return null;
        path = Polyline.Resample(path, finder.Step / 2);
        (path[0], path[^1]) = (leg[0], leg[^1]);
        PathSmoother.Smooth(path, closed: false, SmoothingRounds, terrain);
        return SteepestOf(path) <= SteepestGradients * gradient ? path : null;
    }
}
