namespace Cityloom.City;

/// <summary>Cuts polygons into triangles to draw. It never fails, even on a ring that simplifying has made cross itself.</summary>
internal static class Triangulation
{
    /// <summary>Twice the area, in square metres, of a triangle whose corners are in line but for rounding.</summary>
    private const double Sliver = 1e-6;

    /// <summary>Adds three corners for each triangle.</summary>
    public static void Add(Polygon polygon, List<Vec2> corners)
    {
        if (polygon.Shell.Length < 3)
            return;

        // Nearly every district, lot and building can be seen whole from its most inward corner or from its middle.
        var shell = polygon.Shell;
        if (polygon.Holes.Length > 0 || !(TryFan(shell, MostInward(shell), corners) || TryFan(shell, Bounds.Of(shell).Centre, corners)))
            AddTrapezoids([shell, .. polygon.Holes], corners);
    }

    private static Vec2 MostInward(Vec2[] ring)
    {
        var corner = ring[0];
        double least = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            double turn = (ring[i] - ring[i == 0 ? ^1 : i - 1]).Cross(ring[(i + 1) % ring.Length] - ring[i]);
            if (turn < least)
            {
                corner = ring[i];
                least = turn;
            }
        }
        return corner;
    }

    private static bool TryFan(Vec2[] ring, Vec2 hub, List<Vec2> corners)
    {
        int start = corners.Count;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            double turn = (ring[previous] - hub).Cross(ring[i] - hub);
            if (turn < -Sliver)
            {
                corners.RemoveRange(start, corners.Count - start);
                return false;
            }
            if (turn > Sliver)
                corners.AddRange([hub, ring[previous], ring[i]]);
        }
        return true;
    }

    /// <summary>Between one corner's height and the next, the inside is a row of trapezoids.</summary>
    private static void AddTrapezoids(Vec2[][] rings, List<Vec2> corners)
    {
        var edges = new Queue<(Vec2 Low, Vec2 High)>(rings
            .SelectMany(ring => ring.Zip(Ring.Closed(ring)[1..]))
            .Where(edge => edge.First.Y != edge.Second.Y)
            .Select(edge => edge.First.Y < edge.Second.Y ? (edge.First, edge.Second) : (edge.Second, edge.First))
            .OrderBy(edge => edge.Item1.Y));
        double[] levels = [.. rings.SelectMany(ring => ring).Select(point => point.Y).Distinct().Order()];
        var active = new List<(Vec2 Low, Vec2 High)>();
        foreach (var (south, north) in levels.Zip(levels[1..]))
        {
            active.RemoveAll(edge => edge.High.Y <= south);
            while (edges.TryPeek(out var edge) && edge.Low.Y <= south)
                active.Add(edges.Dequeue());
            active.Sort((one, other) => At(one, (south + north) / 2).X.CompareTo(At(other, (south + north) / 2).X));
            for (int i = 0; i + 1 < active.Count; i += 2)
            {
                var west = active[i];
                var east = active[i + 1];
                corners.AddRange([At(west, south), At(east, south), At(east, north), At(west, south), At(east, north), At(west, north)]);
            }
        }
    }

    private static Vec2 At((Vec2 Low, Vec2 High) edge, double y) =>
        new(edge.Low.X + (edge.High.X - edge.Low.X) * (y - edge.Low.Y) / (edge.High.Y - edge.Low.Y), y);
}
