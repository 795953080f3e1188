using System.Runtime.CompilerServices;

namespace Cityloom.City;

/// <summary>How two segments on the lattice lie to one another.</summary>
internal static class SegmentPairs
{
    /// <summary>
    /// The square of the least distance, in lattice steps, between a segment and another's end. Just over half a diagonal.
    /// </summary>
    private const double SquaredClearance = 0.75 * 0.75;

    /// <summary>The quick tests, cheapest first, which rule out nearly every pair. A segment whose tag is 0 is gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayMeet(in Segment segment, in LatticeBox box, in Segment other) =>
        !IsBeyond(other, box) && other.Tag != 0 && !CarriesOn(segment, other) && !IsClearOf(segment, other);

    /// <summary>Whether a segment starts where another ends, and turns by less than a right angle: they meet only there.</summary>
    private static bool CarriesOn(in Segment segment, in Segment other) =>
        segment.A.Is(other.B)
        && ((long)segment.B.X - segment.A.X) * ((long)other.B.X - other.A.X)
            + ((long)segment.B.Y - segment.A.Y) * ((long)other.B.Y - other.A.Y) > 0;

    /// <summary>A quick test that passes nearly all neighbours: the other segment lies well to one side, but for a shared end.</summary>
    private static bool IsClearOf(in Segment segment, in Segment other)
    {
        // A side is the distance times the length, and this is more than the length of either segment.
        long clear = Math.Abs((long)segment.B.X - segment.A.X) + Math.Abs((long)segment.B.Y - segment.A.Y)
            + Math.Abs((long)other.B.X - other.A.X) + Math.Abs((long)other.B.Y - other.A.Y);
        long sideA = other.A.SideOf(segment.A, segment.B);
        long sideB = other.B.SideOf(segment.A, segment.B);
        bool sharesAnEnd = other.A.Is(segment.A) | other.A.Is(segment.B) | other.B.Is(segment.A) | other.B.Is(segment.B);
        return (sharesAnEnd & Math.Abs(sideA + sideB) > clear) | (sideA > clear & sideB > clear) | (sideA < -clear & sideB < -clear);
    }

    /// <summary>Whether the other lies wholly beyond one side of a box. It has no branches, since few would be predicted.</summary>
    private static bool IsBeyond(in Segment other, in LatticeBox box) =>
        (((other.A.X - box.West) & (other.B.X - box.West)) | ((box.East - other.A.X) & (box.East - other.B.X))
            | ((other.A.Y - box.South) & (other.B.Y - box.South)) | ((box.North - other.A.Y) & (box.North - other.B.Y))) < 0;

    public static bool Coincide(in Segment one, in Segment other) =>
        (one.A == other.A && one.B == other.B) || (one.A == other.B && one.B == other.A);

    /// <summary>The point through which two segments must both go, if they cross or one grazes an end of the other.</summary>
    public static LatticePoint? MeetingOf(in Segment added, in Segment old)
    {
        long oldASide = old.A.SideOf(added.A, added.B);
        long oldBSide = old.B.SideOf(added.A, added.B);
        long addedASide = added.A.SideOf(old.A, old.B);
        long addedBSide = added.B.SideOf(old.A, old.B);
        long addedLength = added.A.SquaredDistanceTo(added.B);
        long oldLength = old.A.SquaredDistanceTo(old.B);
        if (Grazes(old.A, oldASide, added, addedLength))
            return old.A;
        if (Grazes(old.B, oldBSide, added, addedLength))
            return old.B;
        if (Grazes(added.A, addedASide, old, oldLength))
            return added.A;
        if (Grazes(added.B, addedBSide, old, oldLength))
            return added.B;
        if (Math.Sign(oldASide) * Math.Sign(oldBSide) < 0 && Math.Sign(addedASide) * Math.Sign(addedBSide) < 0)
            return LatticePoint.Nearest(old.A.Metres.Toward(old.B.Metres, oldASide / ((double)oldASide - oldBSide)));
        return null;
    }

    /// <summary>Whether a point is so close to a segment, and between its ends, that the segment should go through it.</summary>
    private static bool Grazes(LatticePoint point, long side, in Segment segment, long squaredLength) =>
        (double)side * side <= SquaredClearance * squaredLength
        && point.SquaredDistanceTo(segment.A) < squaredLength
        && point.SquaredDistanceTo(segment.B) < squaredLength;
}

/// <summary>The rectangle round a segment, with a step to spare.</summary>
internal readonly struct LatticeBox(in Segment segment)
{
    public readonly int West = Math.Min(segment.A.X, segment.B.X) - 1;
    public readonly int East = Math.Max(segment.A.X, segment.B.X) + 1;
    public readonly int South = Math.Min(segment.A.Y, segment.B.Y) - 1;
    public readonly int North = Math.Max(segment.A.Y, segment.B.Y) + 1;
}
