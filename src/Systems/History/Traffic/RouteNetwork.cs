namespace Cityloom.Systems;

/// <summary>The streets and the country as one kind of major road may use them (Beneš, sections 4.2.7 and 4.2.8).</summary>
/// <param name="town">The town.</param>
/// <param name="kind">The kind of road; null to keep to the major roads that there are.</param>
/// <param name="need">The spare capacity that a street must have, unless it can be widened.</param>
/// <param name="soil">What a metre of new road costs at a place, beyond the terrain.</param>
internal sealed class RouteNetwork(GrowingTown town, MajorRoadKind? kind, double need, Func<Vec2, double> soil) : IPathNetwork
{
    /// <summary>What a metre of a major road costs a regional road, in metres, so that roads reuse one another. From 0.5 to 1.</summary>
    private const double RegionalReuse = 0.85;

    /// <summary>The same for a city road. From 0.3 to 1.</summary>
    private const double CityReuse = 0.55;

    /// <summary>The same for a bypass, which so leaves the major roads only near the town. From 0.2 to 1.</summary>
    private const double BypassReuse = 0.35;

    /// <summary>
    /// The least of the retractor, a cost that is 1 beside a major road and keeps a new one from running along it. From 0.1 to 0.35.
    /// </summary>
    private const double LeastRetractor = 0.2;

    /// <summary>The distance over which the retractor would fall to 0, in metres. From 50 to 300.</summary>
    private const double RetractorMetres = 100;

    /// <summary>What a right angle costs a smooth city road, in metres. From 0 to 300.</summary>
    private const double TurnCost = 90;

    /// <summary>What a new junction costs any road, in metres. From 0 to 200.</summary>
    private const double JunctionCost = 60;

    /// <summary>The toll for a metre beside another road, which may be crossed but not followed, in metres. From 1 to 10.</summary>
    private const double RoadsideToll = 3;

    /// <summary>The distance that a bypass tries to keep from the town, in metres. From 100 to 400.</summary>
    private const double BypassBerth = 170;

    /// <summary>The toll for a metre of bypass with town all around it, in metres. From 1 to 5.</summary>
    private const double BypassToll = 2.5;

    /// <summary>The least distance between two bridges, in metres. From 100 to 500.</summary>
    private const double BridgesApart = 200;

    /// <summary>What a metre of highway costs a regional road, in metres. From 1 to 10.</summary>
    private const double HighwayRate = 3;

    /// <summary>A place this near a road is beside it, in metres. From 20 to 100.</summary>
    private const double RoadsideMetres = 45;

    /// <summary>The same on coarse terrain, in cells. From 1 to 2.</summary>
    private const double RoadsideCells = 1.5;

    /// <summary>The most streets at a junction, with the new road. From 4 to 6.</summary>
    private const int MostArms = 5;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;
    private readonly double roadside = Math.Max(RoadsideMetres, RoadsideCells * town.City.Terrain!.Layout.CellSize);
    private readonly List<HalfEdge> near = [];

    public int VertexCount => plan.VertexCount;

    public double LeastRate => IsCityRoad ? LeastRetractor : MajorRate;

    public bool MayLeave => kind is not null;

    private double MajorRate =>
        kind switch { MajorRoadKind.Regional => RegionalReuse, MajorRoadKind.Bypass => BypassReuse, _ => CityReuse };

    private bool IsCityRoad => kind is MajorRoadKind.City or MajorRoadKind.SmoothCity or MajorRoadKind.Rebuilding;

    private PointIndex MajorPoints =>
        field ??= new PointIndex([.. map.MajorEdges.SelectMany(edge => new[] { plan.Start(edge), plan.End(edge) })], RetractorMetres);

    public Vec2 PointOf(Vertex vertex) => plan.Point(vertex);

    /// <summary>From 1 on a major road down to <see cref="LeastRetractor"/>.</summary>
    public double RetractorAt(Vec2 place) => Math.Max(LeastRetractor, 1 - MajorPoints.DistanceTo(place, RetractorMetres) / RetractorMetres);

    public void FindWays(Vertex vertex, Vec2 before, List<(Vertex Vertex, double Cost)> ways)
    {
        ways.Clear();
        var heading = (plan.Point(vertex) - before).Unit;
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            ref var street = ref map.StreetOn(arm);
            bool isMajor = street.Major is not null;
            if (!(isMajor || IsCityRoad || kind == MajorRoadKind.Regional)
                || (TrafficSimulation.CapacityOf(street) - street.Traffic < need && !town.Faces.IsRebuildable(arm))
                || (kind == MajorRoadKind.Bypass && street.Major != MajorRoadKind.Bypass && !town.Faces.IsRebuildable(arm)))
            {
                continue;
            }

            double rate = RateOf(arm, street);
            double turn = kind == MajorRoadKind.SmoothCity && heading != default ? 1 - heading.Dot(plan.Direction(arm)) : 0;
            ways.Add((plan.To(arm), rate * plan.Length(arm) + TurnCost * turn));
        }
    }

    public void FindVertices(Vec2 place, double reach, List<Vertex> vertices)
    {
        vertices.Clear();
        plan.FindEdges(Bounds.Around(place, reach), near);
        foreach (HalfEdge edge in near)
        {
            foreach (HalfEdge half in (ReadOnlySpan<HalfEdge>)[edge, edge.Twin])
            {
                if ((plan.Start(half) - place).LengthSquared <= reach * reach && !vertices.Contains(plan.From(half)))
                    vertices.Add(plan.From(half));
            }
        }

        // Before its first road, the centre is on no edge.
        vertices.Add(town.Centre);
        vertices.Sort();
    }

    public double CostOfJoining(Vertex vertex, Vec2 place)
    {
        var point = plan.Point(vertex);
        bool isOpen = (plan.StreetsAt(vertex) == 0 || plan.Leaving(vertex, (place - point).Unit) is not null)
            && plan.StreetsAt(vertex) < MostArms
            && (kind != MajorRoadKind.Bypass || (map.MajorArms(vertex) > 0 && !plan.HasArm(vertex, Way.Local)))
            && town.Ground.IsOpen(point) && plan.Cast(point, place) is null && town.Ground.Allows(point, place, Way.Local);
        return isOpen ? JunctionCost + point.DistanceTo(place) : double.PositiveInfinity;
    }

    public double TollAt(Vec2 place)
    {
        if (town.Ground.ShoreAt(place) < 0)
            return plan.Nearest(place, BridgesApart) is { } spot && map.IsBridge(spot.Edge) ? double.PositiveInfinity : 0;
        if (town.Cover.Covers(place))
            return double.PositiveInfinity;
        double crowding = kind == MajorRoadKind.Bypass ? BypassToll * town.Cover.ShareAround(place, BypassBerth) : 0;
        return soil(place) + crowding + (plan.Nearest(place, roadside) is null ? 0 : RoadsideToll);
    }

    /// <summary>What a metre of a street costs.</summary>
    private double RateOf(HalfEdge edge, in Street street)
    {
        if (kind == MajorRoadKind.Regional && street.Rank == RoadClass.Highway)
            return HighwayRate;
        if (street.Major is not null)
            return MajorRate;
        return IsCityRoad ? RetractorAt(plan.Start(edge).Toward(plan.End(edge), 0.5)) : 1;
    }
}
