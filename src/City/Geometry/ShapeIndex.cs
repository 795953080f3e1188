namespace Cityloom.City;

/// <summary>Answers many point-in-shape questions by keeping the shape's edges in bands from south to north.</summary>
internal sealed class ShapeIndex
{
    private readonly List<(Vec2 From, Vec2 To)>?[] bands;
    private readonly double bandsPerMetre;

    public ShapeIndex(IEnumerable<Vec2[]> rings)
    {
        Vec2[][] all = [.. rings];
        Vec2[] corners = [.. all.SelectMany(ring => ring)];
        Bounds = Bounds.Of(corners);
        bands = new List<(Vec2, Vec2)>?[Math.Clamp(4 * (int)Math.Sqrt(corners.Length), 1, 4096)];
        bandsPerMetre = bands.Length / Math.Max(Bounds.Height, 1);
        foreach (var ring in all)
        {
            for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            {
                var from = ring[previous];
                var to = ring[i];
                for (int band = BandAt(Math.Min(from.Y, to.Y)); band <= BandAt(Math.Max(from.Y, to.Y)); band++)
                    (bands[band] ??= []).Add((from, to));
            }
        }
    }

    public Bounds Bounds { get; }

    public bool Contains(Vec2 point)
    {
        if (!Bounds.Contains(point) || bands[BandAt(point.Y)] is not { } edges)
            return false;
        bool inside = false;
        foreach (var (from, to) in edges)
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

    private ReadOnlySpan<(Vec2 From, Vec2 To)> Edges(int band) => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(bands[band]);

    private int BandAt(double y) => Math.Clamp((int)((y - Bounds.South) * bandsPerMetre), 0, bands.Length - 1);
}
