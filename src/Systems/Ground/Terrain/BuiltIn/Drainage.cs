namespace Cityloom.Systems;

/// <summary>Shapes land as running water would have, without simulating it.</summary>
/// <remarks>
/// A tree of streams grows inland from the water. Each cell then stands above the one that it drains to, less steeply the more
/// land drains through it (Flint's law), which gives branching valleys; last, slopes are cut back until they meet in ridges.
/// </remarks>
internal static class Drainage
{
    /// <summary>A stream that drains this many cells begins to cut a valley. From 10 to 100.</summary>
    private const float HeadwaterCells = 22;

    /// <summary>A stream that drains this many cells flattens faster, and gets a wide valley floor. Several times the above.</summary>
    private const float ValleyFloorCells = 8 * HeadwaterCells;

    /// <summary>The rise over run of the surface on which streams are grown. From 0.2 (winding streams) to 1 (straight ones).</summary>
    private const float GuideSlope = 0.45f;

    /// <summary>The height of the bumps on that surface, in cells. From 0 (straight streams) to 20.</summary>
    private const float BumpHeightCells = 9;

    /// <summary>The wavelength of the bumps, in cells. From 10 to 40.</summary>
    private const double BumpWavelengthCells = 19;

    /// <summary>Water more than this many cells from the shore takes no stream.</summary>
    private const double OffshoreCells = 2;

    /// <summary>The length of a diagonal step, in cells.</summary>
    private const float DiagonalCells = 1.41f;

    /// <summary>The height of each cell above the water.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="inland">Each cell's distance from water, negative in it.</param>
    /// <param name="slopes">The slope of a hillside at each cell.</param>
    /// <param name="random">Bends the streams.</param>
    public static float[] Relief(GridLayout grid, float[] inland, float[] slopes, SeededRandom random)
    {
        float[] bumps = Noise.Over(grid, random, BumpWavelengthCells * grid.CellSize, octaves: 3, gain: 0.6f);
        float outletLevel = Math.Max(0, inland.Min()) + (float)grid.CellSize / 2;
        float bumpMetres = BumpHeightCells * (float)grid.CellSize;
        var (order, receivers, drained) = Streams.Grow(
            grid,
            isOutlet: cell => inland[cell] <= outletLevel,
            level: cell => inland[cell] <= -OffshoreCells * grid.CellSize ? float.NaN
                : (inland[cell] <= outletLevel ? 0 : GuideSlope * inland[cell]) + bumpMetres * bumps[cell]);

        var rises = new float[grid.Count];
        var heights = new float[grid.Count];
        foreach (int cell in order)
        {
            int receiver = receivers[cell];
            int apart = Math.Abs(cell - receiver);
            float stepCells = apart == 1 || apart == grid.Columns ? 1 : DiagonalCells;
            rises[cell] = slopes[cell] * (float)grid.CellSize / Flattening(drained[cell]);
            heights[cell] = receiver == cell ? 0 : heights[receiver] + rises[cell] * stepCells;
        }
        foreach (var (east, north) in new[] { (true, true), (false, false), (true, false), (false, true) })
            CutBack(grid, heights, rises, east, north);
        return heights;
    }

    /// <summary>How many times gentler than a hillside the bed of a stream is, by the number of cells that it drains.</summary>
    private static float Flattening(float drained) => MathF.Sqrt(1 + drained / HeadwaterCells * (1 + drained / ValleyFloorCells));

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
