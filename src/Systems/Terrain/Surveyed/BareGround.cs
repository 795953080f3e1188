namespace Cityloom.Systems;

/// <summary>Takes the roofs and trees off a surface model, as the free models of 30 m all are, to leave the lie of the land.</summary>
internal static class BareGround
{
    /// <summary>Roofs and trees are about so many metres across, where pixels are fine enough to show them.</summary>
    private const double ClutterMetres = 30;

    /// <summary>Bare ground that is no steeper than this usually differs from the mean around it by less than this slope.</summary>
    private const double GentleSlope = 0.1;
    private const double MostBumpiness = 0.016;

    /// <summary>The lie of the land is its mean over about so many metres to each side, taken twice.</summary>
    private const double LieMetres = 60;

    /// <summary>Smooths the land if it is rough even where it is gentle. The water, and the banks' heights above it, stay as they are.</summary>
    public static void Uncover(Survey survey, float[] shore)
    {
        var (grid, heights) = (survey.Grid, survey.Heights);
        if (grid.CellSize > LieMetres)
            return;
        double reach = grid.CellSize * Math.Max(1, Math.Round(Math.Clamp(survey.Map.Resolution, ClutterMetres, LieMetres) / grid.CellSize));
        float[] land = [.. shore.Select((metres, cell) => metres > 0 && !survey.Unknown[cell] ? 1f : 0)];
        float[] lie = MeanOverLand(grid, MeanOverLand(grid, heights, land, LieMetres), land, LieMetres);
        float[] near = MeanOverLand(grid, heights, land, reach);
        float[] bumps =
        [
            .. from cell in Enumerable.Range(0, grid.Count)
               where land[cell] > 0 && grid.Rise(lie, grid.CentreOf(cell), grid.CellSize).Length < GentleSlope
               select Math.Abs(heights[cell] - near[cell]),
        ];
        if (2 * bumps.Count(bump => bump > MostBumpiness * reach) <= bumps.Length)
            return;

        for (int cell = 0; cell < heights.Length; cell++)
            heights[cell] = shore[cell] > 0 ? lie[cell] : heights[cell];
        survey.Note($"its heights are as rough as roofs and trees, so the city is built on the lie of the land beneath them.");
    }

    private static float[] MeanOverLand(GridLayout grid, float[] heights, float[] land, double metres)
    {
        // Sums of floats lose less near zero.
        const float SomeLand = 0.01f;
        float middle = heights[heights.Length / 2];
        float[] sums = Blur.Within(grid, [.. heights.Zip(land, (height, weight) => (height - middle) * weight)], metres);
        float[] weights = Blur.Within(grid, land, metres);
        return [.. sums.Select((sum, cell) => weights[cell] > SomeLand ? middle + sum / weights[cell] : heights[cell])];
    }
}
