namespace Cityloom.Systems;

/// <summary>Takes the roofs and trees off a surface model, as the free models of 30 m all are, to leave the lie of the land.</summary>
internal static class BareGround
{
    /// <summary>The usual size of a roof or a tree, in metres, where pixels are fine enough to show it.</summary>
    private const double ClutterMetres = 30;

    /// <summary>Ground with less rise over run than this is gentle. From 0.05 to 0.2.</summary>
    private const double GentleSlope = 0.1;

    /// <summary>How far gentle, bare ground differs from its local mean, in metres for each metre of the mean's reach.</summary>
    private const double MostBumpiness = 0.016;

    /// <summary>Land with a smaller share of gentle ground is ridges and gullies, and bumpy even when bare. From 0.05 to 0.3.</summary>
    private const double LeastGentleShare = 0.15;

    /// <summary>The bare ground is found by averaging twice over this distance to each side, in metres. From 30 to 100.</summary>
    private const double LieMetres = 60;

    /// <summary>
    /// Smooths the land if it is rough even where it is gentle. The water, and the banks' heights above it, stay as they are.
    /// </summary>
    public static void Uncover(Survey survey, float[] shore)
    {
        var grid = survey.Grid;
        float[] heights = survey.Heights;
        if (grid.CellSize > LieMetres)
            return;
        float[] land = grid.Map(cell => shore[cell] > 0 && !survey.Unknown[cell] ? 1f : 0);
        if (!IsRough(survey, land))
            return;

        float[] lie = MeanOverLand(grid, MeanOverLand(grid, heights, land, LieMetres), land, LieMetres);
        for (int cell = 0; cell < heights.Length; cell++)
            heights[cell] = shore[cell] > 0 ? lie[cell] : heights[cell];
        survey.Note("its heights are as rough as roofs and trees, so the city is built on the lie of the land beneath them.");
    }

    private static bool IsRough(Survey survey, float[] land)
    {
        const int EveryNth = 7;
        var grid = survey.Grid;
        float[] heights = survey.Heights;
        double metres = Math.Clamp(survey.Map.Resolution, ClutterMetres, LieMetres);
        double reach = grid.CellSize * Math.Max(1, Math.Round(metres / grid.CellSize));
        float[] near = MeanOverLand(grid, heights, land, reach);

        // At the edge, the mean is of one side only.
        var inner = grid.Bounds.Grown(-2 * LieMetres);
        int[] probes = grid.Where(cell => cell % EveryNth == 0 && land[cell] > 0 && inner.Contains(grid.CentreOf(cell)));
        int[] gentle = Array.FindAll(probes, cell => grid.Rise(near, grid.CentreOf(cell), LieMetres).Length < GentleSlope);
        int bumpy = gentle.Count(cell => Math.Abs(heights[cell] - near[cell]) > MostBumpiness * reach);
        return gentle.Length >= LeastGentleShare * probes.Length && 2 * bumpy > gentle.Length;
    }

    private static float[] MeanOverLand(GridLayout grid, float[] heights, float[] land, double metres)
    {
        const float SomeLand = 0.01f;

        // Heights are summed relative to the middle cell, because floats are more exact near zero.
        float middle = heights[heights.Length / 2];
        float[] sums = Blur.Within(grid, grid.Map(cell => (heights[cell] - middle) * land[cell]), metres);
        float[] weights = Blur.Within(grid, land, metres);
        return grid.Map(cell => weights[cell] > SomeLand ? middle + sums[cell] / weights[cell] : heights[cell]);
    }
}
