using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>Finds the cheapest way for a road over the terrain, by A* on a lattice and on any roads that it may use.</summary>
internal sealed class PathFinder
{
    /// <summary>Overrating the rest of the way this much searches a fraction of the nodes, for a path at most this much dearer.</summary>
    private const float Haste = 1.08f;

    /// <summary>From open country, the rest of the way is taken to cost this much a metre, however cheap the network is.</summary>
    private const double OffNetworkRate = 0.6;

    private const double LeastJoiningMetres = 130;

    /// <summary>The cosine of the sharpest turn that costs nothing on a slope, 46 degrees.</summary>
    private const double FreeTurn = 0.69;

    private readonly TerrainGrid terrain;
    private readonly PathCosts costs;
    private readonly Lattice lattice;
    private readonly GridLayout grid;
    private readonly PriorityQueue<int, float> open = new();
    private readonly List<(Vertex Vertex, double Cost)> ways = [];
    private readonly List<Vertex> vertices = [];

    /// <summary>The lattice's points, and after them the network's vertices.</summary>
    private Node[] nodes;

    private int search;
    private Func<Vec2, double> remaining = _ => 0;
    private Func<Vec2, double>? toll;
    private IPathNetwork? network;

    public PathFinder(TerrainGrid terrain, PathCosts costs)
    {
        (this.terrain, this.costs, lattice) = (terrain, costs, new Lattice(terrain, costs));
        grid = lattice.Layout;
        nodes = new Node[grid.Count];
    }

    /// <summary>The distance between neighbouring lattice points, in metres.</summary>
    public double Step => grid.CellSize;

    /// <summary>The rectangle through the outermost lattice points.</summary>
    public Bounds Bounds => grid.Bounds;

    /// <summary>All the lattice points.</summary>
    public IEnumerable<Vec2> Points => Enumerable.Range(0, grid.Count).Select(node => grid.CentreOf(node));

    /// <summary>How far a new road reaches to join the lattice to a network, in metres.</summary>
    private double JoiningReach => Math.Max(LeastJoiningMetres, 1.5 * Step);

    /// <summary>The lattice point nearest to a point.</summary>
    public Vec2 Snap(Vec2 point) => grid.CentreOf(grid.CellAt(point));

    /// <summary>The cheapest path between two points, or null if the sea or the toll bars every way.</summary>
    /// <param name="from">The path's first point.</param>
    /// <param name="to">The path's last point.</param>
    /// <param name="toll">A further cost for each metre near a point: zero or more, or infinity to keep the path away.</param>
    public Vec2[]? Find(Vec2 from, Vec2 to, Func<Vec2, double>? toll = null) =>
        Find(from, Snap(to).DistanceTo, toll) is { } path ? [.. path[..Math.Max(path.Length - 1, 1)], to] : null;

    /// <summary>The cheapest path to anywhere in a region, or null if the sea or the toll bars every way.</summary>
    /// <param name="from">The path's first point.</param>
    /// <param name="remaining">At most the distance from a point to the region, and zero or less within it.</param>
    /// <param name="toll">A further cost for each metre near a point: zero or more, or infinity to keep the path away.</param>
    public Vec2[]? Find(Vec2 from, Func<Vec2, double> remaining, Func<Vec2, double>? toll = null)
    {
        (this.remaining, this.toll, network) = (remaining, toll, null);
        return Search(grid.CellAt(from), node => nodes[node].Remaining <= 0) is { } end
            ? [from, .. Retrace(end).Skip(1).Select(waypoint => waypoint.Point)]
            : null;
    }

    /// <summary>The cheapest path between two vertices of a network that does not stray too far for some length, or null.</summary>
    public List<Waypoint>? Find(IPathNetwork roads, Vertex from, Vertex to, double longest)
    {
        var (start, goal) = (roads.PointOf(from), roads.PointOf(to));
        (toll, network) = (roads.TollAt, roads);
        remaining = point =>
            point.DistanceTo(goal) is var left && left + point.DistanceTo(start) <= longest ? left : double.PositiveInfinity;
        if (nodes.Length < grid.Count + roads.VertexCount)
            Array.Resize(ref nodes, grid.Count + 2 * roads.VertexCount);
        return Search(NodeOf(from), node => node == NodeOf(to)) is { } end ? Retrace(end) : null;
    }

