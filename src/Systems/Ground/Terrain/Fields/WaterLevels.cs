namespace Cityloom.Systems;

/// <summary>Carries the height of each river and sea inland, since a river's surface falls along its course.</summary>
internal static class WaterLevels
{
    /// <summary>The cells that would be flooded if the nearest water rose by the given height.</summary>
    public static bool[] Below(TerrainGrid terrain, double metres)
    {
        var grid = terrain.Layout;
        var cells = terrain.Cells;
        var heights = terrain.Heights;
        var flooded = new bool[grid.Count];
        var front = new Queue<(int Cell, float Level)>();
        for (int cell = 0; cell < flooded.Length; cell++)
        {
            flooded[cell] = cells[cell].Water != WaterKind.None;
            if (flooded[cell])
                front.Enqueue((cell, heights[cell] + (float)metres));
        }

        // Each cell takes the level of its nearest water. Otherwise a river's high source would flood the land at its mouth.
        bool[] reached = [.. flooded];
        while (front.TryDequeue(out var flood))
        {
            int cell = flood.Cell, column = cell % grid.Columns;
            ReadOnlySpan<int> around =
                [column > 0 ? cell - 1 : -1, column < grid.Columns - 1 ? cell + 1 : -1, cell - grid.Columns, cell + grid.Columns];
            foreach (int next in around)
            {
                if ((uint)next >= (uint)reached.Length || reached[next])
                    continue;
                reached[next] = true;
                flooded[next] = flooded[cell] && heights[next] < flood.Level;
                front.Enqueue((next, flood.Level));
            }
        }

        return flooded;
    }
}
