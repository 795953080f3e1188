namespace Cityloom.Systems;

/// <summary>A street that is proposed from a crossing.</summary>
/// <param name="From">Its crossing.</param>
/// <param name="End">Where it ends.</param>
internal readonly record struct Draft(Vertex From, Vec2 End)
{
    /// <summary>The crossing that is at its end, if any.</summary>
    public Vertex Vertex { get; init; } = Vertex.None;

    /// <summary>The street that it would split at its end, seen from its own side, if any.</summary>
    public HalfEdge Edge { get; init; } = HalfEdge.None;
}

/// <summary>Derives the snap, shorten and extend proposals from a default one (Beneš, section 4.2.6).</summary>
internal sealed class StreetProposals(StreetMap map)
{
    /// <summary>A street that would split another this near one of its points ends at that point, in metres. From 2 to 10.</summary>
    private const double ShortestPiece = 4;

    private readonly StreetPlan plan = map.Plan;
    private readonly List<HalfEdge> near = [];

    /// <summary>One proposal for a street that by default would end at a place; null if it has nothing to offer.</summary>
    public Draft? Make(Proposal kind, Vertex from, Vec2 end, double extension, double snapRadius)
    {
        var start = plan.Point(from);
        switch (kind)
        {
            case Proposal.Snap:
                // What lies beyond the first street in its way is out of its reach.
                var reached = plan.Cast(start, end)?.Point ?? end;
                Vertex vertex = NearestCrossing(reached, snapRadius, from);
                return vertex.Exists ? new Draft(from, plan.Point(vertex)) { Vertex = vertex } : null;
            case Proposal.Shorten:
                return Meeting(from, plan.Cast(start, end));
            case Proposal.Extend:
                return plan.Cast(start, end) is null ? Meeting(from, plan.Cast(start, start.Toward(end, extension))) : null;
            default:
                return new Draft(from, end);
        }
    }

    private Draft? Meeting(Vertex from, EdgePoint? spot)
    {
        if (spot is not var (edge, point))
            return null;
        Vertex vertex = point.DistanceTo(plan.Start(edge)) < point.DistanceTo(plan.End(edge)) ? plan.From(edge) : plan.To(edge);
        return point.DistanceTo(plan.Point(vertex)) < ShortestPiece
            ? new Draft(from, plan.Point(vertex)) { Vertex = vertex }
            : new Draft(from, point) { Edge = edge };
    }

    /// <summary>The nearest crossing within reach, or none. Of two equally near, the first made wins.</summary>
    private Vertex NearestCrossing(Vec2 place, double reach, Vertex except)
    {
        Vertex nearest = Vertex.None;
        double least = reach;
        plan.FindEdges(Bounds.Around(place, reach), near);
        foreach (HalfEdge edge in near)
        {
            foreach (Vertex vertex in (ReadOnlySpan<Vertex>)[plan.From(edge), plan.To(edge)])
            {
                double distance = plan.Point(vertex).DistanceTo(place);
                bool isNearer = distance < least || (distance == least && (!nearest.Exists || vertex.Index < nearest.Index));
                if (isNearer && vertex != except && (map.CrossingAt(vertex).IsReal || plan.StreetsAt(vertex) != 2))
                {
                    nearest = vertex;
                    least = distance;
                }
            }
        }

        return nearest;
    }
}
