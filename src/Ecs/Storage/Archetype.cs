namespace Cityloom.Ecs;

/// <summary>All the entities that have exactly one set of components: a table with a row an entity.</summary>
/// <remarks>
/// Each component is one contiguous array. Fixed-size chunks, the usual alternative, grow without copying, but they would
/// cut a grid of terrain cells into pieces and put a loop around every vector loop.
/// </remarks>
internal sealed class Archetype
{
    private readonly Column[] columns;
    private readonly Column?[] columnByType;
    private Entity[] entities = [];

    public Archetype(int index, ComponentType[] types)
    {
        Index = index;
        Types = types;
        Digest = ComponentType.Digest(types);
        columns = Array.ConvertAll(types, type => type.NewColumn());
        columnByType = new Column?[types.Length == 0 ? 0 : types.Max(type => type.Index) + 1];
        for (int i = 0; i < types.Length; i++)
            columnByType[types[i].Index] = columns[i];
    }

    public int Index { get; }

    public ComponentType[] Types { get; }

    public ulong Digest { get; }

    public int Count { get; private set; }

    /// <summary>Changes whenever a row comes or goes.</summary>
    public long Version { get; private set; }

    public Entity[] Entities => entities;

    public Column? Find(ComponentType type) => type.Index < columnByType.Length ? columnByType[type.Index] : null;

    public T[]? Find<T>() => ((Column<T>?)Find(ComponentType.Of<T>()))?.Items;

    public bool Has(ComponentType type) => Find(type) is not null;

    public int CountOf(ReadOnlySpan<ComponentType> types)
    {
        int count = 0;
        foreach (var type in types)
            count += Has(type) ? 1 : 0;
        return count;
    }

    public Archetype Copy()
    {
        var copy = new Archetype(Index, Types) { Count = Count, Version = Version, entities = entities[..Count] };
        for (int i = 0; i < columns.Length; i++)
            copy.columns[i].CopyFrom(columns[i], Count);
        return copy;
    }

    public bool IsSameAs(Archetype copy) =>
        entities.AsSpan(0, Count).SequenceEqual(copy.entities.AsSpan(0, copy.Count))
        && columns.Zip(copy.columns).All(pair => pair.First.IsSameAs(pair.Second, Count));

    public void Reserve(int rows)
    {
        if (Count + rows <= entities.Length)
            return;
        int capacity = Math.Max(Count + rows, 2 * entities.Length);
        Array.Resize(ref entities, capacity);
        foreach (var column in columns)
            column.Resize(capacity);
    }

    /// <summary>Adds rows of default values and gives the first one's number.</summary>
    public int Append(int rows)
    {
        Reserve(rows);
        Version++;
        Count += rows;
        return Count - rows;
    }

    /// <summary>Adds a row to the target with the values of those components that both have.</summary>
    public int CopyTo(int row, Archetype target)
    {
        int targetRow = target.Append(1);
        target.entities[targetRow] = entities[row];
        for (int i = 0; i < columns.Length; i++)
        {
            if (target.Find(Types[i]) is { } targetColumn)
                columns[i].CopyTo(row, targetColumn, targetRow);
        }
        return targetRow;
    }

    /// <summary>Removes a row by moving the last one into it, and gives the entity that was last.</summary>
    public Entity RemoveAt(int row)
    {
        Version++;
        int last = --Count;
        foreach (var column in columns)
            column.RemoveAt(row, last);
        return entities[row] = entities[last];
    }
}
