using System.Diagnostics.CodeAnalysis;

namespace Cityloom.Ecs;

/// <summary>Holds entities and their components.</summary>
/// <remarks>
/// An entity is a handle, and its components are plain values. Entities with the same set of components share an archetype,
/// which keeps each component in one array. Creating or destroying an entity, or adding or removing a component, is a
/// structural change: it moves rows, so references and spans taken before it must not be used after it.
/// Worlds share nothing. Many threads may read one world as long as none changes it.
/// </remarks>
public sealed partial class World
{
    private readonly ArchetypeList archetypes = new();
    private readonly EntitySlots slots = new();

    /// <summary>The number of living entities.</summary>
    public int Size => slots.Count;

    /// <summary>Creates an entity with no components.</summary>
    public Entity Create() => CreateMany(1).Entities[0];

    /// <summary>Creates an entity with one component.</summary>
    public Entity Create<T>(in T component)
    {
        var row = CreateMany(1, ComponentType.Of<T>());
        row.GetSpan<T>()[0] = component;
        return row.Entities[0];
    }

    /// <summary>Creates an entity with two components.</summary>
    public Entity Create<T1, T2>(in T1 first, in T2 second)
    {
        var row = CreateMany(1, ComponentType.Of<T1>(), ComponentType.Of<T2>());
        row.GetSpan<T1>()[0] = first;
        row.GetSpan<T2>()[0] = second;
        return row.Entities[0];
    }

    /// <summary>Creates an entity with three components.</summary>
    public Entity Create<T1, T2, T3>(in T1 first, in T2 second, in T3 third)
    {
        var row = CreateMany(1, ComponentType.Of<T1>(), ComponentType.Of<T2>(), ComponentType.Of<T3>());
        row.GetSpan<T1>()[0] = first;
        row.GetSpan<T2>()[0] = second;
        row.GetSpan<T3>()[0] = third;
        return row.Entities[0];
    }

    /// <summary>Creates entities with default components in consecutive rows, and gives those rows to fill.</summary>
    public Chunk CreateMany(int count, params ReadOnlySpan<ComponentType> types)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        RefuseInsideQuery(nameof(Create));
        var archetype = archetypes.Exactly(types);
        int first = archetype.Append(count);
        slots.Take(archetype.Entities.AsSpan(first, count), archetype.Index, first);
        return new Chunk(archetype, first, count);
    }

    /// <summary>Makes room for more entities with exactly these components, so that moving them there allocates nothing.</summary>
    public void Reserve(int count, params ReadOnlySpan<ComponentType> types)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        RefuseInsideQuery(nameof(Reserve));
        archetypes.Exactly(types).Reserve(count);
    }

    /// <summary>Destroys an entity; the last entity of its archetype takes its row.</summary>
    public void Destroy(Entity entity)
    {
        RefuseInsideQuery(nameof(Destroy));
        var (archetype, row) = Locate(entity, nameof(Destroy));
        Vacate(archetype, row);
        slots.Release(entity);
    }

    /// <summary>Whether the handle still stands for an entity.</summary>
    public bool IsAlive(Entity entity) => slots.IsAlive(entity);

    /// <summary>Whether the entity has the component.</summary>
    public bool Has<T>(Entity entity) => Locate(entity, nameof(Has)).Archetype.Has(ComponentType.Of<T>());

    /// <summary>A reference to a component that the entity has.</summary>
    public ref T Get<T>(Entity entity) => ref Reference<T>(entity, nameof(Get));

    /// <summary>Replaces a component that the entity has.</summary>
    public void Set<T>(Entity entity, in T component) => Reference<T>(entity, nameof(Set)) = component;

    /// <summary>Copies the component out if the entity has it.</summary>
    public bool TryGet<T>(Entity entity, [MaybeNullWhen(false)] out T component)
    {
        var (archetype, row) = Locate(entity, nameof(TryGet));
        var column = archetype.Find<T>();
        component = column is null ? default : column[row];
        return column is not null;
    }

    /// <summary>Boxed copies of all the entity's components, for inspectors and debugging.</summary>
    public object?[] GetAllComponents(Entity entity)
    {
        var (archetype, row) = Locate(entity, nameof(GetAllComponents));
        return Array.ConvertAll(archetype.Types, type => archetype.Find(type)!.Box(row));
    }

    /// <summary>Gives the entity a component that it does not have yet.</summary>
    public void Add<T>(Entity entity, T component)
    {
        Extend(entity, ComponentType.Of<T>());
        Get<T>(entity) = component;
    }

    /// <summary>Gives the entity two components in one move.</summary>
    public void Add<T1, T2>(Entity entity, T1 first, T2 second)
    {
        Extend(entity, ComponentType.Of<T1>(), ComponentType.Of<T2>());
        Get<T1>(entity) = first;
        Get<T2>(entity) = second;
    }

    /// <summary>Takes away a component that the entity has.</summary>
    public void Remove<T>(Entity entity)
    {
        RefuseInsideQuery(nameof(Remove));
        var (source, row) = Locate(entity, nameof(Remove));
        if (!source.Has(ComponentType.Of<T>()))
            throw Lacks<T>(entity, nameof(Remove));
        Move(entity, source, row, archetypes.Without(source, ComponentType.Of<T>()));
    }

    private static InvalidOperationException Lacks<T>(Entity entity, string operation) =>
        new($"{operation}: {entity} has no {typeof(T).Name}. Ask with Has or TryGet, or give it one with Add.");

    private ref T Reference<T>(Entity entity, string operation)
    {
        var (archetype, row) = Locate(entity, operation);
        return ref (archetype.Find<T>() ?? throw Lacks<T>(entity, operation))[row];
    }

    private (Archetype Archetype, int Row) Locate(Entity entity, string operation)
    {
        if (!slots.IsAlive(entity))
            throw new InvalidOperationException($"{operation}: {entity} is not alive. Ask IsAlive before using a handle that you kept.");
        var (archetype, row) = slots.Locate(entity);
        return (archetypes[archetype], row);
    }

    private void Extend(Entity entity, params ReadOnlySpan<ComponentType> added)
    {
        RefuseInsideQuery(nameof(Add));
        var (source, row) = Locate(entity, nameof(Add));
        for (int i = 0; i < added.Length; i++)
        {
            if (source.Has(added[i]) || (i > 0 && added[i] == added[i - 1]))
                throw new InvalidOperationException($"Add: {entity} would have {added[i]} twice. Change the one it has with Set.");
        }
        Move(entity, source, row, archetypes.With(source, added));
    }

    private void Move(Entity entity, Archetype source, int row, Archetype target)
    {
        int targetRow = source.CopyTo(row, target);
        Vacate(source, row);
        slots.Move(entity, target.Index, targetRow);
    }

    private void Vacate(Archetype archetype, int row) => slots.Move(archetype.RemoveAt(row), archetype.Index, row);
}
