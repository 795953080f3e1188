using System.Numerics;

namespace Cityloom.Systems;

/// <summary>Up to 64 columns of numbers in one array, of which only the open ones are kept in step when rows move.</summary>
internal sealed class Columns<T>(int count, int rows) where T : unmanaged
{
    private readonly T[] values = GC.AllocateUninitializedArray<T>(count * rows);
    private ulong open;

    public int Count => count;

    public ReadOnlySpan<T> All => values;

    /// <summary>A column as it is. Only an open one holds values.</summary>
    public Span<T> this[int column] => values.AsSpan(StartOf(column), rows);

    public int StartOf(int column) => column * rows;

    public bool IsOpen(int column) => (open >> column & 1) != 0;

    /// <summary>A column, which is all zeros if it was not open before.</summary>
    public Span<T> Open(int column)
    {
        var span = this[column];
        if (!IsOpen(column))
            span.Clear();
        open |= 1UL << column;
        return span;
    }

    public void CloseAll() => open = 0;

    public void Move(int fromRow, int toRow)
    {
        for (ulong left = open; left != 0; left &= left - 1)
        {
            int start = StartOf(BitOperations.TrailingZeroCount(left));
            values[start + toRow] = values[start + fromRow];
        }
    }
}
