using System.Runtime.InteropServices;

namespace Cityloom.City;

/// <summary>Collects lines and keeps them planar: its segments meet only at their ends.</summary>
/// <remarks>
/// A new segment that crosses an old one splits with it at the nearest lattice point, and a segment that passes very close to
/// another's end is bent through that end. The pieces are then added in turn, since rounding may have made new conflicts.
/// </remarks>
/// <param name="area">Where most lines lie.</param>
/// <param name="expectedSegments">How many to make room for.</param>
/// <param name="mergeTags">The tag of a segment that two lines share. A segment whose tag ends up zero is left out.</param>
/// <param name="isDirected">Whether a tag changes its sign with the direction of its segment.</param>
internal sealed class Noder(Bounds area, int expectedSegments, Func<long, long, long> mergeTags, bool isDirected = false)
{
    /// <summary>
    /// The square of the least distance, in lattice steps, between a segment and another's end. Just over half a diagonal.
    /// </summary>
    private const double SquaredClearance = 0.75 * 0.75;

    private readonly SegmentGrid grid = new(area, expectedSegments);
    private readonly List<Segment> segments = new(expectedSegments);
    private readonly Stack<Segment> pending = new();
    private readonly List<int> cells = [];

    public bool IsDirected => isDirected;

    public void AddLine(ReadOnlySpan<Vec2> line, long tag)
    {
        var from = LatticePoint.Nearest(line[0]);
        foreach (var point in line[1..])
        {
            var to = LatticePoint.Nearest(point);
            Add(new Segment(from, to, tag));
            from = to;
        }
    }

    public void AddRing(ReadOnlySpan<Vec2> ring, long tag)
    {
        AddLine(ring, tag);
        AddLine([ring[^1], ring[0]], tag);
    }

    public PlanarGraph ToGraph() => new(CollectionsMarshal.AsSpan(segments));

    /// <summary>Whether a point is so close to a segment, and between its ends, that the segment should go through it.</summary>
    private static bool Grazes(LatticePoint point, long side, in Segment segment, long squaredLength) =>
        (double)side * side <= SquaredClearance * squaredLength
        && point.SquaredDistanceTo(segment.A) < squaredLength
        && point.SquaredDistanceTo(segment.B) < squaredLength;

    /// <summary>A quick test that passes nearly all neighbours: the other segment lies well to one side, but for a shared end.</summary>
    private static bool IsClearOf(in Segment segment, in Segment other)
    {
        // A side is the distance times the length, and this is more than the length of either segment.
        long clear = Math.Abs((long)segment.B.X - segment.A.X) + Math.Abs((long)segment.B.Y - segment.A.Y)
            + Math.Abs((long)other.B.X - other.A.X) + Math.Abs((long)other.B.Y - other.A.Y);
        long sideA = other.A.SideOf(segment.A, segment.B), sideB = other.B.SideOf(segment.A, segment.B);
        bool sharesAnEnd = other.A.Is(segment.A) | other.A.Is(segment.B) | other.B.Is(segment.A) | other.B.Is(segment.B);
        return (sharesAnEnd & Math.Abs(sideA + sideB) > clear) | (sideA > clear & sideB > clear) | (sideA < -clear & sideB < -clear);
    }

    private void Add(Segment segment)
    {
        do
        {
            if (segment.A == segment.B)
                continue;
            grid.FindCells(segment.A, segment.B, cells);
            if (MeetsAnother(segment))
                continue;
            foreach (int cell in cells)
                grid.Add(cell, segments.Count);
            segments.Add(segment);
        }
        while (pending.TryPop(out segment));
    }

    /// <summary>Settles the segment's first conflict, if it has one, and leaves what remains of it pending.</summary>
    private bool MeetsAnother(in Segment segment)
    {
        int west = Math.Min(segment.A.X, segment.B.X) - 1, east = Math.Max(segment.A.X, segment.B.X) + 1;
        int south = Math.Min(segment.A.Y, segment.B.Y) - 1, north = Math.Max(segment.A.Y, segment.B.Y) + 1;
        var all = CollectionsMarshal.AsSpan(segments);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int index, entry) = grid.Entry(entry);
                ref var other = ref all[index];

                // A coordinate difference is negative where an end lies beyond that side of the box. No branches: few would be predicted.
                int beyond = ((other.A.X - west) & (other.B.X - west)) | ((east - other.A.X) & (east - other.B.X))
                    | ((other.A.Y - south) & (other.B.Y - south)) | ((north - other.A.Y) & (north - other.B.Y));
                if (beyond >= 0 && other.Tag != 0 && !IsClearOf(segment, other) && Settle(segment, ref other))
                    return true;
            }
        }
        return false;
    }

    private bool Settle(in Segment added, ref Segment old)
    {
        if ((added.A == old.A && added.B == old.B) || (added.A == old.B && added.B == old.A))
        {
            old = old with { Tag = mergeTags(old.Tag, isDirected && added.A != old.A ? -added.Tag : added.Tag) };
            return true;
        }

        long oldASide = old.A.SideOf(added.A, added.B), oldBSide = old.B.SideOf(added.A, added.B);
        long addedASide = added.A.SideOf(old.A, old.B), addedBSide = added.B.SideOf(old.A, old.B);
        long addedLength = added.A.SquaredDistanceTo(added.B), oldLength = old.A.SquaredDistanceTo(old.B);
        LatticePoint meeting;
        if (Grazes(old.A, oldASide, added, addedLength))
            meeting = old.A;
        else if (Grazes(old.B, oldBSide, added, addedLength))
            meeting = old.B;
        else if (Grazes(added.A, addedASide, old, oldLength))
            meeting = added.A;
        else if (Grazes(added.B, addedBSide, old, oldLength))
            meeting = added.B;
        else if (Math.Sign(oldASide) * Math.Sign(oldBSide) < 0 && Math.Sign(addedASide) * Math.Sign(addedBSide) < 0)
            meeting = LatticePoint.Nearest(old.A.Metres.Toward(old.B.Metres, oldASide / ((double)oldASide - oldBSide)));
        else
            return false;

        Split(added, meeting);
        if (meeting != old.A && meeting != old.B)
        {
            Split(old, meeting);
            old = old with { Tag = 0 };
        }
        return true;
    }

    private void Split(Segment segment, LatticePoint at)
    {
        pending.Push(segment with { A = at });
        pending.Push(segment with { B = at });
    }
}
