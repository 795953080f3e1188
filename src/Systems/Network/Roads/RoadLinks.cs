namespace Cityloom.Systems;

/// <summary>Tells whether a network holds together without one of its lines. Lines that are not yet written count.</summary>
internal sealed class RoadLinks(RoadIndex index, RoadMeetings meetings)
{
    /// <summary>A new road ends within so many metres of the piece that it meets.</summary>
    private const double Touching = 0.1;

    /// <summary>It does if all the lines that meet this one can reach one another.</summary>
    public bool CanSpare(int line)
    {
        var neighbours = NeighboursOf(line);
        return neighbours.Zip(neighbours.Skip(1)).All(pair => AreLinked(pair.First, pair.Second, without: line));
    }

    /// <summary>Searches from both in turn, and so no farther than round the nearest loop or through the smaller part.</summary>
    private bool AreLinked(int one, int other, int without)
    {
        Queue<int>[] open = [new([one]), new([other])];
        var sideOf = new Dictionary<int, int> { [one] = 0, [other] = 1 };
        for (int side = 0; open[side].TryDequeue(out int line); side = 1 - side)
        {
            foreach (int next in NeighboursOf(line))
            {
                if (next == without)
                    continue;
                if (sideOf.TryAdd(next, side))
                    open[side].Enqueue(next);
                else if (sideOf[next] != side)
                    return true;
            }
        }
        return false;
    }

    /// <summary>The lines that meet one, in order along it.</summary>
    private List<int> NeighboursOf(int line)
    {
        var found = new List<int>();
        var pieces = index.Pieces;
        var (_, _, points, first) = index.Lines[line];
        for (int piece = first; piece < first + points.Length - 1; piece++)
        {
            var box = pieces[piece].Bounds.Grown(Touching);
            foreach (int other in index.Around(box))
            {
                ref readonly var candidate = ref pieces[other];
                bool isNear = candidate.Line != line && !candidate.IsGone && candidate.Bounds.Overlaps(box);
                if (isNear && !found.Contains(candidate.Line) && Meet(piece, other))
                    found.Add(candidate.Line);
            }
        }
        return found;
    }

    private bool Meet(int one, int other)
    {
        var first = index.Pieces[one];
        var second = index.Pieces[other];
        return Has(one, second.From) || Has(one, second.To) || Has(other, first.From) || Has(other, first.To)
            || (first.Bounds.Overlaps(second.Bounds) && Polyline.Cross(first.From, first.To, second.From, second.To));
    }

    /// <summary>Whether a point is an end of a piece, or a place where a new road ends on it.</summary>
    private bool Has(int piece, Vec2 point) =>
        index.Pieces[piece].From == point || index.Pieces[piece].To == point || meetings.Has(piece, point);
}
