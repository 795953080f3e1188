namespace Cityloom.Systems;

/// <summary>Dijkstra's search of a <see cref="RouteGraph"/>. Ties go by the ids of junctions and roads.</summary>
/// <remarks>It clears only what it has reached, so that a short search of a large city is quick.</remarks>
internal sealed class RouteSearch
{
    private readonly RouteGraph graph;
    private readonly double[] costs;
    private readonly int[] arrivals;
    private readonly bool[] isSettled;
    private readonly List<int> reached = [];
    private readonly PriorityQueue<int, Turn> open = new();

    public RouteSearch(RouteGraph graph)
    {
        this.graph = graph;
        costs = new double[graph.JunctionCount];
        arrivals = new int[graph.JunctionCount];
        isSettled = new bool[graph.JunctionCount];
        Array.Fill(costs, double.PositiveInfinity);
    }

    public double CostOf(int junction) => costs[junction];

    /// <summary>Forgets the last search.</summary>
    public void Clear()
    {
        foreach (int junction in reached)
        {
            costs[junction] = double.PositiveInfinity;
            isSettled[junction] = false;
        }
        reached.Clear();
        open.Clear();
    }

    public void Start(int junction, double cost) => Offer(junction, cost, RouteGraph.None);

    /// <summary>The cheapest junction that is not yet settled; null if none is left within a cost.</summary>
    public int? Settle(double limit)
    {
        while (open.TryDequeue(out int junction, out var turn) && turn.Cost <= limit)
        {
            if (isSettled[junction])
                continue;
            isSettled[junction] = true;
            for (int arm = graph.FirstArm(junction); arm != RouteGraph.None; arm = graph.NextArm(arm))
                Offer(graph.EndOf(arm), turn.Cost + graph.Costs[arm / 2], arm);
            return junction;
        }
        return null;
    }

    /// <summary>The arms that lead from a start to a settled junction.</summary>
    public List<int> ArmsTo(int junction)
    {
        var arms = new List<int>();
        for (int arm = arrivals[junction]; arm != RouteGraph.None; arm = arrivals[graph.StartOf(arm)])
            arms.Add(arm);
        arms.Reverse();
        return arms;
    }

    private void Offer(int junction, double cost, int arm)
    {
        if (isSettled[junction] || cost > costs[junction] || double.IsInfinity(cost))
            return;
        if (cost == costs[junction])
        {
            if (RoadIdOf(arm) < RoadIdOf(arrivals[junction]))
                arrivals[junction] = arm;
            return;
        }
        if (double.IsInfinity(costs[junction]))
            reached.Add(junction);
        costs[junction] = cost;
        arrivals[junction] = arm;
        open.Enqueue(junction, new Turn(cost, graph.IdOf(junction).Value));
    }

    private int RoadIdOf(int arm) => arm == RouteGraph.None ? int.MinValue : graph.Ids[arm / 2];

    private readonly record struct Turn(double Cost, int Id) : IComparable<Turn>
    {
        public int CompareTo(Turn other) => Cost == other.Cost ? Id.CompareTo(other.Id) : Cost.CompareTo(other.Cost);
    }
}
