namespace Cityloom.Ecs;

/// <summary>Hands out entity handles and knows the archetype and row of each.</summary>
internal sealed class EntitySlots
{
    private const int Vacant = -1;

    private Stack<int> free = new();
    private Slot[] slots = [];
    private int used;

    public int Count => used - free.Count;

    public bool IsAlive(Entity entity) =>
        (uint)entity.Id < (uint)used && slots[entity.Id].Version == entity.Version && slots[entity.Id].Archetype != Vacant;

    public (int Archetype, int Row) Locate(Entity entity) => (slots[entity.Id].Archetype, slots[entity.Id].Row);

    public void Move(Entity entity, int archetype, int row) => slots[entity.Id] = new Slot(entity.Version, archetype, row);

    /// <summary>Makes handles for consecutive rows of one archetype.</summary>
    public void Take(Span<Entity> entities, int archetype, int firstRow)
    {
        int needed = used + entities.Length;
        if (needed > slots.Length)
            Array.Resize(ref slots, 2 * needed + 16);
        for (int i = 0; i < entities.Length; i++)
        {
            int id = free.Count > 0 ? free.Pop() : used++;
            int version = slots[id].Version + 1;
            slots[id] = new Slot(version, archetype, firstRow + i);
            entities[i] = new Entity(id, version);
        }
    }

    public void CopyFrom(EntitySlots other) => (free, slots, used) = (new(other.free.Reverse()), other.slots[..other.used], other.used);

    public void Release(Entity entity)
    {
        Move(entity, Vacant, 0);
        free.Push(entity.Id);
    }

    private readonly record struct Slot(int Version, int Archetype, int Row);
}
