namespace Cityloom.Systems;

/// <summary>
/// Finds a number such as 0 or -999 that a file has for no data without saying so, as in the corners that gdalwarp leaves.
/// </summary>
/// <remarks>Land comes down to a real sea somewhere. To such a number it drops in a wall, all the way round.</remarks>
internal static class FillValues
{
    /// <summary>The share of the rim that must be a wall. From 0.7 to 1.</summary>
    private const double WalledShare = 0.9;

    /// <summary>The least height of a wall, in metres, after the ground's own slope is subtracted. From 5 to 50.</summary>
    private const float WallMetres = 15;

    /// <summary>Sampling blurs a wall into a ramp. This is its width, in units of one pixel plus one cell.</summary>
    private const double Ramp = 1.5;

    /// <returns>The number, if there is one.</returns>
    public static float? Find(Survey survey)
    {
        var heights = survey.Heights;
        float lowest = heights.Where(float.IsFinite).DefaultIfEmpty(1).Min();
        if (survey.Settings is not { SeaLevel: null, HeightRange: null } || lowest > 0)
            return null;
        int[] cells = survey.Grid.Where(cell => heights[cell] == lowest);
        return cells.Length > 1 && IsWalled(survey, cells, lowest) ? lowest : null;
    }

    /// <summary>Extends the slope between one and two ramp widths away back to the cells, and tests if it ends high above them.</summary>
    private static bool IsWalled(Survey survey, int[] cells, float level)
    {
        var heights = survey.Heights;
        int ramp = (int)Math.Ceiling(Ramp * (survey.Map.Resolution / survey.Grid.CellSize + 1));
        var atRamp = new Dictionary<int, float>();
        int rim = 0, walled = 0;
        foreach (var (cell, steps, from) in survey.Grid.Spread(cells, cell => float.IsFinite(heights[cell]), 2 * ramp))
        {
            if (steps >= ramp)
                atRamp[cell] = steps == ramp ? heights[cell] : atRamp[from];
            if (steps < 2 * ramp)
                continue;
            rim++;
            walled += Math.Min(atRamp[cell], 2 * atRamp[cell] - heights[cell]) > level + WallMetres ? 1 : 0;
        }
        return rim > 0 && walled >= WalledShare * rim;
    }
}
