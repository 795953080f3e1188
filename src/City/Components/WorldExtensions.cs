using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>Short ways to read components outside the hot paths.</summary>
internal static class WorldExtensions
{
    /// <summary>The component of the first entity that has one.</summary>
    public static T? First<T>(this World world) where T : struct
    {
        foreach (var chunk in world.Query(new QueryDescription().WithAll<T>()))
            return chunk.GetSpan<T>()[0];
        return null;
    }

    /// <summary>Copies of a component of every entity that has it.</summary>
    public static List<T> All<T>(this World world)
    {
        var found = new List<T>();
        world.Query(new QueryDescription().WithAll<T>(), (ref T component) => found.Add(component));
        return found;
    }

    /// <summary>Copies of two components of every entity that has both.</summary>
    public static List<(T1, T2)> All<T1, T2>(this World world)
    {
        var found = new List<(T1, T2)>();
        world.Query(new QueryDescription().WithAll<T1, T2>(), (ref T1 first, ref T2 second) => found.Add((first, second)));
        return found;
    }

    /// <summary>The handles of the entities that have a component.</summary>
    public static Entity[] Having<T>(this World world) => world.GetEntities(new QueryDescription().WithAll<T>());

    /// <summary>Gives an entity a component, or replaces the one that it has.</summary>
    public static void Put<T>(this World world, Entity entity, T component)
    {
        if (world.Has<T>(entity))
            world.Set(entity, component);
        else
            world.Add(entity, component);
    }

    public static int Count<T>(this World world) => world.CountEntities(new QueryDescription().WithAll<T>());

    public static void DestroyAll<T>(this World world)
    {
        foreach (var entity in world.Having<T>())
            world.Destroy(entity);
    }
}
