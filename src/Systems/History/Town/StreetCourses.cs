namespace Cityloom.Systems;

/// <summary>Which of a history's streets are roads of the city, and the line that each takes there.</summary>
internal sealed class StreetCourses(GrowingTown town)
{
    /// <summary>The cosine of the sharpest turn that a curve takes through a crossing, 41 degrees.</summary>
    private const double SharpestThrough = 0.75;

    /// <summary>The cosine of the sharpest turn that a curve takes round a corner, 104 degrees.</summary>
    private const double SharpestCorner = -0.25;

    /// <summary>
    /// The greatest angle between a curve and its chord, in radians, so that it stays clear of its neighbours. From 0.4 to 1.
    /// </summary>
    private const double SharpestTangent = 0.8;

    /// <summary>The turn for which a curve gets one more point, in radians. From 0.05 to 0.3.</summary>
    private const double CurveStep = 0.16;

    /// <summary>The angle to its chord that even a street with almost no bow may take, in radians. From 0 to 0.4.</summary>
    private const double LeastTangent = 0.2;

    /// <summary>What each radian of a street's bow adds to that angle, in radians. From 1 to 4.</summary>
    private const double TangentPerBow = 2.5;

    /// <summary>The length for which a curve gets at most one more point, in metres. From 5 to 30.</summary>
    private const double ShortestPiece = 14;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;

    /// <summary>The streets that the centre can reach. A scar may cut some off until it has healed.</summary>
    public IEnumerable<HalfEdge> Reachable()
    {
        var parts = new DisjointSets(plan.VertexCount);
        HalfEdge[] edges = [.. plan.Edges.Where(plan.IsStreet)];
        foreach (HalfEdge edge in edges)
            parts.Join(plan.From(edge).Index, plan.To(edge).Index);
        return edges.Where(edge => parts.Find(plan.From(edge).Index) == parts.Find(town.Centre.Index));
    }

    public Vec2[] LineOf(HalfEdge edge) =>
        map.StreetOn(edge).Bow == 0 ? [plan.Start(edge), plan.End(edge)] : Curve(edge, map.StreetOn(edge).Bow);

    /// <summary>The angle between a curve and its chord at one end, in radians.</summary>
    /// <param name="here">The angle to the street that runs on at this end; null if none does.</param>
    /// <param name="opposite">The same at the other end.</param>
    /// <param name="bow">The street's own angle.</param>
    private static double TurnOfEnd(double? here, double? opposite, double bow)
    {
        if (here is { } inLine)
            return inLine;

        // A free end turns half as far as the other end, the other way, which makes an arc.
        if (opposite is { } mirrored)
            return -mirrored / 2;
        return bow;
    }

    /// <summary>A cubic that leaves each end in line with the street that runs on there, if the ground allows it.</summary>
    private Vec2[] Curve(HalfEdge edge, double bow)
    {
        double? atStart = TurnAtStart(edge);
        double? atEnd = TurnAtStart(edge.Twin);
        double startTurn = TurnOfEnd(atStart, atEnd, bow);
        double endTurn = TurnOfEnd(atEnd, atStart, -bow);
        Vec2 start = plan.Start(edge);
        Vec2 end = plan.End(edge);
        Vec2 leaving = plan.Direction(edge).Turned(startTurn);
        Vec2 back = -plan.Direction(edge).Turned(endTurn);
        double third = plan.Length(edge) / 3;
        double turn = Math.Abs(startTurn) + Math.Abs(endTurn);
        int pieces = 1 + (int)Math.Min(turn / CurveStep, plan.Length(edge) / ShortestPiece);
        Vec2 first = start + leaving * third;
        Vec2 second = end + back * third;
        Vec2 At(double share) => Polyline.OnCurve(start, first, second, share).Toward(Polyline.OnCurve(first, second, end, share), share);
        Vec2[] curve = [start, .. Enumerable.Range(1, pieces - 1).Select(i => At((double)i / pieces)), end];
        return pieces == 1 || town.Ground.Allows(curve, Way.Local) ? curve : [start, end];
    }

    /// <summary>
    /// The angle from an edge to a smooth line through its start, of which the shorter street takes more; null if none runs on.
    /// </summary>
    private double? TurnAtStart(HalfEdge edge)
    {
        var direction = plan.Direction(edge);
        var turn = default(double?);
        double most = Math.Min(SharpestTangent, LeastTangent + TangentPerBow * Math.Abs(map.StreetOn(edge).Bow));
        double least = plan.StreetsAt(plan.From(edge)) == 2 ? SharpestCorner : SharpestThrough;
        foreach (HalfEdge arm in plan.ArmsOf(plan.From(edge)))
        {
            double alignment = -plan.Direction(arm).Dot(direction);
            if (!(alignment > least))
                continue;
            double share = map.StreetOn(arm).Bow == 0 ? 1 : plan.Length(arm) / (plan.Length(arm) + plan.Length(edge));
            double angle = Math.Atan2(plan.Direction(arm).Cross(direction), alignment);
            turn = Math.Clamp(share * angle, -most, most);
            least = alignment;
        }

        return turn;
    }
}
