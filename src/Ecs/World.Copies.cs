namespace Cityloom.Ecs;

// Copies are shallow: a component that holds an array shares it with its copy.
public sealed partial class World
{
    /// <summary>A chunk for each archetype, the empty ones too, in the order in which queries visit them.</summary>
    public Chunk[] GetChunks() => [.. archetypes.All.Select(archetype => new Chunk(archetype, 0, archetype.Count))];

    /// <summary>Creates an entity with the same components as another.</summary>
    public Entity Duplicate(Entity entity)
    {
        RefuseInsideQuery(nameof(Duplicate));
        var (archetype, row) = Locate(entity, nameof(Duplicate));
        int copy = archetype.CopyTo(row, archetype);
        slots.Take(archetype.Entities.AsSpan(copy, 1), archetype.Index, copy);
        return archetype.Entities[copy];
    }

    /// <summary>Makes this world the same as another: its entities, their handles and their order.</summary>
    public void CopyFrom(World other)
    {
        RefuseInsideQuery(nameof(CopyFrom));
        archetypes.CopyFrom(other.archetypes);
        slots.CopyFrom(other.slots);
    }

    /// <summary>Whether this world has the entities and components that it had when a copy of it was made.</summary>
    internal bool IsAsCopied(World copy) => archetypes.All.All(archetype =>
        archetype.Index < copy.archetypes.All.Count ? archetype.IsSameAs(copy.archetypes[archetype.Index]) : archetype.Count == 0);
}
