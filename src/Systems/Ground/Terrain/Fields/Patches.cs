namespace Cityloom.Systems;

/// <summary>Consecutive cells of one row of a grid.</summary>
internal readonly record struct Run(int FirstCell, int Length);

/// <summary>Finds the connected patches of the marked cells of a grid. Cells connect by their sides.</summary>
internal static class Patches
{
    /// <summary>Each patch as its runs, in the order of their first cells.</summary>
    public static List<List<Run>> Of(GridLayout grid, ReadOnlySpan<bool> marked)
    {
        var runs = new List<Run>();
        for (int row = 0; row < grid.Rows; row++)
        {
            int end = (row + 1) * grid.Columns;
            for (int cell = row * grid.Columns; marked[cell..end].IndexOf(true) is >= 0 and var gap; cell += runs[^1].Length)
            {
                cell += gap;
                runs.Add(new Run(cell, marked[cell..end].IndexOf(false) is >= 0 and var length ? length : end - cell));
            }
        }

        // Moved down a row, a run overlaps exactly the runs that it touches.
        var sets = new DisjointSets(runs.Count);
        for (int run = 0, below = 0; run < runs.Count; run++)
        {
            int first = runs[run].FirstCell - grid.Columns;
            while (runs[below].FirstCell + runs[below].Length <= first)
                below++;
            for (int other = below; runs[other].FirstCell < first + runs[run].Length; other++)
                sets.Join(run, other);
        }
        return [.. Enumerable.Range(0, runs.Count).GroupBy(sets.Find, run => runs[run]).Select(patch => patch.ToList())];
    }

    public static int CellCount(this List<Run> patch) => patch.Sum(run => run.Length);

    public static IEnumerable<int> Cells(this List<Run> patch) => patch.SelectMany(run => Enumerable.Range(run.FirstCell, run.Length));

    public static void Fill<T>(this List<Run> patch, Span<T> grid, T value)
    {
        foreach (var run in patch)
            grid.Slice(run.FirstCell, run.Length).Fill(value);
    }
}
