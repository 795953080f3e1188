namespace Cityloom.Systems;

/// <summary>The A* search of a <see cref="PathFinder"/>: the ways that lead on from each node, and what they cost.</summary>
internal sealed class PathSearch(TerrainGrid terrain, PathCosts costs, Lattice lattice)
{
    /// <summary>A new road that joins the lattice to a network may be this many metres long, from 50 to 250.</summary>
    private const double LeastJoiningMetres = 130;

    /// <summary>On a coarse lattice it may be this many lattice steps long, from 1.5 to 3.</summary>
    private const double JoiningSteps = 1.5;

    /// <summary>The cosine of the sharpest turn that costs nothing on a slope, 46 degrees; from 0.5 to 0.9.</summary>
    private const double FreeTurn = 0.69;

    /// <summary>The cosine of the sharpest turn at the far end of a bridge, 60 degrees; from 0 to 0.7.</summary>
    private const double SharpestTurnOffBridge = 0.5;

    /// <summary>The number of places at which a move near the shore is tested for water, from 4 to 16.</summary>
    private const int WaterProbes = 8;

    private readonly GridLayout grid = lattice.Layout;
    private readonly SearchNodes nodes = new(lattice.Layout);
    private readonly List<(Vertex Vertex, double Cost)> ways = [];
    private readonly List<Vertex> vertices = [];

    /// <summary>How far a new road reaches to join the lattice to a network, in metres.</summary>
    private double JoiningReach => Math.Max(LeastJoiningMetres, JoiningSteps * grid.CellSize);

    public int NodeOf(Vertex vertex) => nodes.NodeOf(vertex);

    /// <summary>The estimated cost from a node that the current search has met to its goal.</summary>
    public float RemainingAt(int node) => nodes[node].Remaining;

    /// <summary>The cheapest path from a node to a goal, or null if there is none.</summary>
    /// <param name="start">The first node.</param>
    /// <param name="isGoal">Is asked about each node that the search reaches, until it says yes.</param>
    /// <param name="remaining">At most the distance from a point to a goal; infinite where the path may not go.</param>
    /// <param name="toll">A further cost for each metre near a point.</param>
    /// <param name="network">The roads that the path may use.</param>
    public List<Waypoint>? Run(
        int start, Func<int, bool> isGoal, Func<Vec2, double> remaining, Func<Vec2, double>? toll = null, IPathNetwork? network = null)
    {
        nodes.Begin(start, remaining, toll, network);
        while (nodes.TryTakeBest(out int node))
        {
            if (isGoal(node))
                return Retrace(node);
            if (node < grid.Count)
                LeaveLatticePoint(node);
            else
                LeaveVertex(node, network!);
        }

        return null;
    }

    /// <summary>The share of a hairpin's cost that a turn from one heading to another has.</summary>
    private static float Sharpness(Vec2 arriving, Vec2 leaving) =>
        arriving == default ? 0 : (float)(Math.Max(0, FreeTurn - arriving.Dot(leaving)) / (FreeTurn + 1));

    private void LeaveLatticePoint(int node)
    {
        var (row, column) = Math.DivRem(node, grid.Columns);
        var here = grid.CentreOf(column, row);
        int cell = lattice.CellOf(column, row);
        float soFar = nodes[node].Cost;
        float shore = terrain.ShoreDistances[cell];
        float hairpin = lattice.HairpinCost(column, row);
        var arriving = hairpin > 0 ? (here - nodes.PointOf(nodes[node].Previous)).Unit : default;
        foreach (var move in lattice.Moves)
        {
            int x = column + move.East;
            int y = row + move.North;
            int next = y * grid.Columns + x;
            if ((uint)x >= (uint)grid.Columns || (uint)y >= (uint)grid.Rows)
                continue;

            // The cost is worked out in three steps, each slower than the last. A move is dropped as soon as it is too dear.
            if (nodes.Met(next).Settled || soFar + move.Metres >= nodes[next].Cost)
                continue;
            float tolls = 0;
            foreach (int passed in move.Passed)
                tolls += nodes.Met(node + passed).Toll;
            float turn = hairpin * Sharpness(arriving, move.Heading);
            if (soFar + turn + move.Metres * (1 + tolls / move.Passed.Length) >= nodes[next].Cost)
                continue;
            float cost = turn + move.Metres * (lattice.RateOf(cell, move) + tolls / move.Passed.Length);
            if (soFar + cost < nodes[next].Cost && !(shore < move.Metres && ClipsWater(here, grid.CentreOf(x, y))))
                nodes.Relax(node, next, cost);
        }

        if (lattice.BridgeFrom(node) is { } bridge)
            Cross(node, bridge);
        if (nodes.Network is not { } network)
            return;
        network.FindVertices(here, JoiningReach, vertices);
        foreach (Vertex vertex in vertices)
            Join(node, NodeOf(vertex), vertex, node, hairpin * Sharpness(arriving, (network.PointOf(vertex) - here).Unit));
    }

