using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Finds the lakes and rivers that a height model shows as level surfaces.</summary>
/// <remarks>A terrace of rounded heights is level too, but has lower ground on one side and only the next step on the other.</remarks>
internal static class LevelWater
{
    /// <summary>The distance from the water at which banks are measured: the larger of these, in metres and in pixels.</summary>
    private const double BankReachMetres = 60;
    private const double BankReachPixels = 2;

    /// <summary>The least median height of the banks: the larger of these, in metres and in the file's steps of height.</summary>
    private const double LeastBankMetres = 1.25;
    private const double LeastBankSteps = 1.5;

    /// <summary>The ground may fall away from this share of the rim, as it does at a dam. From 0.1 to 0.4.</summary>
    private const double DamShare = 0.25;

    /// <summary>Ground within this many metres of the water's level counts as water. From 0.1 to 0.5.</summary>
    private const float EdgeMetres = 0.25f;

    /// <summary>
    /// A little low ground between two reaches of a river counts as water. Its greatest height is the smaller of these: a share of
    /// the banks' height, and a height in metres.
    /// </summary>
    private const float ShoalShare = 0.25f;
    private const float MostShoalMetres = 2;

    /// <summary>The least area of water, in pixels. A smaller patch may be level by chance.</summary>
    private const double FewestPixels = 9;

    /// <summary>Half the least width of water, in pixels. Sampling makes thinner level strips between equal pixels and at edges.</summary>
    private const double LeastHalfWidthPixels = 0.6;

    /// <summary>Ground with less rise over run than this could hold a city. From 0.05 to 0.25.</summary>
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
        var grid = survey.Grid;
        float[] heights = survey.Heights;
        float level = heights[patch[0].FirstCell];
        int reach = 1 + (int)Math.Ceiling(Math.Max(BankReachMetres, BankReachPixels * survey.Map.Resolution) / grid.CellSize);
        var around = grid.Spread(patch.Cells(), cell => !survey.Unknown[cell], reach).ToList();
        int[] rim = [.. around.Where(found => found.Steps == reach).Select(found => found.Cell)];
        double halfWidth = grid.CellSize * patch.CellCount() / around.Count(found => found.Steps == 1);
        if (rim.Length == 0 || halfWidth < LeastHalfWidthPixels * survey.Map.Resolution)
            return null;

        float bank = survey.Median(rim) - level;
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
        double above = NextDecimetreAbove(largest.Level);
        survey.Note(largest.Cells.Length, "lie level, and are taken as land.", Invariant($"If they are water, add --sea-level {above}."));
        return true;
    }

    private static double NextDecimetreAbove(float metres) => Math.Ceiling(10 * metres + 0.1) / 10;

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
