namespace Cityloom.Systems;

/// <summary>
/// Keeps a highway exactly on its pattern where the ground is easy, finds a way round where it is not, and else breaks off.
/// </summary>
internal sealed class HighwayRouter
{
    /// <summary>How far a highway may stray from its pattern, in metres. From 200 to 800.</summary>
    private const double Leeway = 450;

    /// <summary>The distance between the points of a highway, in metres. From 10 to 50.</summary>
    private const double PointMetres = 25;

    /// <summary>The points in one leg, the piece that is judged and if need be rerouted as a whole. From 15 to 50.</summary>
    private const int PointsInALeg = 28;

    /// <summary>The points of the pattern that are smoothed together with a routed radial. From 4 to 16.</summary>
    private const int PointsInACurve = 8;

    /// <summary>A shorter piece of highway is not built, in metres. From 200 to 800.</summary>
    private const double ShortestPiece = 400;

    /// <summary>How far beyond the city's outline a highway keeps to its pattern, in metres. From 50 to 300.</summary>
    private const double Beyond = 120;

    /// <summary>A highway keeps to its pattern up to this many times its usual gradient. From 1 to 2.</summary>
    private const double EasyGradients = 1.5;

    /// <summary>A highway is not built beyond this many times its usual gradient. From 2 to 4.</summary>
    private const double SteepestGradients = 3;

    /// <summary>The rounds of smoothing that a detour gets. From 10 to 100.</summary>
    private const int SmoothingRounds = 40;

    /// <summary>A leg that finds no clear stop ends after this many times its usual length. From 2 to 5.</summary>
    private const int LongestLegs = 3;

    /// <summary>The points to each side of a clear stop that are on open land. From 2 to 10.</summary>
    private const int ClearPoints = 5;

    /// <summary>The points over which a gradient is measured. From 3 to 12.</summary>
    private const int GradientPoints = 6;

    /// <summary>
    /// The toll for a metre of detour at the edge of the leeway, in metres. It grows as the square of the distance. From 1 to 5.
    /// </summary>
    private const double StrayToll = 2;

    /// <summary>The points in one step of the path finder at which a straight radial looks for the map's edge. From 2 to 8.</summary>
    private const int ProbesPerStep = 4;

    private readonly TerrainGrid terrain;
    private readonly PathFinder finder;
    private readonly Country country;
    private readonly HighwayExits exits;
    private readonly List<Vec2[]> laid = [];
    private readonly Bounds town;
    private readonly Limits limits;
    private readonly double gradient;

    public HighwayRouter(CityLayout city)
    {
        terrain = city.Terrain!;
        limits = city.World.First<Limits>()!.Value;
        gradient = city.Model.Roads.GradientOf(RoadClass.Highway);
        country = Country.Of(city);
        finder = country.Finder;
        exits = new HighwayExits(city, country);
        town = new ShapeIndex(city.Ground!.Value.Rings).Bounds.Grown(Beyond);
    }

    /// <summary>A highway from each entrance of a ring to the map's edge or a harbour, but for those that the ground bars.</summary>
    /// <param name="pattern">The ring as it was planned.</param>
    /// <param name="arcs">The pieces of it that were built. Each radial starts at one of their points.</param>
    /// <param name="entrances">The places on the pattern where radials should start.</param>
    public List<Vec2[]> Radials(Vec2[] pattern, List<Vec2[]> arcs, Vec2[] entrances)
    {
        Vec2[] ring = [.. arcs.SelectMany(arc => arc).Where(country.IsOpenLand)];
        var within = new ShapeIndex([pattern[..^1]]);
        laid.AddRange(arcs);
        List<Vec2[]> radials = [];
        foreach (var (entrance, found) in entrances.Zip(exits.Toward(entrances.Select(entrance => entrance.Unit))))
        {
            if (found is not { } exit || !Array.Exists(ring, point => point.DistanceTo(entrance) < Leeway))
                continue;
            var start = ring.MinBy(entrance.DistanceTo);
            if ((OnPattern(start, entrance.Unit, exit, within) ?? Routed([start], exit, within, ring)) is not { } radial)
                continue;
            radials.Add(radial);
            laid.Add(radial);
        }
        return radials;
    }

