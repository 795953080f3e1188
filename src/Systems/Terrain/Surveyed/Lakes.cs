namespace Cityloom.Systems;

/// <summary>Tells the lakes among inland water, and makes each level. A lake is wide, or not much longer than it is wide.</summary>
internal static class Lakes
{
    /// <summary>Water with more than so many times the square of its width is a river.</summary>
    private const double MostLength = 8;

    /// <summary>Water of which this share is open is a lake with arms, and not a river that widens.</summary>
    private const double OpenShare = 0.6;

    /// <summary>Open water that leaves the map within so many metres of sea level is the sea at high tide.</summary>
    private const float TideMetres = 2;

    /// <summary>Smoothing may move a shore by so many cells.</summary>
    private const int ShoreCells = 3;

    /// <param name="survey">Its heights are changed.</param>
    /// <param name="surface">The height of level water, or NaN. It is filled in for every lake.</param>
    /// <param name="inland">The water that may be lakes: all but the sea, and rivers that are given as lines.</param>
    /// <param name="shore">Metres from the water's edge, negative in the water.</param>
    /// <param name="open">Metres from the part of the map whose water is open, negative within it; null if none is.</param>
    /// <returns>Metres from the part of the map whose water is lakes, negative within it; null if there are none.</returns>
    public static float[]? Find(Survey survey, float[] surface, bool[] inland, float[] shore, float[]? open)
    {
        var (grid, heights) = (survey.Grid, survey.Heights);
        var isLake = new bool[grid.Count];
        foreach (var patch in Patches.Of(grid, [.. inland.Select((isInland, cell) => isInland && shore[cell] <= 0)]))
            Array.ForEach(LakeIn(survey, [.. patch.Cells()], shore, open), cell => isLake[cell] = true);
        foreach (var lake in Patches.Of(grid, isLake))
            lake.Fill(surface, survey.Percentile(lake.Cells(), 0.5));

        int[] level = [.. Enumerable.Range(0, grid.Count).Where(cell => !float.IsNaN(surface[cell]) && shore[cell] <= 0)];
        foreach (var (cell, _, from) in grid.Spread(level, cell => shore[cell] <= 0, ShoreCells))
        {
            surface[cell] = surface[from];
            isLake[cell] = isLake[from];
        }

        // The first cell of land holds the water in.
        level = [.. Enumerable.Range(0, grid.Count).Where(cell => !float.IsNaN(surface[cell]) && shore[cell] <= 0)];
        Array.ForEach(level, cell => heights[cell] = surface[cell]);
        foreach (var (cell, _, from) in grid.Spread(level, cell => shore[cell] > 0, 1))
        {
            heights[cell] = Math.Max(heights[cell], surface[from]);
            isLake[cell] = isLake[from];
        }

        if (!isLake.Contains(true))
            return null;
        foreach (var (cell, _, _) in grid.Spread([.. Enumerable.Range(0, grid.Count).Where(cell => isLake[cell])], cell => shore[cell] > 0, 1))
            isLake[cell] = true;
        return SignedDistance.Of(grid, Array.ConvertAll(isLake, within => within ? -1f : 1f));
    }

    private static int[] LakeIn(Survey survey, int[] cells, float[] shore, float[]? open)
    {
        bool leavesMap = survey.ReachEdge(cells);
        if (leavesMap && Math.Abs(survey.Percentile(cells, 0.5) - survey.SeaLevel) < TideMetres)
            return [];
        int[] wide = Array.FindAll(cells, cell => open?[cell] <= 0);
        double width = -2 * cells.Min(cell => shore[cell]), area = survey.AreaOf(cells.Length);
        bool isRound = !leavesMap && area < MostLength * width * width && area >= Survey.SmallestWaterSquareMetres / 2;
        return isRound || wide.Length >= OpenShare * cells.Length ? cells : wide;
    }
}
