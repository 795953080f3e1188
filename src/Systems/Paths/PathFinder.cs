namespace Cityloom.Systems;

/// <summary>What makes one way for a road dearer than another. Costs are in metres of road on level, dry ground.</summary>
/// <param name="Gradient">The rise over run at which a metre costs two; the surcharge grows with its square.</param>
/// <param name="Bridge">The cost of a metre over a river.</param>
/// <param name="Ground">Which ground is forbidden; a road crosses it only at great cost, and never crosses the sea.</param>
internal sealed record PathCosts(double Gradient, double Bridge, LimitRules Ground);

/// <summary>Finds the cheapest way for a road over the terrain, by A* on a lattice with sixteen directions.</summary>
/// <remarks>The lattice takes every second terrain cell, so the middle of each move is a cell too, and no river is stepped over.</remarks>
internal sealed class PathFinder
{
    private const int Stride = 2;
    private const float ForbiddenCost = 12;
    private const float WatersideCost = 1;

    /// <summary>Overrating the rest of the way this much searches a fraction of the nodes, for a path at most this much dearer.</summary>
    private const float Haste = 1.08f;

    private static readonly (int X, int Y, float Length)[] Moves =
    [
        .. from x in Enumerable.Range(-2, 5)
           from y in Enumerable.Range(-2, 5)
           where Math.Abs(x) == 1 || Math.Abs(y) == 1
           select (x, y, MathF.Sqrt(x * x + y * y)),
    ];

    private readonly TerrainGrid terrain;
    private readonly PathCosts costs;
    private readonly GridLayout lattice;
    private readonly Node[] nodes;
    private readonly PriorityQueue<int, float> open = new();
    private int search;

    public PathFinder(TerrainGrid terrain, PathCosts costs)
    {
        (this.terrain, this.costs) = (terrain, costs);
        var grid = terrain.Layout;
        lattice = new GridLayout(grid.First, Stride * grid.CellSize, (grid.Columns + 1) / Stride, (grid.Rows + 1) / Stride);
        nodes = new Node[lattice.Count];
    }

    /// <summary>The distance between neighbouring lattice points, in metres.</summary>
    public double Step => lattice.CellSize;

    /// <summary>The rectangle through the outermost lattice points.</summary>
    public Bounds Bounds => lattice.Bounds;

    /// <summary>The lattice point nearest to a point.</summary>
    public Vec2 Snap(Vec2 point) => lattice.CentreOf(lattice.CellAt(point));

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
        int start = lattice.CellAt(from);
        search++;
        open.Clear();
        nodes[start] = new Node { Search = search, Previous = start, Remaining = (float)remaining(Snap(from)) };
        open.Enqueue(start, 0);
        while (open.TryDequeue(out int node, out _))
        {
            if (nodes[node].Remaining <= 0)
                return Retrace(node, from);
            if (!nodes[node].Settled)
                Expand(node, remaining, toll);
        }
        return null;
    }

    /// <summary>What a metre of road on a terrain cell costs beyond its length and its slope.</summary>
    private float Surcharge(TerrainCell cell, float shore) =>
        cell.Water == WaterKind.Sea || !cell.Surveyed ? float.PositiveInfinity
        : cell.Water == WaterKind.River ? (float)costs.Bridge - 1
        : !costs.Ground.Allows(cell.Type) ? ForbiddenCost
        : shore < 1.5f * (float)Step ? WatersideCost
        : 0;

    private void Expand(int node, Func<Vec2, double> remaining, Func<Vec2, double>? toll)
    {
        nodes[node].Settled = true;
        var cells = terrain.Cells;
        var heights = terrain.Heights;
        var shores = terrain.ShoreDistances;
        var (row, column) = Math.DivRem(node, lattice.Columns);
        int width = terrain.Layout.Columns, here = Stride * (row * width + column);
        float step = (float)Step, easyRise = (float)costs.Gradient * step / Stride, soFar = nodes[node].Cost;
        foreach (var (east, north, length) in Moves)
        {
            int x = column + east, y = row + north;
            if ((uint)x >= (uint)lattice.Columns || (uint)y >= (uint)lattice.Rows)
                continue;
            ref var next = ref nodes[y * lattice.Columns + x];
            if (next.Search != search)
            {
                var point = lattice.CentreOf(x, y);
                next = new Node { Search = search, Cost = float.PositiveInfinity, Toll = (float)(toll?.Invoke(point) ?? 0) };
                next.Remaining = (float)Math.Max(remaining(point), 0);
            }
            else if (next.Settled)
            {
                continue;
            }

            int middle = here + north * width + east, end = middle + north * width + east;
            float first = heights[middle] - heights[here], second = heights[end] - heights[middle], easy = easyRise * length;
            float steepness = (first * first + second * second) / (2 * easy * easy);
            float ground = (Surcharge(cells[middle], shores[middle]) + Surcharge(cells[end], shores[end])) / 2;
            float cost = soFar + length * step * (1 + steepness + ground + next.Toll);
            if (cost >= next.Cost || (shores[middle] < length * step && ClipsTheSea(lattice.CentreOf(column, row), lattice.CentreOf(x, y))))
                continue;
            (next.Cost, next.Previous) = (cost, node);
            open.Enqueue(y * lattice.Columns + x, cost + Haste * next.Remaining);
        }
    }

    /// <summary>A move whose middle and ends are dry may still cut across the tip of an inlet.</summary>
    private bool ClipsTheSea(Vec2 from, Vec2 to)
    {
        const int Probes = 16;
        for (int probe = 1; probe < Probes; probe += 2)
        {
            if (terrain.CellAt(from.Toward(to, (double)probe / Probes)).Water == WaterKind.Sea)
                return true;
        }
        return false;
    }

    private Vec2[] Retrace(int end, Vec2 from)
    {
        var path = new List<Vec2>();
        for (int node = end; nodes[node].Previous != node; node = nodes[node].Previous)
            path.Add(lattice.CentreOf(node));
        path.Add(from);
        path.Reverse();
        return [.. path];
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
    }
}
