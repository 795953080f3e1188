namespace Cityloom.Systems;

/// <summary>Makes the city's roads of the streets that the centre can reach. A road that the city had keeps its entity.</summary>
internal sealed class RoadPublisher(Town town)
{
    /// <summary>The cosines of the sharpest turns that a curve takes through a crossing and round a corner.</summary>
    private const double SharpestThrough = 0.75;

    private const double SharpestCorner = 0.3;

    /// <summary>A curve has a point for each turn of so many radians.</summary>
    private const double CurveStep = 0.16;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;

    public void Publish()
    {
        var (world, network) = (town.World, new RoadNetwork(town.City, plan.HalfEdgeCount));
        var inherited = world.Having<Road>().ToDictionary(road => world.Get<Road>(road).Id);
        var (sources, numbers) = (new List<RoadSource>(), new Dictionary<RoadSource, int>());
        foreach (int edge in Reachable())
        {
            var street = map.StreetOn(edge);
            var source = new RoadSource(street.Road is { } id ? inherited[id] : null, street.Rank, street.Year)
            {
                Width = street.Width,
                Major = street.Major is { } kind ? new(kind, (int)street.Traffic, (int)TrafficSimulation.CapacityOf(street)) : null,
            };
            if (numbers.TryAdd(source, sources.Count))
                sources.Add(source);
            network.Add(street.IsCurved ? Curve(edge) : [plan.Start(edge), plan.End(edge)], street.Rank, numbers[source]);
        }

        // A road that was demolished whole is the source of nothing, and so goes.
        sources.AddRange(inherited.Values.Select(road => new RoadSource(road, default, 0)));
        RoadRevision.Write(town.City, network, sources);
    }

    /// <summary>A scar may cut some streets off until it has healed.</summary>
    private IEnumerable<int> Reachable()
    {
        var parts = new DisjointSets(plan.VertexCount);
        int[] edges = [.. Enumerable.Range(0, plan.HalfEdgeCount / 2).Select(street => 2 * street).Where(plan.IsStreet)];
        foreach (int edge in edges)
            parts.Join(plan.From(edge), plan.To(edge));
        return edges.Where(edge => parts.Find(plan.From(edge)) == parts.Find(town.Record.Centre));
    }

    /// <summary>A cubic that leaves each end in line with the street that runs on there, if the ground allows it.</summary>
    private Vec2[] Curve(int edge)
    {
        Vec2 start = plan.Start(edge), end = plan.End(edge), leaving = Tangent(edge), back = Tangent(StreetPlan.Twin(edge));
        double third = plan.Length(edge) / 3, turn = (leaving - plan.Direction(edge)).Length + (back + plan.Direction(edge)).Length;
        int pieces = 1 + (int)Math.Min(turn / CurveStep, plan.Length(edge) / 14);
        Vec2 first = start + leaving * third, second = end + back * third;
        Vec2 At(double share) => Polyline.OnCurve(start, first, second, share).Toward(Polyline.OnCurve(first, second, end, share), share);
        Vec2[] curve = [start, .. Enumerable.Range(1, pieces - 1).Select(i => At((double)i / pieces)), end];
        return pieces == 1 || town.Ground.Allows(curve, Way.Local) ? curve : [start, end];
    }

    private Vec2 Tangent(int edge)
    {
        var direction = plan.Direction(edge);
        double least = plan.StreetsAt(plan.From(edge)) == 2 ? SharpestCorner : SharpestThrough;
        var tangent = direction;
        foreach (int arm in plan.ArmsOf(plan.From(edge)))
        {
            if (-plan.Direction(arm).Dot(direction) is var alignment && alignment > least)
                (tangent, least) = ((direction * plan.Length(arm) - plan.Direction(arm) * plan.Length(edge)).Unit, alignment);
        }

        return tangent;
    }
}
