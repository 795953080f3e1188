using System.Runtime.InteropServices;
using static Cityloom.City.SegmentPairs;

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
    /// <summary>How many cells of the grid a thread takes at a time. The graph does not depend on it.</summary>
    private const int CellsPerJob = 2048;

    private readonly SegmentGrid grid = new(area, expectedSegments);
    private readonly List<Segment> segments = new(expectedSegments);
    private readonly Stack<Segment> pending = new();
    private readonly List<int> cells = [];

    /// <summary>So many of the first segments are known to be planar; the others have only been gathered.</summary>
    private int settled;

    /// <summary>
    /// If set, lines are only gathered as they come, and so many threads look for their conflicts when the graph is asked for. That is
    /// quicker where there are many lines and few conflicts.
    /// </summary>
    public int? Threads { get; set; }

    public bool IsDirected => isDirected;

    public void AddLine(ReadOnlySpan<Vec2> line, long tag)
    {
        var from = LatticePoint.Nearest(line[0]);
        foreach (var point in line[1..])
        {
            var to = LatticePoint.Nearest(point);
            if (Threads is null)
                Add(new Segment(from, to, tag));
            else if (from != to)
                segments.Add(new Segment(from, to, tag));
            from = to;
        }
    }

    public void AddRing(ReadOnlySpan<Vec2> ring, long tag)
    {
        AddLine(ring, tag);
        AddLine([ring[^1], ring[0]], tag);
    }

    public PlanarGraph ToGraph()
    {
        if (Threads is { } threads)
            SettleGathered(threads);
        return new PlanarGraph(CollectionsMarshal.AsSpan(segments), Threads ?? 1);
    }

    /// <summary>Of two segments in conflict, the later is taken out. The rest are then planar, and it is added again in its turn.</summary>
    private void SettleGathered(int threads)
    {
        for (int index = settled; index < segments.Count; index++)
        {
            grid.FindCells(segments[index].A, segments[index].B, cells);
            foreach (int cell in cells)
                grid.Add(cell, index);
        }

        var conflicts = Workers.MapRuns(threads, grid.CellCount, CellsPerJob, FindConflicts);
        var takenOut = new List<Segment>();
        foreach (int index in conflicts.SelectMany(found => found).Distinct().Order())
        {
            takenOut.Add(segments[index]);
            segments[index] = segments[index] with { Tag = 0 };
        }
        takenOut.ForEach(Add);
        settled = segments.Count;
    }

    /// <summary>The gathered segments in some cells that conflict with an earlier one.</summary>
    private List<int> FindConflicts(int firstCell, int endCell)
    {
        var found = new List<int>();
        var all = CollectionsMarshal.AsSpan(segments);
        for (int cell = firstCell; cell < endCell; cell++)
        {
            // A cell lists its segments from the latest to the earliest.
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int index, entry) = grid.Entry(entry);
                if (index >= settled && ConflictsWithAny(all[index], entry, all))
                    found.Add(index);
            }
        }
        return found;
    }

    private bool ConflictsWithAny(in Segment segment, int entry, ReadOnlySpan<Segment> all)
    {
        var box = new LatticeBox(segment);
        while (entry != 0)
        {
            (int index, entry) = grid.Entry(entry);
            ref readonly var other = ref all[index];
            if (!MayMeet(segment, box, other))
                continue;
            if (Coincide(segment, other) || MeetingOf(segment, other) is not null)
                return true;
        }
        return false;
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
        var box = new LatticeBox(segment);
        var all = CollectionsMarshal.AsSpan(segments);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int index, entry) = grid.Entry(entry);
                ref var other = ref all[index];
                if (!MayMeet(segment, box, other))
                    continue;
                if (Settle(segment, ref other))
                    return true;
            }
        }
        return false;
    }

    private bool Settle(in Segment added, ref Segment old)
    {
        if (Coincide(added, old))
        {
            bool isReversed = isDirected && added.A != old.A;
            old = old with { Tag = mergeTags(old.Tag, isReversed ? -added.Tag : added.Tag) };
            return true;
        }

        var found = MeetingOf(added, old);
        if (found is null)
            return false;
        var meeting = found.Value;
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