    /// <summary>A bridge lands between lattice points, and the road runs on to those ahead.</summary>
    private void Cross(int node, Bridgeheads bridge)
    {
        var ahead = (bridge.Far - bridge.Near).Unit;
        double cost = nodes.PointOf(node).DistanceTo(bridge.Near) + bridge.Length * (costs.Bridge + nodes.TollAt(bridge.Middle));
        foreach (var (next, point) in grid.CellsIn(Bounds.Around(bridge.Far + ahead * grid.CellSize, grid.CellSize)))
        {
            bool isAhead = (point - bridge.Far).Unit.Dot(ahead) > SharpestTurnOffBridge;
            if (isAhead && lattice.IsOpen(next) && costs.Legal!.Allows(bridge.Far, point, Way.Local))
                nodes.Relax(node, next, cost + point.DistanceTo(bridge.Far) * (1 + nodes.Met(next).Toll), byBridge: true);
        }
    }

    private void LeaveVertex(int node, IPathNetwork roads)
    {
        Vertex vertex = nodes.VertexOf(node);
        roads.FindWays(vertex, nodes.PointOf(nodes[node].Previous), ways);
        foreach (var (next, cost) in ways)
            nodes.Relax(node, NodeOf(next), cost);
        if (!roads.MayLeave)
            return;

        var box = Bounds.Around(nodes.PointOf(node), JoiningReach);
        int north = grid.RowAt(box.North);
        int east = grid.ColumnAt(box.East);
        for (int row = grid.RowAt(box.South); row <= north; row++)
        {
            for (int column = grid.ColumnAt(box.West); column <= east; column++)
            {
                int latticePoint = row * grid.Columns + column;
                Join(node, latticePoint, vertex, latticePoint, turn: 0);
            }
        }
    }

    /// <summary>Tries a new road between a vertex and a lattice point, in either direction.</summary>
    private void Join(int from, int to, Vertex vertex, int latticePoint, double turn)
    {
        if (nodes.Met(to).Settled || !float.IsFinite(nodes.Met(latticePoint).Toll) || !lattice.IsOpen(latticePoint))
            return;
        var start = nodes.PointOf(from);
        var end = nodes.PointOf(to);
        double length = start.DistanceTo(end);
        if (length > JoiningReach)
            return;
        double surcharges = turn + length * nodes[latticePoint].Toll + lattice.ClimbCost(start, end);
        if (nodes[from].Cost + length + surcharges < nodes[to].Cost)
            nodes.Relax(from, to, nodes.Network!.CostOfJoining(vertex, nodes.PointOf(latticePoint)) + surcharges);
    }

    /// <summary>A move whose cells are dry may still cut across the tip of an inlet.</summary>
    private bool ClipsWater(Vec2 from, Vec2 to)
    {
        for (int probe = 0; probe < WaterProbes; probe++)
        {
            var point = from.Toward(to, (probe + 0.5) / WaterProbes);
            if (costs.Legal is { } legal ? !legal.IsOpen(point) : terrain.CellAt(point).Water == WaterKind.Sea)
                return true;
        }

        return false;
    }

    private List<Waypoint> Retrace(int end)
    {
        var path = new List<Waypoint>();
        for (int node = end; ; node = nodes[node].Previous)
        {
            path.Add(new Waypoint(nodes.PointOf(node)) { Vertex = node < grid.Count ? Vertex.None : nodes.VertexOf(node) });

            // The start is the only node that comes before itself.
            if (nodes[node].Previous == node)
                break;
            if (nodes[node].ByBridge && lattice.BridgeFrom(nodes[node].Previous) is { } bridge)
                path.AddRange(new Waypoint(bridge.Far, IsBridgehead: true), new Waypoint(bridge.Near, IsBridgehead: true));
        }

        path.Reverse();
        return path;
    }
}
