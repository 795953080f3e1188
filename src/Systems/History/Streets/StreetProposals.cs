namespace Cityloom.Systems;

/// <summary>A street that is proposed from a crossing.</summary>
/// <param name="From">Its crossing.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Vertex">The crossing that is there, if any.</param>
/// <param name="Edge">The street that it would split there, seen from its own side, if any.</param>
internal readonly record struct Draft(int From, Vec2 End, int Vertex = StreetPlan.None, int Edge = StreetPlan.None);

/// <summary>Derives the snap, shorten and extend proposals from a default one (Beneš, section 4.2.6).</summary>
internal sealed class StreetProposals(StreetMap map)
{
    /// <summary>A street that would split another within so many metres of one of its points ends at that point.</summary>
    private const double ShortestPiece = 4;

    private readonly StreetPlan plan = map.Plan;
    private readonly List<int> near = [];

    /// <summary>One proposal for a street that by default would end at a place; null if it has nothing to offer.</summary>
    public Draft? Make(Proposal kind, int from, Vec2 end, double extension, double snapRadius)
    {
        var start = plan.Point(from);
        switch (kind)
        {
            case Proposal.Snap:
                // What lies beyond the first street in its way is out of its reach.
                var reached = plan.Cast(start, end)?.Point ?? end;
                return NearestCrossing(reached, snapRadius, from) is { } vertex ? new Draft(from, plan.Point(vertex), vertex) : null;
            case Proposal.Shorten:
                return Meeting(from, plan.Cast(start, end));
            case Proposal.Extend:
                return plan.Cast(start, end) is null ? Meeting(from, plan.Cast(start, start.Toward(end, extension))) : null;
            default:
                return new Draft(from, end);
        }
    }

    private Draft? Meeting(int from, EdgePoint? spot)
    {
        if (spot is not var (edge, point))
            return null;
        int vertex = point.DistanceTo(plan.Start(edge)) < point.DistanceTo(plan.End(edge)) ? plan.From(edge) : plan.To(edge);
        return point.DistanceTo(plan.Point(vertex)) < ShortestPiece
            ? new Draft(from, plan.Point(vertex), vertex)
            : new Draft(from, point, Edge: edge);
    }

    private int? NearestCrossing(Vec2 place, double reach, int except)
    {
        (double Distance, int Vertex) nearest = (reach, int.MaxValue);
        plan.FindEdges(Bounds.Around(place, reach), near);
        foreach (int edge in near)
        {
            foreach (int vertex in (ReadOnlySpan<int>)[plan.From(edge), plan.To(edge)])
            {
                var candidate = (plan.Point(vertex).DistanceTo(place), vertex);
                if (candidate.CompareTo(nearest) < 0 && vertex != except && (map.CrossingAt(vertex).IsReal || plan.StreetsAt(vertex) != 2))
                    nearest = candidate;
            }
        }

        return nearest.Vertex == int.MaxValue ? null : nearest.Vertex;
    }
}