    /// <summary>The lattice points that roads can stand on, in groups that roads can join. Those nearest the centre come first.</summary>
    public IEnumerable<Vec2[]> Regions()
    {
        var seen = new bool[grid.Count];
        foreach (int first in Enumerable.Range(0, grid.Count).Where(lattice.IsOpen).OrderBy(node => grid.CentreOf(node).LengthSquared))
        {
            if (seen[first])
                continue;
            var region = new List<Vec2>();
            (remaining, toll, network) = (point => seen[grid.CellAt(point)] ? double.PositiveInfinity : 0, null, null);
            Search(first, node =>
            {
                if (!seen[node])
                    region.Add(grid.CentreOf(node));
                seen[node] = true;
                return false;
            });
            yield return [.. region];
        }
    }

    /// <summary>The share of a hairpin's cost that a turn from one heading to another has.</summary>
    private static float Sharpness(Vec2 arriving, Vec2 leaving) =>
        arriving == default ? 0 : (float)(Math.Max(0, FreeTurn - arriving.Dot(leaving)) / (FreeTurn + 1));

    private int? Search(int start, Func<int, bool> isGoal)
    {
        search++;
        open.Clear();
        Met(start).Cost = 0;
        open.Enqueue(nodes[start].Previous = start, 0);
        while (open.TryDequeue(out int node, out _))
        {
            if (nodes[node].Settled)
                continue;
            if (isGoal(node))
                return node;
            nodes[node].Settled = true;
            if (node < grid.Count)
                LeaveLatticePoint(node);
            else
                LeaveVertex(node, network!);
        }

        return null;
    }

    private void LeaveLatticePoint(int node)
    {
        var (row, column) = Math.DivRem(node, grid.Columns);
        var here = grid.CentreOf(column, row);
        int cell = lattice.CellOf(column, row);
        float soFar = nodes[node].Cost, shore = terrain.ShoreDistances[cell];
        float hairpin = lattice.HairpinCost(column, row);
        var arriving = hairpin > 0 ? (here - PointOf(nodes[node].Previous)).Unit : default;
        foreach (var move in lattice.Moves)
        {
            int x = column + move.East, y = row + move.North, next = y * grid.Columns + x;
            if ((uint)x >= (uint)grid.Columns || (uint)y >= (uint)grid.Rows || Met(next).Settled || soFar + move.Metres >= nodes[next].Cost)
                continue;
            float tolls = 0;
            foreach (int passed in move.Passed)
                tolls += Met(node + passed).Toll;
            float turn = hairpin * Sharpness(arriving, move.Heading);
            if (soFar + turn + move.Metres * (1 + tolls / move.Passed.Length) >= nodes[next].Cost)
                continue;
            float cost = turn + move.Metres * (lattice.RateOf(cell, move) + tolls / move.Passed.Length);
            if (soFar + cost < nodes[next].Cost && !(shore < move.Metres && ClipsWater(here, grid.CentreOf(x, y))))
                Relax(node, next, cost);
        }

        if (lattice.BridgeFrom(node) is { } bridge)
            Cross(node, bridge);
        if (network is null)
            return;
        network.FindVertices(here, JoiningReach, vertices);
        foreach (Vertex vertex in vertices)
            Join(node, NodeOf(vertex), vertex, node, hairpin * Sharpness(arriving, (network.PointOf(vertex) - here).Unit));
    }

    /// <summary>A bridge lands between lattice points, and the road runs on to those ahead.</summary>
    private void Cross(int node, Bridgeheads bridge)
    {
        var ahead = (bridge.Far - bridge.Near).Unit;
        double cost = PointOf(node).DistanceTo(bridge.Near) + bridge.Length * (costs.Bridge + (toll?.Invoke(bridge.Middle) ?? 0));
        foreach (var (next, point) in grid.CellsIn(Bounds.Around(bridge.Far + ahead * Step, Step)))
        {
            if (lattice.IsOpen(next) && (point - bridge.Far).Unit.Dot(ahead) > 0.5 && costs.Legal!.Allows(bridge.Far, point, Way.Local))
                Relax(node, next, cost + point.DistanceTo(bridge.Far) * (1 + Met(next).Toll), byBridge: true);
        }
    }

