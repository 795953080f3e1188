namespace Cityloom.Systems;

/// <summary>Goes through all the cells of a grid.</summary>
internal static class CellQueries
{
    public static T[] Map<T>(this GridLayout grid, Func<int, T> valueOf)
    {
        var values = new T[grid.Count];
        for (int cell = 0; cell < values.Length; cell++)
            values[cell] = valueOf(cell);
        return values;
    }

    public static int[] Where(this GridLayout grid, Func<int, bool> test)
    {
        var cells = new List<int>();
        for (int cell = 0; cell < grid.Count; cell++)
        {
            if (test(cell))
                cells.Add(cell);
        }
        return [.. cells];
    }
}
