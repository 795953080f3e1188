namespace Cityloom.Systems;

/// <summary>
/// Finds a number such as 0 or -999 that a file has for no data without saying so, as in the corners that gdalwarp leaves.
/// </summary>
/// <remarks>Land comes down to a real sea somewhere. To such a number it drops in a wall, all the way round.</remarks>
internal static class FillValues
{
    /// <summary>So large a share of the rim must stand so many metres higher, once the ground's own slope is taken off.</summary>
    private const double WalledShare = 0.9;
    private const float WallMetres = 15;

    /// <summary>Sampling blurs a wall over so many pixels and cells.</summary>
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

    /// <summary>The ground beyond the ramp, and as far again, shows how high it would be at the cells if it went on as it does.</summary>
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
