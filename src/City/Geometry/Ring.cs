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

    /// <summary>The part within a rectangle (Sutherland and Hodgman). Where the ring was outside, it follows the edge.</summary>
    public static Vec2[] Clipped(Vec2[] ring, Bounds box)
    {
        ring = Kept(ring, new Vec2(1, 0), box.West);
        ring = Kept(ring, new Vec2(-1, 0), -box.East);
        ring = Kept(ring, new Vec2(0, 1), box.South);
        return Kept(ring, new Vec2(0, -1), -box.North);
    }

    /// <summary>The part that lies at least so far in some direction.</summary>
    private static Vec2[] Kept(Vec2[] ring, Vec2 inward, double least)
    {
        var kept = new List<Vec2>();
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            double before = inward.Dot(ring[previous]) - least;
            double depth = inward.Dot(ring[i]) - least;
            if (before < 0 != depth < 0)
                kept.Add(ring[previous].Toward(ring[i], before / (before - depth)));
            if (depth >= 0)
                kept.Add(ring[i]);
        }
        return [.. kept];
    }
}
