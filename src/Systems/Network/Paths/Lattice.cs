using System.Numerics;

namespace Cityloom.Systems;

/// <summary>A straight move to the nearest lattice point in one direction.</summary>
/// <param name="East">In lattice steps.</param>
/// <param name="North">In lattice steps.</param>
/// <param name="Metres">Its length.</param>
/// <param name="Samples">
/// For each row or column of cells that it meets: the two cells that it passes between, and how near the second.
/// </param>
/// <param name="Passed">The lattice points that it passes closest to, and last its end. Like the cells, they count from its start.</param>
internal sealed record Move(int East, int North, float Metres, (int Cell, int Beside, float Share)[] Samples, int[] Passed)
{
    public Vec2 Heading { get; } = new Vec2(East, North).Unit;
}

/// <summary>Every second terrain cell, and what it costs to move from one to another (Beneš, section 4.2.3).</summary>
internal sealed class Lattice
{
    /// <summary>The distance between lattice points, in terrain cells.</summary>
    private const int Stride = 2;

    /// <summary>What a metre on forbidden ground costs beyond its length, in metres of road, from 5 to 50.</summary>
    private const float ForbiddenCost = 12;

    /// <summary>What a metre beside the water costs beyond its length, in metres of road, from 0 to 3.</summary>
    private const float WatersideCost = 1;

    /// <summary>Ground is beside the water within this many lattice steps, from 1 to 3.</summary>
    private const double WatersideSteps = 1.5;

    /// <summary>A bridge is sought from points within this many lattice steps of the setback, from 1.5 to 3.</summary>
    private const double BridgeReachSteps = 2;

    /// <summary>
    /// Turning back on a slope costs as much as the surcharge for climbing straight up it for this many metres, from 0 to 150.
    /// </summary>
    private const double HairpinMetres = 60;

    private readonly TerrainGrid terrain;
    private readonly PathCosts costs;
    private readonly float[] heights;

    /// <summary>What a metre of road on each terrain cell costs beyond its length and its slope.</summary>
    private readonly float[] surcharges;

    private readonly Dictionary<int, Bridgeheads?> bridges = [];

    public Lattice(TerrainGrid terrain, PathCosts costs)
    {
        this.terrain = terrain;
        this.costs = costs;
        heights = terrain.Heights.ToArray();
        var grid = terrain.Layout;
        Layout = new GridLayout(grid.First, Stride * grid.CellSize, (grid.Columns + 1) / Stride, (grid.Rows + 1) / Stride);
        var offsets = Enumerable.Range(-costs.Reach, 2 * costs.Reach + 1);

        // A move whose two steps have a common divisor would only repeat a shorter one.
        Moves = [.. from x in offsets from y in offsets where BigInteger.GreatestCommonDivisor(x, y).IsOne select MoveBy(x, y)];

        surcharges = new float[grid.Count];
        var cells = terrain.Cells;
        var shores = terrain.ShoreDistances;
        for (int cell = 0; cell < surcharges.Length; cell++)
        {
            bool isLegal = costs.Legal is null || costs.Legal.IsOpen(grid.CentreOf(cell));
            surcharges[cell] = isLegal ? Surcharge(cells[cell], shores[cell]) : float.PositiveInfinity;
        }
    }

    public GridLayout Layout { get; }

    public Move[] Moves { get; }

    /// <summary>The terrain cell under a lattice point.</summary>
    public int CellOf(int column, int row) => Stride * (row * terrain.Layout.Columns + column);

    public bool IsOpen(int node) => float.IsFinite(surcharges[CellOf(node % Layout.Columns, node / Layout.Columns)]);

    /// <summary>The cost of each metre of a move from a terrain cell; infinite if it cannot be made.</summary>
    public float RateOf(int cell, Move move)
    {
        float height = heights[cell];
        float squares = 0;
        float steepest = 0;
        float ground = 0;
        foreach (var (near, beside, share) in move.Samples)
        {
            float next = heights[cell + near] + (heights[cell + beside] - heights[cell + near]) * share;
            float rise = next - height;
            height = next;
            squares += rise * rise;
            steepest = float.MaxNative(steepest, Math.Abs(rise));
            ground += surcharges[cell + near] + surcharges[cell + beside];
        }

        float run = move.Metres / move.Samples.Length;
        if (steepest > costs.Steepest * run)
            return float.PositiveInfinity;
        float easyRise = (float)costs.Gradient * run;
        float slope = squares / (easyRise * easyRise);
        return 1 + (slope + ground / 2) / move.Samples.Length;
    }

    /// <summary>What the slope adds to the cost of a straight road that is no move.</summary>
    public double ClimbCost(Vec2 from, Vec2 to)
    {
        double length = from.DistanceTo(to);
        double rise = terrain.Layout.Interpolate(heights, to) - terrain.Layout.Interpolate(heights, from);
        return length > 0 ? rise * rise / (costs.Gradient * costs.Gradient * length) : 0;
    }

    /// <summary>The cost of turning right back at a lattice point. It is nothing on easy ground, where no road gains by zigzags.</summary>
    public float HairpinCost(int column, int row)
    {
        var grid = terrain.Layout;
        int x = Math.Clamp(Stride * column, 1, grid.Columns - 2);
        int y = Math.Clamp(Stride * row, 1, grid.Rows - 2);
        int cell = y * grid.Columns + x;
        var rise = new Vec2(heights[cell + 1] - heights[cell - 1], heights[cell + grid.Columns] - heights[cell - grid.Columns]);
        double easyRise = 2 * grid.CellSize * costs.Gradient;
        return (float)(HairpinMetres * Math.Max(0, rise.LengthSquared / (easyRise * easyRise) - 1));
    }

    /// <summary>The one bridge that a lattice point by a river has, if roads keep to legal ground.</summary>
    public Bridgeheads? BridgeFrom(int node)
    {
        if (costs.Legal is not { } ground || ground.ShoreAt(Layout.CentreOf(node)) > ground.Setback + BridgeReachSteps * Layout.CellSize)
            return null;
        if (!bridges.TryGetValue(node, out var bridge))
        {
            bridge = RiverCrossings.Shortest(ground, Layout.CentreOf(node));
            bridges[node] = bridge;
        }
        return bridge;
    }

    private Move MoveBy(int east, int north)
    {
        int steps = Math.Max(Math.Abs(east), Math.Abs(north));
        int width = terrain.Layout.Columns;
        (int, int, float) Sample(int i)
        {
            double x = (double)i * east / steps;
            double y = (double)i * north / steps;
            int Cell(Func<double, double> round) => (int)round(y) * width + (int)round(x);
            return (Cell(Math.Floor), Cell(Math.Ceiling), (float)(x - Math.Floor(x) + y - Math.Floor(y)));
        }

        int Passed(int i) => (int)Math.Round((double)i * north / steps) * Layout.Columns + (int)Math.Round((double)i * east / steps);
        float metres = (float)(new Vec2(east, north).Length * Layout.CellSize);
        return new Move(
            east, north, metres, [.. Enumerable.Range(1, Stride * steps).Select(Sample)], [.. Enumerable.Range(1, steps).Select(Passed)]);
    }

    private float Surcharge(TerrainCell cell, float shore)
    {
        if (cell.Water == WaterKind.Sea || !cell.Surveyed)
            return float.PositiveInfinity;
        if (cell.Water == WaterKind.River)
            return (float)costs.Bridge - 1;
        if (!costs.Ground.Allows(cell.Type))
            return ForbiddenCost;
        return shore < WatersideSteps * Layout.CellSize ? WatersideCost : 0;
    }
}
