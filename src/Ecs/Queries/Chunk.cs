namespace Cityloom.Ecs;

/// <summary>Consecutive entities with the same components, each component as one span.</summary>
public readonly struct Chunk
{
    private readonly Archetype archetype;
    private readonly int first;

    internal Chunk(Archetype archetype, int first, int count) => (this.archetype, this.first, Count) = (archetype, first, count);

    /// <summary>The number of entities, which is the length of every span.</summary>
    public int Count { get; }

    /// <summary>The entities, row by row.</summary>
    public ReadOnlySpan<Entity> Entities => archetype.Entities.AsSpan(first, Count);

    /// <summary>The components that these entities have.</summary>
    public ReadOnlySpan<ComponentType> Types => archetype.Types;

    /// <summary>Identifies the archetype within its world.</summary>
    internal int Archetype => archetype.Index;

    /// <summary>Changes whenever the archetype gains or loses a row, so that a cache kept by row can tell that it is stale.</summary>
    internal long Version => archetype.Version;

    /// <summary>Whether these entities have the component.</summary>
    public bool Has<T>() => archetype.Has(ComponentType.Of<T>());

    /// <summary>One component of every entity, to read or write in place.</summary>
    public Span<T> GetSpan<T>()
    {
        var column = archetype.Find<T>()
            ?? throw new InvalidOperationException($"GetSpan: these entities have no {typeof(T).Name}. Name it in the query's WithAll.");
        return column.AsSpan(first, Count);
    }

    /// <summary>A boxed copy of one entity's component, for code that learns of types only as it runs.</summary>
    internal object? GetBoxed(ComponentType type, int row) => ColumnOf(type, row).Box(first + row);

    /// <summary>Replaces one entity's component with a boxed value.</summary>
    internal void SetBoxed(ComponentType type, int row, object? value) => ColumnOf(type, row).Unbox(first + row, value);

    private Column ColumnOf(ComponentType type, int row) =>
        (uint)row >= (uint)Count ? throw new ArgumentOutOfRangeException(nameof(row))
        : archetype.Find(type) ?? throw new InvalidOperationException($"These entities have no {type}. Look in Types first.");
}
