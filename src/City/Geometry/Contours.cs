namespace Cityloom.City;

/// <summary>Marching squares: the outlines of where a grid's values lie above, or not above, a level.</summary>
/// <remarks>
/// Rings never touch, and have their inside on the left. Where they meet the edge of the grid they close half a cell beyond it.
/// Two cells above the level that share only a corner stay apart, so <see cref="Above"/> and <see cref="Below"/> fit together.
/// </remarks>
internal readonly ref struct Contours
{
    /// <summary>Keeps crossings off the cell centres, where several would fall on one point.</summary>
    private const double Clearance = 0.02;

    private readonly GridLayout grid;
    private readonly ReadOnlySpan<float> values;
    private readonly float level;
    private readonly bool above;

    private Contours(GridLayout grid, ReadOnlySpan<float> values, float level, bool above)
    {
        this.values = values;
        this.grid = grid;
        this.level = level;
        this.above = above;
    }

    public static List<Vec2[]> Above(GridLayout grid, ReadOnlySpan<float> values, float level) =>
        new Contours(grid, values, level, above: true).TraceAll();

    public static List<Vec2[]> Below(GridLayout grid, ReadOnlySpan<float> values, float level) =>
        new Contours(grid, values, level, above: false).TraceAll();

    private List<Vec2[]> TraceAll()
    {
        // Every ring passes east of some cell inside it, so those crossings are the only ones to look for and tick off.
        var passed = new bool[grid.Count];
        var rings = new List<Vec2[]>();
        for (int row = 0; row < grid.Rows; row++)
        {
            var line = values.Slice(row * grid.Columns, grid.Columns);
            bool eastIsInside = false;
            for (int column = line.Length - 1; column >= 0; column--)
            {
                bool inside = line[column] > level == above;
                if (inside && !eastIsInside && !passed[row * grid.Columns + column])
                    rings.Add(Trace(column, row, passed));
                eastIsInside = inside;
            }
        }
        return rings;
    }

    /// <summary>Walks with an inside cell (x, y) on the left hand and an outside cell (x + outX, y + outY) on the right.</summary>
    private Vec2[] Trace(int x, int y, bool[] passed)
    {
        var ring = new List<Vec2>();
        int outX = 1;
        int outY = 0;
        while (outX != 1 || !passed[y * grid.Columns + x])
        {
            passed[y * grid.Columns + x] |= outX == 1;
            ring.Add(Crossing(x, y, outX, outY));

            int aheadX = -outY;
            int aheadY = outX;
            bool leftAhead = IsInside(x + aheadX, y + aheadY);
            bool rightAhead = IsInside(x + outX + aheadX, y + outY + aheadY);
            if (rightAhead && (leftAhead || !above))
            {
                x += outX + aheadX;
                y += outY + aheadY;
                outX = -aheadX;
                outY = -aheadY;
            }
            else if (leftAhead)
            {
                x += aheadX;
                y += aheadY;
            }
            else
            {
                outX = aheadX;
                outY = aheadY;
            }
        }
        return [.. ring];
    }

    private Vec2 Crossing(int x, int y, int outX, int outY)
    {
        double fraction = 0.5;
        if (IsOnGrid(x + outX, y + outY))
        {
            double inner = values[y * grid.Columns + x];
            double outer = values[(y + outY) * grid.Columns + x + outX];
            fraction = Math.Clamp((inner - level) / (inner - outer), Clearance, 1 - Clearance);
        }
        return grid.CentreOf(x, y) + new Vec2(outX, outY) * (fraction * grid.CellSize);
    }

    private bool IsOnGrid(int x, int y) => (uint)x < (uint)grid.Columns && (uint)y < (uint)grid.Rows;

    private bool IsInside(int x, int y) => IsOnGrid(x, y) && values[y * grid.Columns + x] > level == above;
}
