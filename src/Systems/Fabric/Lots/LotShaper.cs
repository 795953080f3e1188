namespace Cityloom.Systems;

/// <summary>Gives a standing lot a larger outline: the convex ground round some points, less what is not free.</summary>
internal static class LotShaper
{
    /// <summary>A corner that lies within so many metres of the line between its neighbours is dropped.</summary>
    private const double Flatness = 0.005;

    /// <summary>A smaller rest is no lot, in square metres.</summary>
    private const double LeastArea = 10;

    /// <param name="points">The points.</param>
    /// <param name="lot">The lot's outline now, which tells where its front is.</param>
    /// <param name="block">The block that it must lie in.</param>
    /// <param name="neighbours">The lots that it must keep off.</param>
    /// <returns>The corners, front first; null if nothing is left.</returns>
    public static Vec2[]? Around(IEnumerable<Vec2> points, Vec2[] lot, Polygon block, IEnumerable<Vec2[]> neighbours)
    {
        var frame = new Frame(lot[0], (lot[1] - lot[0]).Unit);
        Vec2[] Local(Vec2[] ring) => Array.ConvertAll(ring, frame.ToLocal);
        var ground = new Convex();
        ground.Set(Polyline.Simplify(Ring.Closed(Hull(Local([.. points]))), Flatness).AsSpan(..^1));

        var shape = new Shape([block]);
        foreach (var (from, to) in shape.Rings.SelectMany(ring => SidesOf(Local(ring))))
        {
            if (ground.Inside(from, to) is not null)
                KeepLeftOf(ground, from, to);
        }
        foreach (var neighbour in neighbours)
            KeepOff(ground, Hull(Local(neighbour)));
        ground.Tidy();
        if (ground.Area < LeastArea)
            return null;
        ground.DrawIn();
        var corners = frame.ToWorld(ground.Points);
        return new ShapeIndex(shape.Rings).Encloses(corners) ? corners : null;
    }

    /// <summary>The smallest convex ring round some points, anticlockwise (Andrew's monotone chain).</summary>
    public static Vec2[] Hull(Vec2[] points)
    {
        Vec2[] sorted = [.. points.OrderBy(point => point.X).ThenBy(point => point.Y)];
        return [.. LeftTurns(sorted), .. LeftTurns(Enumerable.Reverse(sorted))];
    }

    /// <summary>Half of a hull, without its last corner.</summary>
    private static List<Vec2> LeftTurns(IEnumerable<Vec2> points)
    {
        var chain = new List<Vec2>();
        foreach (var point in points)
        {
            while (chain.Count >= 2 && (chain[^1] - chain[^2]).Cross(point - chain[^2]) <= 0)
                chain.RemoveAt(chain.Count - 1);
            chain.Add(point);
        }
        return chain[..^1];
    }

    /// <summary>If it overlaps a neighbour, it is cut along whichever of that one's sides leaves most of it.</summary>
    private static void KeepOff(Convex ground, Vec2[] neighbour)
    {
        var overlap = new Convex();
        overlap.Set(ground.Points);
        foreach (var (start, end) in SidesOf(neighbour))
            KeepLeftOf(overlap, start, end);
        if (overlap.Points.IsEmpty)
            return;

        double AreaOutside((Vec2 From, Vec2 To) side)
        {
            var outward = (side.From - side.To).Unit.Left;
            return ground.AreaKept(outward, outward.Dot(side.From));
        }
        var (from, to) = SidesOf(neighbour).MaxBy(AreaOutside);
        KeepLeftOf(ground, to, from);
    }

    private static void KeepLeftOf(Convex ground, Vec2 from, Vec2 to)
    {
        var inward = (to - from).Unit.Left;
        ground.Keep(inward, inward.Dot(from));
    }

    private static IEnumerable<(Vec2 From, Vec2 To)> SidesOf(Vec2[] ring) => ring.Zip(ring.Skip(1).Append(ring[0]));
}