    /// <returns>The pieces that could be built. Of a line that is no ring, only one that starts where it does.</returns>
    public List<Vec2[]> Follow(Vec2[] pattern, bool isRing)
    {
        var points = Polyline.Resample(pattern, PointMetres);
        points[0] = pattern[0];
        bool[] isStop = Array.ConvertAll(points, point => IsInTown(point) && country.IsOpenLand(point));

        // A ring that starts in a river starts again on its bank.
        int firstStop = Array.IndexOf(isStop, true);
        if (isRing && firstStop > 0)
        {
            points = [.. points[firstStop..^1], .. points[..(firstStop + 1)]];
            isStop = [.. isStop[firstStop..^1], .. isStop[..(firstStop + 1)]];
        }

        List<List<Vec2>> pieces = [[]];
        for (int from = Array.IndexOf(isStop, true), to; from >= 0; from = to)
        {
            to = NextStop(isStop, from);
            if (to < 0)
                break;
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
        var onPattern = points.ToHashSet();
        return [.. pieces.Select(piece => piece.TrueForAll(onPattern.Contains) ? [.. piece] : Eased([.. piece]))
            .Where(piece => Polyline.Length(piece) >= ShortestPiece && (isRing || piece[0] == pattern[0]))];
    }

    /// <summary>A leg's length on, at a place with open land to both sides if there is one; the last stop if none is that far.</summary>
    private static int NextStop(bool[] isStop, int from)
    {
        int next = -1;
        for (int i = from + 1; i < isStop.Length; i++)
        {
            if (!isStop[i] && i - from > LongestLegs * PointsInALeg && next > from)
                break;
            next = isStop[i] ? i : next;
            if (i - from >= PointsInALeg && i + ClearPoints < isStop.Length
                && !isStop.AsSpan(i - ClearPoints, 2 * ClearPoints + 1).Contains(false))
                break;
        }

        return next;
    }

    /// <summary>Takes out the spurs and the corners where a line's detours meet one another or the pattern. Its ends stay.</summary>
    private Vec2[] Eased(Vec2[] line)
    {
        var eased = Polyline.Resample([.. Spurs.Skip(line, country).Select(i => line[i])], PointMetres);
        bool isClosed = line[0] == line[^1];
        eased = isClosed ? eased[..^1] : eased;
        PathSmoother.EaseKinks(eased, isClosed, terrain);
        return isClosed ? Ring.Closed(eased) : eased;
    }

    private bool IsInTown(Vec2 point) => town.Contains(point) && point.Length < limits.ReachToward(point) + Beyond;

    /// <summary>A radial that keeps to its bearing as far as it can, or null if that does not bring it near its exit.</summary>
    private Vec2[]? OnPattern(Vec2 start, Vec2 way, HighwayExit exit, ShapeIndex ring)
    {
        var beyondMap = way * (country.Bounds.Width + country.Bounds.Height);
        var inTown = Follow([start, beyondMap], isRing: false) is [var piece] ? piece : [start];
        if (inTown.Length > 1 && exit.Map is null && Outlets.IsHarbour(terrain, exit.Point) && Outlets.IsHarbour(terrain, inTown[^1]))
            return inTown;
        if (Math.Abs(way.Cross(exit.Point)) > Leeway)
            return null;

        Vec2[] onward = [.. Polyline.Resample([inTown[^1], beyondMap], finder.Step / ProbesPerStep).TakeWhile(country.Bounds.Contains)];
        onward = Polyline.Resample(onward is [] ? [inTown[^1]] : onward, PointMetres);
        if (IsEasy(onward))
            return [.. inTown, .. onward[1..]];
        return inTown.Length > 1 ? Routed(inTown, exit, ring, arcs: []) : null;
    }

    /// <summary>A radial that finds its own way on from the end of a line, or null if it would be too steep in the town.</summary>
    private Vec2[]? Routed(Vec2[] line, HighwayExit exit, ShapeIndex ring, Vec2[] arcs)
    {
        if (RadialHighway.Find(country, line[^1], exit, laid, ring.Contains) is not { } path)
            return null;

        // The last of the line is smoothed with the path, so that they meet in a curve.
        int kept = Math.Max(0, line.Length - 1 - PointsInACurve);
        path = RadialHighway.Smoothed(country, [.. line[kept..^1], .. RadialHighway.LeavingLast(country, path, arcs)]);
        return SteepestOf([.. path.TakeWhile(IsInTown)]) <= SteepestGradients * gradient ? [.. line[..kept], .. path] : null;
    }

    private bool IsEasy(Vec2[] leg) => Array.TrueForAll(leg, country.IsOpenLand) && SteepestOf(leg) <= EasyGradients * gradient;

    /// <summary>The rise over run, over a few points at a time.</summary>
    private double SteepestOf(Vec2[] line) => line.Zip(line.Skip(GradientPoints))
        .Select(ends => Math.Abs(terrain.HeightAt(ends.Second) - terrain.HeightAt(ends.First)) / ends.First.DistanceTo(ends.Second))
        .DefaultIfEmpty().Max();

    private Vec2[]? Detour(Vec2[] leg)
    {
        var pattern = new PointIndex(leg, Leeway);
        double Toll(Vec2 point)
        {
            double stray = pattern.DistanceTo(point, 2 * Leeway) / Leeway;
            return stray < 1 && country.IsReachable(point) ? StrayToll * stray * stray : double.PositiveInfinity;
        }

        if (finder.Find(leg[0], leg[^1], Toll) is not { } path)
            return null;
        path = Polyline.Resample(path, finder.Step / 2);
        path[0] = leg[0];
        path[^1] = leg[^1];
        PathSmoother.Smooth(path, closed: false, SmoothingRounds, terrain);
        return SteepestOf(path) <= SteepestGradients * gradient ? path : null;
    }
}
