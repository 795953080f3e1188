namespace Cityloom.City;

/// <summary>Measures of a closed line whose last point joins its first.</summary>
internal static class Ring
{
    /// <summary>The enclosed area: positive if the ring runs anticlockwise.</summary>
    public static double SignedArea(ReadOnlySpan<Vec2> ring)
    {
        double twice = 0;
        for (int i = 2; i < ring.Length; i++)
            twice += (ring[i - 1] - ring[0]).Cross(ring[i] - ring[0]);
        return twice / 2;
    }

    /// <summary>The centre of gravity of the enclosed area.</summary>
    public static Vec2 Centroid(ReadOnlySpan<Vec2> ring)
    {
        Vec2 moment = default;
        double twiceArea = 0;
        for (int i = 2; i < ring.Length; i++)
        {
            Vec2 one = ring[i - 1] - ring[0];
            Vec2 other = ring[i] - ring[0];
            twiceArea += one.Cross(other);
            moment += (one + other) * one.Cross(other);
        }
        return twiceArea == 0 ? ring[0] : ring[0] + moment / (3 * twiceArea);
    }

    public static double Perimeter(ReadOnlySpan<Vec2> ring) => Polyline.Length(ring) + ring[^1].DistanceTo(ring[0]);

    public static bool IsConvex(ReadOnlySpan<Vec2> ring)
    {
        for (int i = 0; i < ring.Length; i++)
        {
            if ((ring[(i + 1) % ring.Length] - ring[i]).Unit.Cross(ring[(i + 2) % ring.Length] - ring[i]) < -Convex.Touching)
                return false;
        }
        return true;
    }

    public static double DistanceToEdge(ReadOnlySpan<Vec2> ring, Vec2 point)
    {
        double least = double.MaxValue;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            least = Math.Min(least, Polyline.DistanceToSegment(point, ring[previous], ring[i]));
        return least;
    }

    public static bool Contains(ReadOnlySpan<Vec2> ring, Vec2 point)
    {
        bool inside = false;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            inside ^= PassesEastOf(ring[previous], ring[i], point);
        return inside;
    }

    /// <summary>Whether a ray due east from the point crosses the edge. A corner belongs to the edge above it, so it counts once.</summary>
    public static bool PassesEastOf(Vec2 from, Vec2 to, Vec2 point) =>
        (from.Y > point.Y) != (to.Y > point.Y) && ((to - from).Cross(point - from) > 0) == (to.Y > from.Y);

    /// <summary>The same ring as an open line that ends where it starts.</summary>
    public static Vec2[] Closed(Vec2[] ring) => [.. ring, ring[0]];
}
