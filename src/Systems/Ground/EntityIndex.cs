namespace Cityloom.Systems;

/// <summary>Finds entities by a number in one of their components, such as an id. It reads the world when it is first asked.</summary>
internal sealed class EntityIndex<T>(World world, Func<T, int> keyOf)
{
    private EntityLists? lists;

    public List<Entity> At(int key) => Fill().At(key);

    public Entity? Find(int key) => Fill().Find(key);

    /// <summary>Takes in an entity that is new, or has a new key.</summary>
    public void Add(Entity entity) => lists?.Add(keyOf(world.Get<T>(entity)), entity);

    /// <summary>Reads the world now, if it has not yet. Many threads may then ask at once.</summary>
    public EntityLists Fill()
    {
        if (lists is not null)
            return lists;
        var filled = new EntityLists(world, world.Count<T>());
        foreach (var chunk in world.Query(new QueryDescription().WithAll<T>()))
        {
            var components = chunk.GetSpan<T>();
            var entities = chunk.Entities;
            for (int row = 0; row < components.Length; row++)
                filled.Add(keyOf(components[row]), entities[row]);
        }
        return lists = filled;
    }
}
