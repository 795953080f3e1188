namespace Cityloom.City;

/// <summary>A rectangle along the axes, in metres.</summary>
public readonly record struct Bounds(double West, double South, double East, double North)
{
    /// <summary>The extent from west to east.</summary>
    public double Width => East - West;

    /// <summary>The extent from south to north.</summary>
    public double Height => North - South;

    /// <summary>The middle.</summary>
    public Vec2 Centre => new((West + East) / 2, (South + North) / 2);

    /// <summary>The smallest square around it with the same middle.</summary>
    internal Bounds Square => Around(Centre, Math.Max(Width, Height) / 2);

    /// <summary>The square that reaches so far from a point in each direction.</summary>
    public static Bounds Around(Vec2 centre, double reach) => new(centre.X - reach, centre.Y - reach, centre.X + reach, centre.Y + reach);

    /// <summary>The smallest rectangle that holds the points.</summary>
    public static Bounds Of(ReadOnlySpan<Vec2> points)
    {
        double west = double.MaxValue;
        double south = double.MaxValue;
        double east = double.MinValue;
        double north = double.MinValue;
        foreach (var (x, y) in points)
        {
            west = double.MinNative(x, west);
            east = double.MaxNative(x, east);
            south = double.MinNative(y, south);
            north = double.MaxNative(y, north);
        }
        return new Bounds(west, south, east, north);
    }

    /// <summary>Whether the point is inside or on the edge.</summary>
    public bool Contains(Vec2 point) => point.X >= West && point.X <= East && point.Y >= South && point.Y <= North;

    /// <summary>Whether the two rectangles have a point in common.</summary>
    public bool Overlaps(Bounds other) => West <= other.East & other.West <= East & South <= other.North & other.South <= North;

    /// <summary>The part that lies in both rectangles; its width or height is negative if there is none.</summary>
    public Bounds Intersect(Bounds other) =>
        new(Math.Max(West, other.West), Math.Max(South, other.South), Math.Min(East, other.East), Math.Min(North, other.North));

    /// <summary>The smallest rectangle that holds both.</summary>
    internal Bounds Union(Bounds other) =>
        new(Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North));

    /// <summary>Whether all of another rectangle is inside or on the edge.</summary>
    internal bool Holds(Bounds other) => other.West >= West && other.East <= East && other.South >= South && other.North <= North;

    /// <summary>The four corners, anticlockwise from the south-west.</summary>
    public Vec2[] Corners() => [new(West, South), new(East, South), new(East, North), new(West, North)];

    /// <summary>The rectangle with a margin on every side.</summary>
    public Bounds Grown(double margin) => new(West - margin, South - margin, East + margin, North + margin);
}
