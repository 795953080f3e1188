namespace Cityloom.Ecs;

// Queries visit archetypes in the order in which the world first needed them, and the rows of each from first to last.
public sealed partial class World
{
    private int openQueries;

    /// <summary>The matching entities, as one chunk for each archetype that has any.</summary>
    public Query Query(in QueryDescription description) => new(this, description);

    /// <summary>Calls an action with a component of each matching entity.</summary>
    public void Query<T>(in QueryDescription description, ForEach<T> action)
    {
        foreach (var chunk in Query(description))
        {
            foreach (ref var component in chunk.GetSpan<T>())
                action(ref component);
        }
    }

    /// <summary>Calls an action with two components of each matching entity.</summary>
    public void Query<T1, T2>(in QueryDescription description, ForEach<T1, T2> action)
    {
        foreach (var chunk in Query(description))
        {
            var first = chunk.GetSpan<T1>();
            var second = chunk.GetSpan<T2>()[..first.Length];
            for (int row = 0; row < first.Length; row++)
                action(ref first[row], ref second[row]);
        }
    }

    /// <summary>Calls an action with three components of each matching entity.</summary>
    public void Query<T1, T2, T3>(in QueryDescription description, ForEach<T1, T2, T3> action)
    {
        foreach (var chunk in Query(description))
        {
            var first = chunk.GetSpan<T1>();
            var second = chunk.GetSpan<T2>();
            var third = chunk.GetSpan<T3>();
            for (int row = 0; row < first.Length; row++)
                action(ref first[row], ref second[row], ref third[row]);
        }
    }

    /// <summary>Calls an action with each matching entity and one of its components.</summary>
    public void Query<T>(in QueryDescription description, ForEachWithEntity<T> action)
    {
        foreach (var chunk in Query(description))
        {
            var components = chunk.GetSpan<T>();
            for (int row = 0; row < components.Length; row++)
                action(chunk.Entities[row], ref components[row]);
        }
    }

    /// <summary>The number of matching entities.</summary>
    public int CountEntities(in QueryDescription description)
    {
        int count = 0;
        for (var match = archetypes.NextMatch(0, description);
            match is not null;
            match = archetypes.NextMatch(match.Index + 1, description))
            count += match.Count;
        return count;
    }

    /// <summary>A copy of the matching handles, which stays good through structural changes.</summary>
    public Entity[] GetEntities(in QueryDescription description)
    {
        var entities = new Entity[CountEntities(description)];
        int filled = 0;
        foreach (var chunk in Query(description))
        {
            chunk.Entities.CopyTo(entities.AsSpan(filled));
            filled += chunk.Count;
        }
        return entities;
    }

    internal ArchetypeList OpenQuery()
    {
        Interlocked.Increment(ref openQueries);
        return archetypes;
    }

    internal void CloseQuery() => Interlocked.Decrement(ref openQueries);

    internal void RefuseInsideQuery(string operation)
    {
        if (openQueries > 0)
        {
            throw new InvalidOperationException(
                $"{operation} would move rows under a running query. Record it in a CommandBuffer and play that back afterwards.");
        }
    }
}
