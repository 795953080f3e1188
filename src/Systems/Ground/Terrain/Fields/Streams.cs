namespace Cityloom.Systems;

/// <summary>The way that water takes over a surface. It leaves a hollow by the lowest pass, so every cell drains to an outlet.</summary>
/// <param name="Order">The cells, each after the one that it drains to.</param>
/// <param name="Receivers">Where each drains; an outlet drains to itself.</param>
/// <param name="Drained">How many other cells drain through each.</param>
internal readonly record struct Streams(int[] Order, int[] Receivers, float[] Drained)
{
    /// <summary>Floods the surface from its outlets, lowest cell first. An outlet whose level is NaN takes no stream.</summary>
    public static Streams Grow(GridLayout grid, Func<int, bool> isOutlet, Func<int, float> level)
    {
        var order = new int[grid.Count];
        var receivers = new int[grid.Count];
        var drained = new float[grid.Count];
        var open = new PriorityQueue<int, float>();
        int found = 0;
        for (int cell = 0; cell < grid.Count; cell++)
        {
            receivers[cell] = -1;
            if (!isOutlet(cell))
                continue;
            receivers[cell] = cell;
            order[found++] = cell;
            if (!float.IsNaN(level(cell)))
                open.Enqueue(cell, level(cell));
        }

        while (open.TryDequeue(out int cell, out _))
        {
            var (row, column) = Math.DivRem(cell, grid.Columns);
            for (int y = Math.Max(row - 1, 0); y <= Math.Min(row + 1, grid.Rows - 1); y++)
            {
                for (int x = Math.Max(column - 1, 0); x <= Math.Min(column + 1, grid.Columns - 1); x++)
                {
                    int neighbour = y * grid.Columns + x;
                    if (receivers[neighbour] >= 0)
                        continue;
                    receivers[neighbour] = cell;
                    order[found++] = neighbour;
                    open.Enqueue(neighbour, level(neighbour));
                }
            }
        }

        for (int i = order.Length - 1; i >= 0; i--)
            drained[receivers[order[i]]] += drained[order[i]] + 1;
        return new Streams(order, receivers, drained);
    }
}
