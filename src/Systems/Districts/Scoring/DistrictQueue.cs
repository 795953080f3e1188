namespace Cityloom.Systems;

/// <summary>The districts that wait to be placed, by turn.</summary>
internal sealed class DistrictQueue(World world)
{
    private Entity[] queue = [];
    private int next;

    public static bool AnyWaiting(World world) => world.CountEntities(DistrictQueries.Waiting) > 0;

    public Entity Dequeue()
    {
        // Another system may have added districts, or removed or placed some.
        if (world.CountEntities(DistrictQueries.Waiting) != queue.Length - next || !IsWaiting(queue[next]))
        {
            queue = world.GetEntities(DistrictQueries.Waiting);
            next = 0;
            Array.Sort(Array.ConvertAll(queue, district => world.Get<District>(district).Turn), queue);
        }
        return queue[next++];
    }

    private bool IsWaiting(Entity district) => world.IsAlive(district) && !world.Has<Placement>(district) && !world.Has<LeftOut>(district);
}
