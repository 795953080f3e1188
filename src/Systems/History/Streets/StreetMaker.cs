namespace Cityloom.Systems;

/// <summary>A street that is wanted, and the rules that it must keep.</summary>
/// <param name="Street">Its rank, width and year.</param>
/// <param name="Limits">The figures of the seven conditions.</param>
/// <param name="Proposals">Those to try, in order.</param>
/// <param name="Extension">How many times its length it may be extended to.</param>
/// <param name="SnapRadius">In metres.</param>
internal readonly record struct StreetRequest(Street Street, StreetLimits Limits, Proposal[] Proposals, double Extension, double SnapRadius)
{
    /// <summary>The metres around each of its ends that become town.</summary>
    public double Reach { get; init; }

    public bool IsDeadEnd { get; init; }

    public Bridgeheads? Bridge { get; init; }
}

/// <summary>Builds the first of a street's proposals that is accepted, and queues its new crossing.</summary>
internal sealed class StreetMaker(GrowingTown town)
{
    /// <summary>What a metre of collector adds to a crossing's distance from the major roads, in metres. From 0 to 1.</summary>
    private const double CollectorEase = 0.5;

    /// <summary>The cosine of the greatest turn at which one street carries another on, 46 degrees.</summary>
    private const double Aligned = 0.69;

    /// <summary>The cosine of the greatest angle between streets that run side by side, 30 degrees.</summary>
    private const double Parallel = 0.87;

    /// <summary>The radius that becomes town around each end of a street, as a share of its length. From 0.3 to 0.7.</summary>
    private const double ReachShare = 0.45;

    /// <summary>A bridgehead this near an end of its street gets no point of its own, in metres. From 4 to 15.</summary>
    private const double ShortestPiece = 8;

    /// <summary>How far ahead a parallel collector is sought, as a share of the collectors' spacing. From 0 to 1.</summary>
    private const double LookAhead = 0.4;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;
    private readonly StreetProposals proposals = new(town.Map);
    private readonly StreetConditions conditions = new(town.Map);
    private readonly List<HalfEdge> near = [];

    public bool IsTaken(Vertex vertex, Vec2 heading, double minAngle) => conditions.IsSharp(vertex, heading, Math.Cos(minAngle));

    /// <returns>The crossing that the street leads to; null if every proposal was refused.</returns>
    public Vertex? Make(Vertex from, Vec2 end, in StreetRequest request)
    {
        foreach (var kind in request.Proposals)
        {
            if (proposals.Make(kind, from, end, request.Extension, request.SnapRadius) is { } draft
                && conditions.Judge(draft, request.Limits) == Objection.None && MayJoin(draft, request.Street.Rank)
                && IsOnGround(draft, request))
            {
                return Build(draft, request);
            }
        }

        return null;
    }

    public bool CarriesCollectorOn(Vertex vertex, Vec2 heading)
    {
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            if (plan.WayOf(arm) == Way.Collector && plan.Direction(arm).Dot(heading) < -Aligned)
                return true;
        }

