namespace Cityloom.Ecs;

/// <summary>The values of one component for every entity of one archetype. Rows past the last entity hold defaults.</summary>
internal abstract class Column
{
    public abstract void Resize(int capacity);

    public abstract void CopyTo(int row, Column target, int targetRow);

    /// <summary>Fills a row with the last one, and clears the last.</summary>
    public abstract void RemoveAt(int row, int last);

    public abstract void CopyFrom(Column source, int rows);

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

    public override object? Box(int row) => items[row];

    public override void Unbox(int row, object? value) => items[row] = (T)value!;
}
