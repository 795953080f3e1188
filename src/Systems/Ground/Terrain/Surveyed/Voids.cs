using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Deals with the cells for which a terrain file has no height.</summary>
/// <remarks>
/// Many files leave the sea blank, so a void is water if the land comes down to sea level around it. Any other is filled from its rim;
/// if it reaches the edge of the map or of the file, it is ground that the file does not cover, and stays unknown.
/// </remarks>
internal static class Voids
{
    /// <summary>The greatest height of a shore above the sea, in metres. From 2 to 10.</summary>
    private const float ShoreHeightMetres = 5;

    /// <summary>The least depth of a shore below the higher land, in metres. From 1 to 5.</summary>
    private const float LeastFallMetres = 2;

    /// <summary>The height of the higher land is the one below which this share of the known cells lie.</summary>
    private const double HigherLand = 0.9;

    /// <summary>How often the heights in a filled gap are averaged. From 100 to 1,000.</summary>
    private const int RelaxationRounds = 300;

    /// <summary>Gives every cell a height, and marks the unknown ones.</summary>
    public static void Fill(Survey survey)
    {
        var grid = survey.Grid;
        float[] heights = survey.Heights;
        if (FillValues.Find(survey) is { } mark)
        {
            survey.Map.SampleWithout(grid, mark).CopyTo(heights, 0);
            survey.Note(Invariant($"the ground drops in a wall to {mark:0.#} m, which is taken as no data. If not, add --sea-level 0."));
        }

        bool[] blank = Array.ConvertAll(heights, height => !float.IsFinite(height));
        if (!blank.Contains(true))
            return;
        for (int cell = 0; cell < blank.Length; cell++)
        {
            heights[cell] = blank[cell] ? float.NaN : heights[cell];
            survey.Unknown[cell] |= blank[cell] && !survey.Map.Covers(grid.CentreOf(cell));
            blank[cell] &= !survey.Unknown[cell];
        }

        var voids = Patches.Of(grid, blank).ConvertAll(patch => (Patch: patch, IsOpen: survey.ReachEdge(patch.Cells())));
        var higherLand = new Lazy<float>(() => survey.Percentile(survey.KnownCells(), HigherLand));
        var water = voids.FindAll(one => IsWater(survey, one.Patch, one.IsOpen, higherLand));
        var gaps = voids.Except(water).ToList();
        water.ForEach(one => one.Patch.Fill(heights, survey.SeaLevel));
        water.ForEach(one => one.Patch.Fill(survey.BlankWater, true));
        gaps.ForEach(one => one.Patch.Fill(survey.Unknown, one.IsOpen));
        GrowInward(grid, heights, survey.SeaLevel);
        Relax(grid, heights, [.. gaps.Where(one => !one.IsOpen).SelectMany(one => one.Patch.Cells())]);

        Tell(survey, water.Sum(one => one.Patch.CellCount()), gaps.Where(one => !one.IsOpen).Sum(one => one.Patch.CellCount()));
    }

    private static void Tell(Survey survey, int wetCells, int filledCells)
    {
        if (wetCells > 0)
        {
            double below = Math.Floor(survey.Heights.Min() - ShoreHeightMetres) - 1;
            string remedy = Invariant($"If not, add --sea-level {below}.");
            survey.Note(wetCells, "have no heights and a rim near sea level, and are taken as water.", remedy);
        }

        if (survey.AreaOf(filledCells) >= Survey.SmallestWaterSquareMetres)
            survey.Note(filledCells, "have no heights, and are filled from the ground around.", "If they are water, add --water FILE.");
    }

    /// <summary>
    /// Whether a void is water. Its rim must be near sea level. One that reaches the edge may be only the end of the data, so it
    /// also needs a sea level from the user, higher land behind its rim, or the shape of a channel.
    /// </summary>
    private static bool IsWater(Survey survey, List<Run> patch, bool isOpen, Lazy<float> higherLand)
    {
        if (survey.AreaOf(patch.CellCount()) < Survey.SmallestWaterSquareMetres)
            return false;
        int[] rim = [.. survey.Grid.Spread(patch.Cells(), cell => !float.IsNaN(survey.Heights[cell]), 1).Select(found => found.Cell)];
        if (rim.Length == 0)
            return false;
        float shore = survey.Median(rim);
        return shore <= survey.SeaLevel + ShoreHeightMetres
            && (!isOpen || survey.Settings.SeaLevel is not null || shore <= higherLand.Value - LeastFallMetres || IsChannel(survey, patch));
    }

    /// <summary>Whether most of a void has land on both sides, no further apart than a river's banks.</summary>
    private static bool IsChannel(Survey survey, List<Run> patch)
    {
        var grid = survey.Grid;
        int reach = (int)(SurveyedTerrain.WidestRiverMetres / grid.CellSize);
        bool MeetsLand(int cell, Vec2 way) => Enumerable.Range(1, reach)
            .Any(steps => !float.IsNaN(survey.Heights[grid.CellAt(grid.CentreOf(cell) + way * (steps * grid.CellSize))]));
        bool IsBetween(int cell, Vec2 way) => MeetsLand(cell, way) && MeetsLand(cell, -way);
        return 2 * patch.Cells().Count(cell => IsBetween(cell, new Vec2(1, 0)) || IsBetween(cell, new Vec2(0, 1))) > patch.CellCount();
    }

    private static void GrowInward(GridLayout grid, float[] heights, float otherwise)
    {
        var known = grid.Where(cell => !float.IsNaN(heights[cell]) && MeanBeside(grid, heights, cell).Count < 4);
        foreach (var (cell, _, _) in grid.Spread(known, cell => float.IsNaN(heights[cell])))
            heights[cell] = MeanBeside(grid, heights, cell).Mean;
        if (float.IsNaN(heights[0]))
            Array.Fill(heights, otherwise);
    }

    private static (float Mean, int Count) MeanBeside(GridLayout grid, float[] heights, int cell)
    {
        float sum = 0;
        int count = 0;
        foreach (int next in grid.Beside(cell))
        {
            if (float.IsNaN(heights[next]))
                continue;
            sum += heights[next];
            count++;
        }
        return (sum / count, count);
    }

    /// <summary>Evens out the ridges left where the filling met itself, as a stretched skin would.</summary>
    private static void Relax(GridLayout grid, float[] heights, int[] cells)
    {
        for (int round = 0; round < RelaxationRounds; round++)
        {
            foreach (int cell in cells)
                heights[cell] = (heights[cell - 1] + heights[cell + 1] + heights[cell - grid.Columns] + heights[cell + grid.Columns]) / 4;
        }
    }
}