    private void LeaveVertex(int node, IPathNetwork roads)
    {
        Vertex vertex = VertexOf(node);
        roads.FindWays(vertex, PointOf(nodes[node].Previous), ways);
        foreach (var (next, cost) in ways)
            Relax(node, NodeOf(next), cost);
        if (!roads.MayLeave)
            return;

        var box = Bounds.Around(PointOf(node), JoiningReach);
        for (int row = grid.RowAt(box.South), north = grid.RowAt(box.North), east = grid.ColumnAt(box.East); row <= north; row++)
        {
            for (int column = grid.ColumnAt(box.West); column <= east; column++)
                Join(node, row * grid.Columns + column, vertex, row * grid.Columns + column, turn: 0);
        }
    }

    private void Join(int from, int to, Vertex vertex, int latticePoint, double turn)
    {
        if (Met(to).Settled || !float.IsFinite(Met(latticePoint).Toll) || !lattice.IsOpen(latticePoint))
            return;
        double length = PointOf(from).DistanceTo(PointOf(to));
        if (length > JoiningReach)
            return;
        double surcharges = turn + length * nodes[latticePoint].Toll + lattice.ClimbCost(PointOf(from), PointOf(to));
        if (nodes[from].Cost + length + surcharges < nodes[to].Cost)
            Relax(from, to, network!.CostOfJoining(vertex, PointOf(latticePoint)) + surcharges);
    }

    private void Relax(int from, int to, double more, bool byBridge = false)
    {
        ref var next = ref Met(to);
        float cost = nodes[from].Cost + (float)more;
        if (next.Settled || !(cost < next.Cost) || float.IsInfinity(next.Remaining))
            return;
        (next.Cost, next.Previous, next.ByBridge) = (cost, from, byBridge);
        open.Enqueue(to, cost + Haste * next.Remaining);
    }

    /// <summary>A node, which is set up when this search first meets it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Node Met(int node)
    {
        if (nodes[node].Search != search)
            SetUp(node);
        return ref nodes[node];
    }

    private void SetUp(int node)
    {
        double rate = network is null ? 1 : node < grid.Count ? Math.Max(network.LeastRate, OffNetworkRate) : network.LeastRate;
        float left = (float)(rate * Math.Max(remaining(PointOf(node)), 0));
        float tolled = float.IsInfinity(left) ? left : node < grid.Count ? (float)(toll?.Invoke(PointOf(node)) ?? 0) : 0;
        nodes[node] = new Node { Search = search, Cost = float.PositiveInfinity, Toll = tolled, Remaining = left };
    }

    private int NodeOf(Vertex vertex) => grid.Count + vertex.Index;

    private Vertex VertexOf(int node) => new(node - grid.Count);

    private Vec2 PointOf(int node) => node < grid.Count ? grid.CentreOf(node) : network!.PointOf(VertexOf(node));

    /// <summary>A move whose cells are dry may still cut across the tip of an inlet.</summary>
    private bool ClipsWater(Vec2 from, Vec2 to)
    {
        const int Probes = 16;
        for (int probe = 1; probe < Probes; probe += 2)
        {
            var point = from.Toward(to, (double)probe / Probes);
            if (costs.Legal is { } legal ? !legal.IsOpen(point) : terrain.CellAt(point).Water == WaterKind.Sea)
                return true;
        }

        return false;
    }

    private List<Waypoint> Retrace(int end)
    {
        var path = new List<Waypoint>();
        for (int node = end, after = -1; node != after; (after, node) = (node, nodes[node].Previous))
        {
            path.Add(new Waypoint(PointOf(node)) { Vertex = node < grid.Count ? Vertex.None : VertexOf(node) });
            if (nodes[node].ByBridge && lattice.BridgeFrom(nodes[node].Previous) is var (near, far))
                path.AddRange(new Waypoint(far, IsBridgehead: true), new Waypoint(near, IsBridgehead: true));
        }

        path.Reverse();
        return path;
    }

    /// <summary>Holds only for the search that it is stamped with, so nothing is cleared between searches.</summary>
    private struct Node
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
