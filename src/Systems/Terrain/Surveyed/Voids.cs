namespace Cityloom.Systems;

/// <summary>Deals with the cells for which a terrain file has no height.</summary>
/// <remarks>
/// A void whose rim lies mostly at sea level is water, since many files leave the sea blank. Any other is filled from its rim;
/// if it reaches the edge of the map it is ground that the file does not cover, and stays unknown.
/// </remarks>
internal static class Voids
{
    private const float ShoreHeightMetres = 5;
    private const int RelaxationRounds = 300;

    /// <summary>Gives every cell a height, and marks the unknown ones; null if there was no void.</summary>
    public static bool[]? Fill(GridLayout grid, float[] heights, float seaLevel)
    {
        bool[] unknown = Array.ConvertAll(heights, height => !float.IsFinite(height));
        if (!unknown.Contains(true))
            return null;

        foreach (var patch in Patches.Of(grid, unknown))
        {
            patch.Fill(heights, float.NaN);
            int[] rim = [.. patch.Cells().SelectMany(cell => Neighbours(grid, cell)).Where(cell => !float.IsNaN(heights[cell]))];
            bool isWater = 2 * rim.Count(cell => heights[cell] <= seaLevel + ShoreHeightMetres) > rim.Length;
            bool reachesEdge = patch.Cells().Any(cell => Neighbours(grid, cell).Count() < 4);
            if (isWater || rim.Length == 0)
                patch.Fill(heights, seaLevel);
            else
                GrowInward(grid, heights, rim);
            if (!isWater && !reachesEdge)
                Relax(grid, heights, [.. patch.Cells()]);
            patch.Fill(unknown, !isWater && reachesEdge);
        }
        return unknown;
    }

    private static void GrowInward(GridLayout grid, float[] heights, int[] rim)
    {
        for (var open = new Queue<int>(rim); open.TryDequeue(out int known);)
        {
            foreach (int cell in Neighbours(grid, known).Where(cell => float.IsNaN(heights[cell])))
            {
                heights[cell] = Neighbours(grid, cell).Select(other => heights[other]).Where(float.IsFinite).Average();
                open.Enqueue(cell);
            }
        }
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

    private static IEnumerable<int> Neighbours(GridLayout grid, int cell)
    {
        if (cell % grid.Columns > 0)
            yield return cell - 1;
        if (cell % grid.Columns < grid.Columns - 1)
            yield return cell + 1;
        if (cell >= grid.Columns)
            yield return cell - grid.Columns;
        if (cell < grid.Count - grid.Columns)
            yield return cell + grid.Columns;
    }
}
