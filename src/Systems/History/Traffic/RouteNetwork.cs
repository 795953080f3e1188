namespace Cityloom.Systems;

/// <summary>The streets and the country as one kind of major road may use them (Beneš, sections 4.2.7 and 4.2.8).</summary>
/// <param name="town">The town.</param>
/// <param name="kind">The kind of road; null to keep to the major roads that there are.</param>
/// <param name="need">The spare capacity that a street must have, unless it can be widened.</param>
/// <param name="soil">What a metre of new road costs at a place, beyond the terrain.</param>
internal sealed class RouteNetwork(GrowingTown town, MajorRoadKind? kind, double need, Func<Vec2, double> soil) : IPathNetwork
{
    /// <summary>What a metre of a major road costs, so that roads reuse one another. A bypass leaves them only near the town.</summary>
    private const double RegionalReuse = 0.85;

    private const double CityReuse = 0.55;
    private const double BypassReuse = 0.35;

    /// <summary>
    /// The retractor falls from 1 beside a major road to this at so many metres, and keeps a new one from running along it.
    /// </summary>
    private const double LeastRetractor = 0.2;

    private const double RetractorMetres = 100;

    /// <summary>What a right angle costs a smooth city road, and a new junction any road, in metres.</summary>
    private const double TurnCost = 90;

    private const double JunctionCost = 60;

    /// <summary>The toll for a metre beside another road, which may be crossed but not followed.</summary>
    private const double RoadsideToll = 3;

    /// <summary>A bypass keeps about so many metres from the town, and pays this toll where it is hemmed in.</summary>
    private const double BypassBerth = 170;

    private const double BypassToll = 2.5;
    private const double BridgesApart = 200;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;
    private readonly double roadside = Math.Max(45, 1.5 * town.City.Terrain!.Layout.CellSize);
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

            double rate = kind == MajorRoadKind.Regional && street.Rank == RoadClass.Highway ? 3
                : isMajor ? MajorRate
                : IsCityRoad ? RetractorAt(plan.Start(arm).Toward(plan.End(arm), 0.5))
                : 1;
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
        bool isOpen = (plan.StreetsAt(vertex) == 0 || plan.Leaving(vertex, (place - point).Unit) is not null) && plan.StreetsAt(vertex) < 5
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
}
