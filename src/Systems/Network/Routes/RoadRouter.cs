namespace Cityloom.Systems;

/// <summary>Finds the cheapest ways along a city's roads, at the caller's costs. Every road runs both ways.</summary>
/// <remarks>It keeps the roads and costs that it was made with, so make a new one after a commit. Use it on one thread at a time.</remarks>
public sealed class RoadRouter
{
    private readonly RouteGraph graph;
    private readonly RouteSearch search;

    /// <summary>Reads a city's roads, and asks once for the cost of each.</summary>
    /// <param name="city">The city.</param>
    /// <param name="cost">The cost of a whole road: zero or more, or infinity to close it. By default, its length in metres.</param>
    /// <exception cref="ArgumentOutOfRangeException">A cost is negative or NaN.</exception>
    public RoadRouter(CityLayout city, Func<Entity, double>? cost = null)
    {
        ArgumentNullException.ThrowIfNull(city);
        city.PublishGrowth?.Invoke();
        graph = new RouteGraph(city.World, cost);
        search = new RouteSearch(graph);
    }

    /// <summary>The nearer end of the open road that is nearest to a place; null if no road is open.</summary>
    public JunctionId? JunctionNear(Vec2 place) => graph.SpotNear(EditLimits.Place(place)) is { } spot
        ? graph.IdOf(graph.StartOf(2 * spot.Road + (spot.Share <= 0.5 ? 0 : 1)))
        : null;

    /// <summary>The cheapest route between two junctions; null if closed roads part them.</summary>
    public RoadRoute? Route(JunctionId from, JunctionId to)
    {
        int start = NumberOf(from, nameof(from));
        int goal = NumberOf(to, nameof(to));
        search.Clear();
        search.Start(start, 0);
        while (search.Settle(double.PositiveInfinity) is { } junction)
        {
            if (junction == goal)
                return RouteOf(graph.PlaceOf(start), search.ArmsTo(goal).Select(LegAlong), search.CostOf(goal));
        }
        return null;
    }

    /// <summary>The cheapest route between the places on open roads that are nearest to two others; null if there is none.</summary>
    public RoadRoute? Route(Vec2 from, Vec2 to)
    {
        EditLimits.Place(to);
        if (graph.SpotNear(EditLimits.Place(from)) is not { } start || graph.SpotNear(to) is not { } goal)
            return null;
        search.Clear();
        foreach (int arm in ArmsOf(start))
            search.Start(graph.StartOf(arm), CostBetween(EndAt(arm), start));

        // The last arm is the one by which the route enters the goal's road. It needs none if it stays on one road.
        double least = start.Road == goal.Road ? CostBetween(start, goal) : double.PositiveInfinity;
        int? lastArm = null;
        int[] entries = ArmsOf(goal);
        while (search.Settle(least) is { } junction)
        {
            foreach (int arm in entries)
            {
                if (graph.StartOf(arm) != junction || search.CostOf(junction) + CostBetween(EndAt(arm), goal) >= least)
                    continue;
                least = search.CostOf(junction) + CostBetween(EndAt(arm), goal);
                lastArm = arm;
            }
        }
        if (double.IsInfinity(least))
            return null;
        return RouteOf(start.Point, lastArm is { } last ? Legs(start, last, goal) : [new Leg(start, goal)], least);
    }

    /// <summary>The least cost from one junction to each that can be reached within a limit, itself included.</summary>
    public IReadOnlyDictionary<JunctionId, double> CostsFrom(JunctionId from, double limit = double.PositiveInfinity)
    {
        EditLimits.NotNegative(limit, "A limit");
        search.Clear();
        search.Start(NumberOf(from, nameof(from)), 0);
        var costs = new Dictionary<JunctionId, double>();
        while (search.Settle(limit) is { } junction)
            costs[graph.IdOf(junction)] = search.CostOf(junction);
        return costs;
    }

    private static int[] ArmsOf(RoadSpot spot) => [2 * spot.Road, 2 * spot.Road + 1];

    private int NumberOf(JunctionId id, string name) =>
        graph.NumberOf(id) ?? throw new ArgumentException($"No road met junction {id.Value} when this router was made.", name);

    private double CostBetween(RoadSpot one, RoadSpot other) => graph.Costs[one.Road] * Math.Abs(other.Share - one.Share);

    /// <summary>The end of a road at which an arm starts.</summary>
    private RoadSpot EndAt(int arm)
    {
        var line = graph.Lines[arm / 2];
        return arm % 2 == 0 ? new RoadSpot(arm / 2, 0, line[0], 0) : new RoadSpot(arm / 2, line.Length - 2, line[^1], 1);
    }

    private Leg LegAlong(int arm) => new(EndAt(arm), EndAt(arm ^ 1));

    private List<Leg> Legs(RoadSpot start, int lastArm, RoadSpot goal)
    {
        var arms = search.ArmsTo(graph.StartOf(lastArm));
        int junction = graph.StartOf(arms.Count > 0 ? arms[0] : lastArm);
        int exit = Array.Find(ArmsOf(start), arm => graph.StartOf(arm) == junction);
        return [new Leg(start, EndAt(exit)), .. arms.Select(LegAlong), new Leg(EndAt(lastArm), goal)];
    }

    private RoadRoute RouteOf(Vec2 start, IEnumerable<Leg> legs, double cost)
    {
        List<Entity> roads = [];
        List<Vec2> line = [start];
        foreach (var (from, to) in legs.Where(leg => leg.From.Point != leg.To.Point))
        {
            var points = graph.Lines[from.Road];
            var bends = from.Piece <= to.Piece
                ? points[(from.Piece + 1)..(to.Piece + 1)]
                : Enumerable.Reverse(points[(to.Piece + 1)..(from.Piece + 1)]);
            foreach (var point in bends.Append(to.Point))
            {
                if (point != line[^1])
                    line.Add(point);
            }
            roads.Add(graph.Roads[from.Road]);
        }
        return new RoadRoute(roads, [.. line], cost);
    }

    /// <summary>A stretch of one road.</summary>
    private readonly record struct Leg(RoadSpot From, RoadSpot To);
}
