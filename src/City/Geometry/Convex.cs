namespace Cityloom.City;

/// <summary>A small anticlockwise convex polygon that is cut down in place, and reused so as not to allocate.</summary>
internal sealed class Convex
{
    /// <summary>Shapes that overlap by less than this many metres only touch.</summary>
    public const double Touching = 1e-4;

    /// <summary>
    /// More metres than a file's rounding moves an edge. Edges that all but coincide can make a GIS's overlay go wrong, so a lot keeps
    /// this far within its block and a building within its lot.
    /// </summary>
    public const double Clearance = 0.002;

    private const int MostCorners = 24;

    private Vec2[] points = new Vec2[MostCorners + 2];
    private Vec2[] spare = new Vec2[MostCorners + 2];
    private int count;

    public ReadOnlySpan<Vec2> Points => points.AsSpan(0, count);

    public double Area => Ring.SignedArea(Points);

    public void Set(params ReadOnlySpan<Vec2> corners)
    {
        count = Math.Min(corners.Length, MostCorners);
        corners[..count].CopyTo(points);
    }

    /// <summary>Keeps the part where the dot product with a direction is at least so much.</summary>
    public void Keep(Vec2 inward, double least)
    {
        count = Math.Min(Cut(inward, least), MostCorners);
        (points, spare) = (spare, points);
    }

    /// <summary>The area that <see cref="Keep"/> would leave.</summary>
    public double AreaKept(Vec2 inward, double least) => Ring.SignedArea(spare.AsSpan(0, Cut(inward, least)));

    /// <summary>How far it reaches in a direction.</summary>
    public double Reach(Vec2 direction)
    {
        double most = double.MinValue;
        foreach (var point in Points)
            most = double.MaxNative(most, point.Dot(direction));
        return most;
    }

    public bool Contains(Vec2 point)
    {
        for (int i = 0, previous = count - 1; i < count; previous = i++)
        {
            if ((points[i] - points[previous]).Cross(point - points[previous]) < -Touching)
                return false;
        }
        return count >= 3;
    }

    /// <summary>The fractions of a segment between which it runs inside, if it does more than touch.</summary>
    public Interval? Inside(Vec2 from, Vec2 to)
    {
        double enters = 0;
        double leaves = 1;
        for (int i = 0, previous = count - 1; i < count && enters < leaves; previous = i++)
        {
            var side = points[i] - points[previous];
            double margin = Touching * (Math.Abs(side.X) + Math.Abs(side.Y));
            double first = side.Cross(from - points[previous]) - margin;
            double last = side.Cross(to - points[previous]) - margin;
            if (first <= 0 && last <= 0)
                return null;
            if (first < 0)
                enters = Math.Max(enters, first / (first - last));
            else if (last < 0)
                leaves = Math.Min(leaves, first / (first - last));
        }
        return count >= 3 && enters < leaves ? new Interval(enters, leaves) : null;
    }

    /// <summary>From where to where in x it is, at some y.</summary>
    public static Interval? Across(ReadOnlySpan<Vec2> polygon, double y)
    {
        double low = double.MaxValue;
        double high = double.MinValue;
        for (int i = 0, previous = polygon.Length - 1; i < polygon.Length; previous = i++)
        {
            var from = polygon[previous];
            var to = polygon[i];
            if (from.Y > y == to.Y > y)
                continue;
            double x = from.X + (to.X - from.X) * (y - from.Y) / (to.Y - from.Y);
            low = Math.Min(low, x);
            high = Math.Max(high, x);
        }
        return low < high ? new Interval(low, high) : null;
    }

    /// <summary>Drops corners so close to the next that a file's rounding could cross them, and starts at the lowest edge.</summary>
    public void Tidy()
    {
        const double ShortestEdge = 0.2;
        int first = 0;
        int kept = 0;
        double lowest = double.MaxValue;
        for (int i = 0; i < count; i++)
        {
            double height = points[i].Y + points[After(i)].Y;
            if (height < lowest)
            {
                first = i;
                lowest = height;
            }
        }
        for (int i = 0, corner = first; i < count; i++, corner = After(corner))
        {
            var point = points[corner];
            if (kept == 0 || ((point - spare[kept - 1]).LengthSquared > ShortestEdge * ShortestEdge
                && (point - spare[0]).LengthSquared > ShortestEdge * ShortestEdge))
            {
                spare[kept++] = point;
            }
        }
        (points, spare) = (spare, points);
        count = kept;
    }

    /// <summary>Shrinks it about its middle, until every edge has moved in by <see cref="Clearance"/>.</summary>
    public void DrawIn()
    {
        Vec2 middle = default;
        foreach (var point in Points)
            middle += point * (1.0 / count);
        double nearest = double.MaxValue;
        for (int i = 0, previous = count - 1; i < count; previous = i++)
        {
            var edge = points[i] - points[previous];
            double side = edge.Cross(middle - points[i]);
            nearest = double.MinNative(nearest, side * side / edge.LengthSquared);
        }
        double share = Math.Min(0.5, Clearance / Math.Sqrt(nearest));
        for (int i = 0; i < count; i++)
            points[i] = points[i].Toward(middle, share);
    }

    private int After(int corner) => corner + 1 < count ? corner + 1 : 0;

    private int Cut(Vec2 inward, double least)
    {
        if (count == 0)
            return 0;
        int kept = 0;
        var from = points[count - 1];
        double before = from.Dot(inward) - least;
        foreach (var to in Points)
        {
            double after = to.Dot(inward) - least;
            if (before * after < 0)
                Put(from.Toward(to, before / (before - after)));
            if (after >= 0)
                Put(to);
            from = to;
            before = after;
        }
        return kept > 1 && IsAt(spare[0], spare[kept - 1]) ? kept - 1 : kept;

        // An edge that only rounding has made would point anywhere, and so seem to shut out what is inside.
        static bool IsAt(Vec2 one, Vec2 other) => (one - other).LengthSquared < 1e-12;
        void Put(Vec2 point)
        {
            if (kept == 0 || (kept <= MostCorners && !IsAt(point, spare[kept - 1])))
                spare[kept++] = point;
        }
    }
}
