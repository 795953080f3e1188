namespace Cityloom.Systems;

/// <summary>Shapes land as running water would have, without simulating it.</summary>
/// <remarks>
/// A tree of streams grows inland from the water. Each cell then stands above the one that it drains to, less steeply the more
/// land drains through it (Flint's law), which gives branching valleys; last, slopes are cut back until they meet in ridges.
/// </remarks>
internal static class Drainage
{
    /// <summary>A stream that drains this many cells begins to cut a valley.</summary>
    private const float HeadwaterCells = 22;

    /// <summary>The height of each cell above the water.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="inland">Each cell's distance from water, negative in it.</param>
    /// <param name="slopes">The slope of a hillside at each cell.</param>
    /// <param name="random">Bends the streams.</param>
    public static float[] Relief(GridLayout grid, float[] inland, float[] slopes, SeededRandom random)
    {
        float[] bumps = Noise.Over(grid, random, 19 * grid.CellSize, octaves: 3, gain: 0.6f);
        float outletLevel = Math.Max(0, inland.Min()) + (float)grid.CellSize / 2, bumpMetres = 9 * (float)grid.CellSize;
        var (order, receivers, drained) = Streams.Grow(
            grid,
            isOutlet: cell => inland[cell] <= outletLevel,
            level: cell => inland[cell] <= -2 * grid.CellSize ? float.NaN
                : (inland[cell] <= outletLevel ? 0 : 0.45f * inland[cell]) + bumpMetres * bumps[cell]);

        var rises = new float[grid.Count];
        var heights = new float[grid.Count];
        foreach (int cell in order)
        {
            int receiver = receivers[cell], apart = Math.Abs(cell - receiver);
            rises[cell] = slopes[cell] * (float)grid.CellSize / MathF.Sqrt(
                1 + drained[cell] / HeadwaterCells * (1 + drained[cell] / (8 * HeadwaterCells)));
            heights[cell] = apart == 0 ? 0 : heights[receiver] + rises[cell] * (apart == 1 || apart == grid.Columns ? 1 : 1.41f);
        }
        foreach (var (east, north) in new[] { (true, true), (false, false), (true, false), (false, true) })
            CutBack(grid, heights, rises, east, north);
        return heights;
    }

    /// <summary>One sweep of the eikonal equation: no cell may stand higher above its neighbours than its slope allows.</summary>
    private static void CutBack(GridLayout grid, float[] heights, float[] rises, bool east, bool north)
    {
        int back = east ? -1 : 1, below = north ? -grid.Columns : grid.Columns;
        for (int row = 0; row < grid.Rows; row++)
        {
            int cell = (north ? row : grid.Rows - 1 - row) * grid.Columns + (east ? 0 : grid.Columns - 1);
            for (int column = 0; column < grid.Columns; column++, cell -= back)
            {
                float one = heights[column > 0 ? cell + back : cell], other = heights[row > 0 ? cell + below : cell];
                float rise = rises[cell], gap = Math.Abs(one - other);
                float allowed = gap >= rise
                    ? (one < other ? one : other) + rise
                    : (one + other + MathF.Sqrt(2 * rise * rise - gap * gap)) / 2;
                if (allowed < heights[cell])
                    heights[cell] = allowed;
            }
        }
    }
}
