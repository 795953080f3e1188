namespace Cityloom.Systems;

/// <summary>Gives out ids from the city's <see cref="NextIds"/>, which are saved with it.</summary>
internal sealed class IdCounter(World world)
{
    private Entity holder;

    /// <summary>Take an id by raising its field.</summary>
    public ref NextIds Next
    {
        get
        {
            CountStanding();
            return ref world.Get<NextIds>(holder);
        }
    }

    /// <summary>
    /// Raises the count above every id that stands, since a city from 0.1.0 has no count and a plug-in may number things itself.
    /// Call it before anything is removed. Only the first call costs time.
    /// </summary>
    public void CountStanding()
    {
        if (world.IsAlive(holder))
            return;
        holder = world.Having<NextIds>() is [var found, ..] ? found : world.Create(default(NextIds));
        ref var next = ref world.Get<NextIds>(holder);
        next.District = Above<District>(next.District, district => district.Turn);
        next.Junction = Above<Junction>(next.Junction, junction => junction.Id.Value);
        next.Road = Above<Road>(next.Road, road => road.Id);
        next.Street = Above<Road>(next.Street, road => road.Street);
        next.Block = Above<Block>(next.Block, block => block.Id.Value);
        next.Lot = Above<Lot>(next.Lot, lot => lot.Id.Value);
        next.Building = Above<Building>(next.Building, building => building.Id);
    }

    private int Above<T>(int next, Func<T, int> idOf)
    {
        foreach (var chunk in world.Query(new QueryDescription().WithAll<T>()))
        {
            foreach (var component in chunk.GetSpan<T>())
                next = Math.Max(next, idOf(component) + 1);
        }
        return next;
    }
}