        return false;
    }

    /// <summary>A street is a collector if it carries one on, or leaves a main street where no other runs its way.</summary>
    public bool IsCollector(Vertex vertex, Vec2 heading, double spacing)
    {
        if (CarriesCollectorOn(vertex, heading))
            return true;
        if (!plan.HasArm(vertex, Way.Arterial) && !plan.HasArm(vertex, Way.Collector))
            return false;
        var ahead = plan.Point(vertex) + heading * (LookAhead * spacing);
        plan.FindEdges(Bounds.Around(ahead, spacing), near);
        return !near.Exists(RunsAlongside);

        bool RunsAlongside(HalfEdge edge)
        {
            if (plan.WayOf(edge) >= Way.Local)
                return false;
            var offset = plan.Start(edge).Toward(plan.End(edge), 0.5) - plan.Point(vertex);
            return Math.Abs(plan.Direction(edge).Dot(heading)) > Parallel && offset.Dot(heading) > 0
                && (offset - heading * (LookAhead * spacing)).Length < spacing;
        }
    }

    public bool HasBridgeWithin(Vec2 place, double reach)
    {
        plan.FindEdges(Bounds.Around(place, reach), near);
        return near.Exists(edge => plan.WayOf(edge) < Way.Local
            && Polyline.DistanceToSegment(place, plan.Start(edge), plan.End(edge)) < reach && map.IsBridge(edge));
    }

    private bool MayJoin(in Draft draft, RoadClass rank) => rank != RoadClass.Local
        || !(plan.HasArm(draft.From, Way.Highway) || (draft.Vertex.Exists && plan.HasArm(draft.Vertex, Way.Highway))
            || (draft.Edge.Exists && plan.WayOf(draft.Edge) == Way.Highway));

    private bool IsOnGround(in Draft draft, in StreetRequest request) =>
        town.Ground.Allows(request.Bridge?.Far ?? plan.Point(draft.From), draft.End, Way.Local);

    private Vertex Build(in Draft draft, in StreetRequest request)
    {
        var start = plan.Point(draft.From);
        bool isActive = !request.IsDeadEnd && !FacesFinalBlock(draft);
        Vertex end = draft.Vertex.Exists ? draft.Vertex
            : draft.Edge.Exists ? plan.VertexAt(new EdgePoint(draft.Edge, draft.End), reach: 0)
            : map.AddPoint(draft.End);
        bool mayBeLocal = request.Bridge is null && !plan.HasArm(end, Way.Highway) && !plan.HasArm(draft.From, Way.Highway);
        var street = mayBeLocal && !town.Ground.IsGentle(start, draft.End, Way.Collector)
            ? town.NewStreet(RoadClass.Local) with { Bow = request.Street.Bow }
            : request.Street;

        Vertex from = draft.From;
        foreach (var head in request.Bridge is var (nearHead, farHead) ? [nearHead, farHead] : (ReadOnlySpan<Vec2>)[])
        {
            if (head.DistanceTo(plan.Point(from)) > ShortestPiece && head.DistanceTo(draft.End) > ShortestPiece)
                from = plan.To(map.Connect(from, map.AddPoint(head), street));
        }

        map.Connect(from, end, street);
        map.CrossingAt(draft.From).IsReal = true;
        double reach = Math.Max(request.Reach, request.Bridge is null ? ReachShare * start.DistanceTo(draft.End) : 0);
        town.Cover.Settle(draft.From, reach);
        town.Cover.Settle(end, reach);
        if (!map.CrossingAt(end).IsReal)
            Open(end, draft, street.Rank, isActive);
        return end;
    }

    /// <summary>Whether the block beyond the street that a draft meets is final, so that its new crossing must not grow.</summary>
    private bool FacesFinalBlock(in Draft draft)
    {
        if (draft.Edge.Exists)
            return town.Faces.LeftOf(draft.Edge.Twin) == FaceState.Final;
        if (!draft.Vertex.Exists)
            return false;
        var heading = (draft.End - plan.Point(draft.From)).Unit;
        return plan.Leaving(draft.Vertex, heading) is not { } beyond || town.Faces.LeftOf(beyond.Edge) == FaceState.Final;
    }

    private void Open(Vertex vertex, in Draft draft, RoadClass rank, bool isActive)
    {
        var from = map.CrossingAt(draft.From);
        double offRoad = from.OffRoad + from.Point.DistanceTo(draft.End) * (rank == RoadClass.Local ? 1 : CollectorEase);
        ref var crossing = ref map.CrossingAt(vertex);
        crossing.IsReal = true;
        crossing.Heading = (draft.End - from.Point).Unit;
        crossing.OffRoad = map.MajorArms(vertex) > 0 ? 0 : (float)offRoad;
        if (isActive)
            town.Frontier.Activate(vertex);
    }
}
