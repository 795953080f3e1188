namespace Cityloom.Systems;

/// <summary>Tells whether small rings, such as those of lots and buildings, touch themselves or one another.</summary>
internal static class RingContacts
{
    /// <summary>Whether the sides of a ring that are not neighbours stay more than so many metres apart.</summary>
    public static bool IsSimple(Vec2[] ring, double gap)
    {
        for (int one = 0; one < ring.Length; one++)
        {
            for (int other = one + 2; other < ring.Length - (one == 0 ? 1 : 0); other++)
            {
                if (SidesMeet(ring, one, ring, other, gap))
                    return false;
            }
        }
        return true;
    }

    /// <summary>Whether two rings share any ground, or touch.</summary>
    public static bool Overlap(Vec2[] one, Vec2[] other)
    {
        for (int side = 0; side < one.Length; side++)
        {
            for (int otherSide = 0; otherSide < other.Length; otherSide++)
            {
                if (SidesMeet(one, side, other, otherSide, gap: 0))
                    return true;
            }
        }
        return Ring.Contains(one, other[0]) || Ring.Contains(other, one[0]);
    }

    /// <summary>The bounds are asked first, since rounding can make two sides in one line seem to cross.</summary>
    private static bool SidesMeet(Vec2[] ring, int side, Vec2[] other, int otherSide, double gap)
    {
        ReadOnlySpan<Vec2> first = [ring[side], ring[(side + 1) % ring.Length]];
        ReadOnlySpan<Vec2> second = [other[otherSide], other[(otherSide + 1) % other.Length]];
        return Bounds.Of(first).Grown(gap).Overlaps(Bounds.Of(second))
            && Polyline.DistanceBetween(first[0], first[1], second[0], second[1]) <= gap;
    }
}
