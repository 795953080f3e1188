namespace Cityloom.City;

/// <summary>Answers many point-in-shape questions by keeping the shape's edges in bands from south to north.</summary>
internal sealed class ShapeIndex
{
    // The edges of each band in turn, and where each band starts. An edge is listed in every band that it reaches into.
    private readonly (Vec2 From, Vec2 To)[] banded;
    private readonly int[] bandStarts;
    private readonly double bandsPerMetre;

    public ShapeIndex(IEnumerable<Vec2[]> rings) : this(EdgesOf(rings))
    {
    }

    /// <param name="edges">The edges of closed outlines, in any order.</param>
    public ShapeIndex(List<(Vec2 From, Vec2 To)> edges)
    {
        var bounds = Bounds.Of([]);
        foreach (var (from, to) in edges)
            bounds = bounds.Union(Bounds.Of([from, to]));
        Bounds = bounds;
        int bands = Math.Clamp(4 * (int)Math.Sqrt(edges.Count), 1, 4096);
        bandStarts = new int[bands + 1];
        bandsPerMetre = bands / Math.Max(Bounds.Height, 1);
        foreach (var (from, to) in edges)
        {
            for (int band = BandAt(Math.Min(from.Y, to.Y)), last = BandAt(Math.Max(from.Y, to.Y)); band <= last; band++)
                bandStarts[band]++;
        }
        for (int band = 0; band < bands; band++)
            bandStarts[band + 1] += bandStarts[band];
        banded = new (Vec2, Vec2)[bandStarts[bands]];
        foreach (var (from, to) in edges)
        {
            for (int band = BandAt(Math.Min(from.Y, to.Y)), last = BandAt(Math.Max(from.Y, to.Y)); band <= last; band++)
                banded[--bandStarts[band]] = (from, to);
        }
    }

    public Bounds Bounds { get; }

    public bool Contains(Vec2 point)
    {
        if (!Bounds.Contains(point))
            return false;
        bool inside = false;
        foreach (var (from, to) in Edges(BandAt(point.Y)))
            inside ^= Ring.PassesEastOf(from, to, point);
        return inside;
    }

    /// <summary>Whether any part of a segment is inside the shape or on its edge.</summary>
    public bool Touches(Vec2 start, Vec2 end) => EdgeMeets(start, end) || Contains(start);

    /// <summary>Whether a ring lies inside, and nowhere meets the edge.</summary>
    public bool Encloses(Vec2[] ring) =>
        Contains(ring[0]) && !ring.Where((point, i) => EdgeMeets(point, ring[(i + 1) % ring.Length])).Any();

    /// <summary>Whether the shape's edge comes within a distance of a point.</summary>
    public bool EdgeIsWithin(Vec2 point, double distance)
    {
        for (int band = BandAt(point.Y - distance); band <= BandAt(point.Y + distance); band++)
        {
            foreach (var (from, to) in Edges(band))
            {
                bool farAside = (from.X < point.X - distance && to.X < point.X - distance)
                    || (from.X > point.X + distance && to.X > point.X + distance);
                if (!farAside && Polyline.DistanceToSegment(point, from, to) <= distance)
                    return true;
            }
        }
        return false;
    }

    /// <summary>Marks the cells whose centres are inside.</summary>
    public bool[] Rasterise(GridLayout grid)
    {
        var inside = new bool[grid.Count];
        var crossings = new List<int>();
        for (int row = 0; row < grid.Rows; row++)
        {
            double y = grid.CentreOf(0, row).Y;
            crossings.Clear();
            foreach (var (from, to) in Edges(BandAt(y)))
            {
                if ((from.Y > y) == (to.Y > y))
                    continue;
                double x = from.X + (to.X - from.X) * (y - from.Y) / (to.Y - from.Y);
                crossings.Add(Math.Clamp((int)Math.Ceiling((x - grid.First.X) / grid.CellSize), 0, grid.Columns));
            }
            crossings.Sort();
            for (int i = 0; i < crossings.Count; i += 2)
                inside.AsSpan(row * grid.Columns + crossings[i], crossings[i + 1] - crossings[i]).Fill(true);
        }
        return inside;
    }

    private static List<(Vec2 From, Vec2 To)> EdgesOf(IEnumerable<Vec2[]> rings)
    {
        var edges = new List<(Vec2, Vec2)>();
        foreach (var ring in rings)
        {
            edges.EnsureCapacity(edges.Count + ring.Length);
            for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
                edges.Add((ring[previous], ring[i]));
        }
        return edges;
    }

    private bool EdgeMeets(Vec2 start, Vec2 end)
    {
        for (int band = BandAt(Math.Min(start.Y, end.Y)); band <= BandAt(Math.Max(start.Y, end.Y)); band++)
        {
            foreach (var (from, to) in Edges(band))
            {
                if (Polyline.Cross(start, end, from, to))
                    return true;
            }
        }
        return false;
    }

    private ReadOnlySpan<(Vec2 From, Vec2 To)> Edges(int band) => banded.AsSpan(bandStarts[band]..bandStarts[band + 1]);

    private int BandAt(double y) => Math.Clamp((int)((y - Bounds.South) * bandsPerMetre), 0, bandStarts.Length - 2);
}
