using System.Numerics;

namespace Cityloom.Agents;

/// <summary>
/// The exact distance from each patch to the nearest of some others, up to a reach. A change costs only its surroundings.
/// </summary>
internal sealed class DistanceField
{
    private readonly int columns;
    private readonly int rows;
    private readonly int reach;
    private readonly int side;
    private readonly ushort[] squares;

    /// <summary>The squared distances around one source.</summary>
    private readonly ushort[] stamp;

    public DistanceField(GridLayout grid, int reach)
    {
        columns = grid.Columns;
        rows = grid.Rows;
        this.reach = reach;
        side = 2 * reach + 1;
        squares = new ushort[grid.Count];
        Array.Fill(squares, (ushort)(reach * reach));
        stamp = [.. from y in Enumerable.Range(-reach, side) from x in Enumerable.Range(-reach, side) select (ushort)(x * x + y * y)];
    }

    /// <summary>In patches.</summary>
    public double this[int patch] => Math.Sqrt(squares[patch]);

    public void Add(int source)
    {
        var (row, column) = Math.DivRem(source, columns);
        int west = Math.Max(0, column - reach);
        int width = Math.Min(columns, column + reach + 1) - west;
        for (int y = Math.Max(0, row - reach); y < Math.Min(rows, row + reach + 1); y++)
            Lower(squares.AsSpan(y * columns + west, width), stamp.AsSpan((y - row + reach) * side + west - column + reach, width));
    }

    public void Remove(IReadOnlyCollection<int> sources)
    {
        if (sources.Count == 0)
            return;
        int[] kept = [.. Around(sources, 2 * reach).Where(patch => squares[patch] == 0).Except(sources)];
        foreach (int patch in Around(sources, reach))
            squares[patch] = (ushort)(reach * reach);
        Array.ForEach(kept, Add);
    }

    private static void Lower(Span<ushort> line, ReadOnlySpan<ushort> to)
    {
        int i = 0;
        for (; i + Vector<ushort>.Count <= line.Length; i += Vector<ushort>.Count)
            Vector.Min(new Vector<ushort>(line[i..]), new Vector<ushort>(to[i..])).CopyTo(line[i..]);
        for (; i < line.Length; i++)
            line[i] = Math.Min(line[i], to[i]);
    }

    private IEnumerable<int> Around(IReadOnlyCollection<int> patches, int margin)
    {
        int west = Math.Max(0, patches.Min(patch => patch % columns) - margin);
        int east = Math.Min(columns - 1, patches.Max(patch => patch % columns) + margin);
        int north = Math.Min(rows - 1, patches.Max() / columns + margin);
        for (int row = Math.Max(0, patches.Min() / columns - margin); row <= north; row++)
        {
            for (int column = west; column <= east; column++)
                yield return row * columns + column;
        }
    }
}
