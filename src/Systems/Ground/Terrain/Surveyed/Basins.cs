namespace Cityloom.Systems;

/// <summary>
/// Finds the hollows that no river leaves. Smaller ones are flaws of the model, such as a gorge that is narrower than a pixel.
/// </summary>
internal static class Basins
{
    /// <summary>The least area of a basin, in square metres. Only ground deeper than <see cref="LeastDepthMetres"/> counts.</summary>
    private const double LeastArea = 1e6;

    /// <summary>The least depth below the basin's lowest pass, in metres. From 5 to 30.</summary>
    private const float LeastDepthMetres = 10;

    /// <summary>A lake with no outflow covers this share of the land that feeds it. From 0.001 to 0.05.</summary>
    private const double LakeShare = 0.005;

    /// <summary>The lowest cell of each basin.</summary>
    public static int[] BottomsOf(GridLayout grid, float[] surface, Streams streams)
    {
        var passes = new float[grid.Count];
        foreach (int cell in streams.Order)
            passes[cell] = streams.Receivers[cell] == cell ? surface[cell] : Math.Max(surface[cell], passes[streams.Receivers[cell]]);
        return
        [
            .. from patch in Patches.Of(grid, [.. passes.Zip(surface, (pass, height) => pass - height > LeastDepthMetres)])
               where patch.CellCount() * grid.CellSize * grid.CellSize >= LeastArea
               select patch.Cells().MinBy(cell => surface[cell]),
        ];
    }

    /// <summary>Metres from the shore of the lake that fills a basin from its bottom, negative in the water.</summary>
    public static float[] LakeAt(GridLayout grid, float[] surface, int bottom, double drainedCells)
    {
        float[] land = [.. Enumerable.Repeat(1f, grid.Count)];
        var rim = new PriorityQueue<int, float>([(bottom, surface[bottom])]);
        for (int filled = 0; filled < LakeShare * drainedCells && rim.TryDequeue(out int cell, out _);)
        {
            if (land[cell] < 0)
                continue;
            land[cell] = -1;
            filled++;
            foreach (int next in grid.Beside(cell))
                rim.Enqueue(next, surface[next]);
        }
        return SignedDistance.Of(grid, Blur.Box(grid, land, 1));
    }
}
