namespace Cityloom.Systems;

/// <summary>The water of a survey, by cell.</summary>
/// <param name="Sea">Whether it is at sea level.</param>
/// <param name="Surface">The height of other water that is level, or NaN.</param>
/// <param name="Shore">Metres from the water's edge, negative in the water.</param>
/// <param name="Open">Metres from the part of the map whose water is too wide to bridge, negative within it; null if none is.</param>
internal sealed record FoundWater(bool[] Sea, float[] Surface, float[] Shore, float[]? Open)
{
    public bool IsWet(int cell) => Shore[cell] <= 0;
}

/// <summary>Tells the lakes among inland water, and makes each level. A lake is wide, or not much longer than it is wide.</summary>
internal static class Lakes
{
    /// <summary>Water whose area is more than this many times its width squared is a river. From 4 to 15.</summary>
    private const double MostLength = 8;

    /// <summary>Water of which this share is open is a lake with arms, and not a river that widens. From 0.5 to 0.9.</summary>
    private const double OpenShare = 0.6;

    /// <summary>Water that leaves the map within this many metres of sea level is the sea at high tide. From 1 to 5.</summary>
    private const float TideMetres = 2;

    /// <summary>The farthest that smoothing moves a shore, in cells.</summary>
    private const int ShoreCells = 3;

    /// <summary>How far a lake's part of the map reaches on to its shore, in cells.</summary>
    private const int MarginCells = 2;

    /// <param name="survey">Its heights are changed.</param>
    /// <param name="water">Its surface is filled in for every lake.</param>
    /// <param name="inland">The water that may be lakes: all but the sea, and rivers that are given as lines.</param>
    /// <returns>Metres from the part of the map whose water is lakes, negative within it; null if there are none.</returns>
    public static float[]? Find(Survey survey, FoundWater water, bool[] inland)
    {
        var grid = survey.Grid;
        if (!inland.Contains(true))
            return null;
        var isLake = new bool[grid.Count];
        foreach (var patch in Patches.Of(grid, grid.Map(cell => inland[cell] && water.IsWet(cell))))
            Array.ForEach(LakeIn(survey, water, [.. patch.Cells()]), cell => isLake[cell] = true);
        foreach (var lake in Patches.Of(grid, isLake))
            lake.Fill(water.Surface, survey.Median(lake.Cells()));
        Level(survey, water, isLake);
        if (!isLake.Contains(true))
            return null;

        // The lakes' part of the map reaches on to their shores.
        foreach (var (cell, _, _) in grid.Spread(grid.Where(cell => isLake[cell]), cell => !water.IsWet(cell), MarginCells))
            isLake[cell] = true;
        return SignedDistance.Of(grid, Array.ConvertAll(isLake, within => within ? -1f : 1f));
    }

    /// <summary>Carries each level surface out to its smoothed shore, where the first cell of land holds it in.</summary>
    private static void Level(Survey survey, FoundWater water, bool[] isLake)
    {
        var grid = survey.Grid;
        float[] heights = survey.Heights;
        float[] surface = water.Surface;
        int[] LevelCells() => grid.Where(cell => !float.IsNaN(surface[cell]) && water.IsWet(cell));
        foreach (var (cell, _, from) in grid.Spread(LevelCells(), cell => water.IsWet(cell) && !water.Sea[cell], ShoreCells))
        {
            surface[cell] = surface[from];
            isLake[cell] = isLake[from];
        }

        int[] level = LevelCells();
        foreach (int cell in level)
            heights[cell] = surface[cell];
        foreach (var (cell, _, from) in grid.Spread(level, cell => !water.IsWet(cell), 1))
            heights[cell] = Math.Max(heights[cell], surface[from]);
    }

    private static int[] LakeIn(Survey survey, FoundWater water, int[] cells)
    {
        bool leavesMap = survey.ReachEdge(cells);
        bool isTidal = leavesMap && Math.Abs(survey.Median(cells) - survey.SeaLevel) < TideMetres;
        if (isTidal || survey.Grid.Spread(cells, cell => water.Sea[cell] && water.IsWet(cell), 1).Any())
            return [];
        int[] wide = Array.FindAll(cells, cell => water.Open?[cell] <= 0);
        double width = -2 * cells.Min(cell => water.Shore[cell]);
        double area = survey.AreaOf(cells.Length);
        bool isRound = !leavesMap && area < MostLength * width * width && area >= Survey.SmallestWaterSquareMetres / 2;
        return isRound || wide.Length >= OpenShare * cells.Length ? cells : wide;
    }
}
