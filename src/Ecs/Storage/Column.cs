using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cityloom.Ecs;

/// <summary>The values of one component for every entity of one archetype. Rows past the last entity hold defaults.</summary>
internal abstract class Column
{
    public abstract void Resize(int capacity);

    public abstract void CopyTo(int row, Column target, int targetRow);

    /// <summary>Fills a row with the last one, and clears the last.</summary>
    public abstract void RemoveAt(int row, int last);

    public abstract void CopyFrom(Column source, int rows);

    /// <summary>Whether the first rows equal another column's. An array equals only itself.</summary>
    public abstract bool IsSameAs(Column other, int rows);

    public abstract object? Box(int row);

    public abstract void Unbox(int row, object? value);
}

internal sealed class Column<T> : Column
{
    private T[] items = [];

    public T[] Items => items;

    public override void Resize(int capacity) => Array.Resize(ref items, capacity);

    public override void CopyTo(int row, Column target, int targetRow) => ((Column<T>)target).items[targetRow] = items[row];

    public override void RemoveAt(int row, int last)
    {
        items[row] = items[last];
        items[last] = default!;
    }

    public override void CopyFrom(Column source, int rows) => items = ((Column<T>)source).items.AsSpan(0, rows).ToArray();

    public override bool IsSameAs(Column other, int rows)
    {
        var these = items.AsSpan(0, rows);
        var those = ((Column<T>)other).items.AsSpan(0, rows);
        return RuntimeHelpers.IsReferenceOrContainsReferences<T>()
            ? these.SequenceEqual(those, comparer: null)
            : BytesOf(these).SequenceEqual(BytesOf(those));
    }

    public override object? Box(int row) => items[row];

    public override void Unbox(int row, object? value) => items[row] = (T)value!;

    private static Span<byte> BytesOf(Span<T> values) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), checked(values.Length * Unsafe.SizeOf<T>()));
}
