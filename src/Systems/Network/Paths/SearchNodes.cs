using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>What an A* search knows of its nodes, which are the lattice's points and then a network's vertices.</summary>
internal sealed class SearchNodes(GridLayout grid)
{
    /// <summary>
    /// The estimate of the rest of the way is multiplied by this, from 1 to 1.3. Far fewer nodes are searched, and the path costs at most
    /// this many times the cheapest.
    /// </summary>
    private const float HeuristicWeight = 1.08f;

    /// <summary>
    /// From open country, the estimate is at least this cost for each metre, however cheap the network is; from 0.3 to 1.
    /// </summary>
    private const double OffNetworkRate = 0.6;

    private readonly PriorityQueue<int, float> open = new();
    private Node[] nodes = new Node[grid.Count];

    /// <summary>The number of the current search.</summary>
    private int search;

    private Func<Vec2, double> remaining = _ => 0;
    private Func<Vec2, double>? toll;

    /// <summary>The roads that the current search may use.</summary>
    public IPathNetwork? Network { get; private set; }

    /// <summary>A node that the current search has met.</summary>
    public ref Node this[int node] => ref nodes[node];

    /// <summary>Forgets the last search, and starts one with the parameters of <see cref="PathSearch.Run"/>.</summary>
    public void Begin(int start, Func<Vec2, double> remaining, Func<Vec2, double>? toll, IPathNetwork? network)
    {
        this.remaining = remaining;
        this.toll = toll;
        Network = network;
        if (network is not null && nodes.Length < grid.Count + network.VertexCount)
            Array.Resize(ref nodes, grid.Count + 2 * network.VertexCount);
        search++;
        open.Clear();
        Met(start).Cost = 0;
        nodes[start].Previous = start;
        open.Enqueue(start, 0);
    }

    /// <summary>Settles the open node whose whole path has the lowest estimate, if any node is open.</summary>
    public bool TryTakeBest(out int node)
    {
        while (open.TryDequeue(out node, out _))
        {
            if (nodes[node].Settled)
                continue;
            nodes[node].Settled = true;
            return true;
        }

        return false;
    }

    /// <summary>Offers a node a way from another at some further cost, which it takes if that is its cheapest so far.</summary>
    public void Relax(int from, int to, double more, bool byBridge = false)
    {
        ref var next = ref Met(to);
        float cost = nodes[from].Cost + (float)more;
        if (next.Settled || !(cost < next.Cost) || float.IsInfinity(next.Remaining))
            return;
        next.Cost = cost;
        next.Previous = from;
        next.ByBridge = byBridge;
        open.Enqueue(to, cost + HeuristicWeight * next.Remaining);
    }

    /// <summary>A node, which is set up when this search first meets it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Node Met(int node)
    {
        if (nodes[node].Search != search)
            SetUp(node);
        return ref nodes[node];
    }

    public Vertex VertexOf(int node) => new(node - grid.Count);

    public Vec2 PointOf(int node) => node < grid.Count ? grid.CentreOf(node) : Network!.PointOf(VertexOf(node));

    public int NodeOf(Vertex vertex) => grid.Count + vertex.Index;

    public double TollAt(Vec2 point) => toll?.Invoke(point) ?? 0;

    private void SetUp(int node)
    {
        float left = (float)(LeastRateFrom(node) * Math.Max(remaining(PointOf(node)), 0));
        float tolled = 0;
        if (float.IsInfinity(left))
            tolled = left;
        else if (node < grid.Count)
            tolled = (float)TollAt(PointOf(node));
        nodes[node] = new Node { Search = search, Cost = float.PositiveInfinity, Toll = tolled, Remaining = left };
    }

    /// <summary>The cost of each metre that is left, as the estimate counts it.</summary>
    private double LeastRateFrom(int node)
    {
        if (Network is null)
            return 1;
        return node < grid.Count ? Math.Max(Network.LeastRate, OffNetworkRate) : Network.LeastRate;
    }

    /// <summary>Holds only for the search that it is stamped with, so nothing is cleared between searches.</summary>
    public struct Node
    {
        public int Search;
        public int Previous;
        public float Cost;
        public float Toll;
        public float Remaining;
        public bool Settled;
        public bool ByBridge;
    }
}
