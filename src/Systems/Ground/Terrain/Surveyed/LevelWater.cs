using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Finds the lakes and rivers that a height model shows as level surfaces.</summary>
/// <remarks>A terrace of rounded heights is level too, but has lower ground on one side and only the next step on the other.</remarks>
internal static class LevelWater
{
    /// <summary>The banks are measured so many metres, and at least so many pixels, from the water.</summary>
    private const double BankReachMetres = 60;
    private const double BankReachPixels = 2;

    /// <summary>Half of the banks must be higher than so many metres, and so many of the file's steps.</summary>
    private const double LeastBankMetres = 1.25;
    private const double LeastBankSteps = 1.5;

    /// <summary>The ground may fall away from this share of the rim, as it does at a dam.</summary>
    private const double DamShare = 0.25;

    /// <summary>Ground within so many metres of the level is at it.</summary>
    private const float EdgeMetres = 0.25f;

    /// <summary>
    /// Between two reaches of a river, ground is water up to this share of their banks' height, if there is little of it.
    /// </summary>
    private const float ShoalShare = 0.25f;
    private const float MostShoalMetres = 2;

    /// <summary>Less may be level by chance, or lie between two equal pixels, or beyond the middle of a file's last.</summary>
    private const double FewestPixels = 9;
    private const double LeastHalfWidthPixels = 0.6;

    private const double GentleSlope = 0.15;

    /// <returns>The height of the water in each cell, or NaN.</returns>
    public static float[] Find(Survey survey, bool[] sea)
    {
        float[] surface = [.. Enumerable.Repeat(float.NaN, sea.Length)];
        if (survey.Settings.Water == CitySettings.NoLakes)
            return surface;
        double smallest = Math.Max(Survey.SmallestWaterSquareMetres, FewestPixels * Math.Pow(survey.Map.Resolution, 2));
        var patches = survey.LevelPatches(smallest).Where(patch => !sea[patch[0].FirstCell]);
        var bodies = patches.Select(patch => BodyOf(survey, patch)).OfType<Body>().ToList();
        if (bodies.Count == 0 || IsBuildingSite(survey, bodies))
            return surface;

        foreach (var body in bodies)
            Array.ForEach(body.Cells, cell => surface[cell] = body.Level);
        foreach (var body in bodies)
            JoinReaches(survey, body, surface);
        survey.Note(surface.Count(float.IsFinite), "lie level between banks, and are taken as water.", "If not, add --water none.");
        return surface;
    }

    private static Body? BodyOf(Survey survey, List<Run> patch)
    {
        var (grid, heights) = (survey.Grid, survey.Heights);
        float level = heights[patch[0].FirstCell];
        int reach = 1 + (int)Math.Ceiling(Math.Max(BankReachMetres, BankReachPixels * survey.Map.Resolution) / grid.CellSize);
        var around = grid.Spread(patch.Cells(), cell => !survey.Unknown[cell], reach).ToList();
        int[] rim = [.. around.Where(found => found.Steps == reach).Select(found => found.Cell)];
        double halfWidth = grid.CellSize * patch.CellCount() / around.Count(found => found.Steps == 1);
        if (rim.Length == 0 || halfWidth < LeastHalfWidthPixels * survey.Map.Resolution)
            return null;

        float bank = survey.Percentile(rim, 0.5) - level;
        bool fallsAway = survey.Percentile(rim, DamShare) < level - 2 * EdgeMetres;
        if (fallsAway || bank < Math.Max(LeastBankMetres, LeastBankSteps * survey.Map.HeightStep))
            return null;
        var edge = around.Select(found => found.Cell).Where(cell => Math.Abs(heights[cell] - level) < EdgeMetres);
        return new Body([.. patch.Cells(), .. edge], level, bank);
    }

    /// <summary>
    /// On ground that was made in a terrain tool, and so has no place on Earth, a level floor is often meant to be built on.
    /// </summary>
    private static bool IsBuildingSite(Survey survey, List<Body> bodies)
    {
        if (survey.Map.Origin is not null)
            return false;
        var grid = survey.Grid;
        var largest = bodies.MaxBy(body => body.Cells.Length)!;
        int gentle = survey.KnownCells().Count(cell => grid.Rise(survey.Heights, grid.CentreOf(cell), grid.CellSize).Length < GentleSlope);
        bool isChosen = survey.Settings.Center is not null && largest.Cells.Contains(grid.CellAt(default));
        if (!isChosen && 2 * largest.Cells.Length < gentle)
            return false;
        double above = Math.Ceiling(10 * largest.Level + 0.1) / 10;
        survey.Note(largest.Cells.Length, "lie level, and are taken as land.", Invariant($"If they are water, add --sea-level {above}."));
        return true;
    }

    /// <summary>A river is flattened in reaches, and between them a model may show a slope or the ghost of a bridge.</summary>
    private static void JoinReaches(Survey survey, Body body, float[] surface)
    {
        float shoal = Math.Min(MostShoalMetres, ShoalShare * body.Bank);
        bool IsLow(int cell) => !survey.Unknown[cell] && Math.Abs(survey.Heights[cell] - body.Level) < shoal;
        int[] low = [.. survey.Grid.Spread(body.Cells, IsLow).Select(found => found.Cell)];
        int[] gaps = Array.FindAll(low, cell => float.IsNaN(surface[cell]));
        int others = low.Length - gaps.Length;
        if (others > 0 && 2 * gaps.Length < others + body.Cells.Length)
            Array.ForEach(gaps, cell => surface[cell] = body.Level);
    }

    /// <param name="Cells">Those that it covers.</param>
    /// <param name="Level">Its height.</param>
    /// <param name="Bank">How high its banks usually are above that.</param>
    private sealed record Body(int[] Cells, float Level, float Bank);
}
