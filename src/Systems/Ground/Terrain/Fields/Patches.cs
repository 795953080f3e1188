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
            int cell = row * grid.Columns;
            while (true)
            {
                int gap = marked[cell..end].IndexOf(true);
                if (gap < 0)
                    break;
                cell += gap;
                int length = marked[cell..end].IndexOf(false);
                if (length < 0)
                    length = end - cell;
                runs.Add(new Run(cell, length));
                cell += length;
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
