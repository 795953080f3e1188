namespace Cityloom.Systems;

/// <summary>Makes the city's roads of the streets that the centre can reach. A road that the city had keeps its entity.</summary>
internal sealed class RoadPublisher(GrowingTown town)
{
    /// <summary>The cosines of the sharpest turns that a curve takes through a crossing and round a corner.</summary>
    private const double SharpestThrough = 0.75;

    private const double SharpestCorner = -0.25;

    /// <summary>A curve leaves its chord the more the more it bows, up to so many radians, to stay clear of its neighbours.</summary>
    private const double SharpestTangent = 0.8;

    /// <summary>A curve has a point for each turn of so many radians.</summary>
    private const double CurveStep = 0.16;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;

    public void Publish()
    {
        var (world, network) = (town.World, new RoadNetwork(town.City, plan.HalfEdgeCount));
        var inherited = world.Having<Road>().ToDictionary(road => world.Get<Road>(road).Id);
        foreach (var edge in Reachable())
        {
            var street = map.StreetOn(edge);
            var source = new RoadSource(street.Road is { } id ? inherited[id] : null, street.Year)
            {
                Width = street.Width,
                Major = street.Major is { } kind ? new(kind, (int)street.Traffic, (int)TrafficSimulation.CapacityOf(street)) : null,
            };
            network.Add(street.Bow != 0 ? Curve(edge, street.Bow) : [plan.Start(edge), plan.End(edge)], street.Rank, source);
        }
        network.Commit();
    }

    /// <summary>A scar may cut some streets off until it has healed.</summary>
    private IEnumerable<HalfEdge> Reachable()
    {
        var parts = new DisjointSets(plan.VertexCount);
        HalfEdge[] edges = [.. plan.Edges.Where(plan.IsStreet)];
        foreach (HalfEdge edge in edges)
            parts.Join(plan.From(edge).Index, plan.To(edge).Index);
        return edges.Where(edge => parts.Find(plan.From(edge).Index) == parts.Find(town.Centre.Index));
    }

    /// <summary>A cubic that leaves each end in line with the street that runs on there, if the ground allows it.</summary>
    private Vec2[] Curve(HalfEdge edge, double bow)
    {
        // A free end mirrors the other, which makes an arc.
        double? atStart = TurnAtStart(edge), atEnd = TurnAtStart(edge.Twin);
        double startTurn = atStart ?? -atEnd / 2 ?? bow, endTurn = atEnd ?? -atStart / 2 ?? -bow;
        Vec2 start = plan.Start(edge), end = plan.End(edge);
        Vec2 leaving = plan.Direction(edge).Turned(startTurn), back = -plan.Direction(edge).Turned(endTurn);
        double third = plan.Length(edge) / 3, turn = Math.Abs(startTurn) + Math.Abs(endTurn);
        int pieces = 1 + (int)Math.Min(turn / CurveStep, plan.Length(edge) / 14);
        Vec2 first = start + leaving * third, second = end + back * third;
        Vec2 At(double share) => Polyline.OnCurve(start, first, second, share).Toward(Polyline.OnCurve(first, second, end, share), share);
        Vec2[] curve = [start, .. Enumerable.Range(1, pieces - 1).Select(i => At((double)i / pieces)), end];
        return pieces == 1 || town.Ground.Allows(curve, Way.Local) ? curve : [start, end];
    }

    /// <summary>
    /// The angle from an edge to a smooth line through its start, of which the shorter street takes more; null if none runs on.
    /// </summary>
    private double? TurnAtStart(HalfEdge edge)
    {
        var (direction, turn) = (plan.Direction(edge), default(double?));
        double most = Math.Min(SharpestTangent, 0.2 + 2.5 * Math.Abs(map.StreetOn(edge).Bow));
        double least = plan.StreetsAt(plan.From(edge)) == 2 ? SharpestCorner : SharpestThrough;
        foreach (HalfEdge arm in plan.ArmsOf(plan.From(edge)))
        {
            if (-plan.Direction(arm).Dot(direction) is not (var alignment and > SharpestCorner) || alignment <= least)
                continue;
            double share = map.StreetOn(arm).Bow == 0 ? 1 : plan.Length(arm) / (plan.Length(arm) + plan.Length(edge));
            double angle = Math.Atan2(plan.Direction(arm).Cross(direction), alignment);
            (turn, least) = (Math.Clamp(share * angle, -most, most), alignment);
        }

        return turn;
    }
}
