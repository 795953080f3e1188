namespace Cityloom.Systems;

/// <summary>Writes a network over the world's roads. A road that was split lives on in its first part, and the others copy it.</summary>
internal static class RoadWriter
{
    public static void Write(CityLayout city, RoadNetwork network, List<RoadSource> sources)
    {
        var world = city.World;
        var chains = new RoadChains(network.Graph, network.FindBridges());
        var junctions = WriteJunctions(world, chains.Junctions);
        RoadSource SourceOf(Chain chain) => sources[RoadNetwork.SourceOf(chain.Tag)];
        var old = chains.All.ConvertAll(chain => SourceOf(chain).Entity is { } entity ? world.Get<Road>(entity) : (Road?)null);
        int[] streets = KeptNumbers(StreetNumbers.Of(chains), old);

        int nextId = world.All<Road>().Select(road => road.Id + 1).DefaultIfEmpty().Max();
        var living = new HashSet<Entity>();
        foreach (var (index, chain) in chains.All.Index())
        {
            var (kept, year) = SourceOf(chain);
            var rank = RoadGraph.RankOf(chain.Tag);
            bool isFirstPart = kept is not null && living.Add(kept.Value);
            var entity = isFirstPart ? kept!.Value
                : kept is not null ? world.Duplicate(kept.Value)
                : year is null ? world.Create(default(Road), default(Centreline))
                : world.Create(default(Road), default(Centreline), new Built(year.Value));

            bool turns = isFirstPart && (old[index]!.Value.From == junctions[chain.To] || old[index]!.Value.To == junctions[chain.From]);
            var (from, to) = turns ? (chain.To, chain.From) : (chain.From, chain.To);
            float width = SourceOf(chain).Width ?? old[index]?.Width ?? (float)city.Model.Roads.WidthOf(rank);
            int id = isFirstPart ? old[index]!.Value.Id : nextId++;
            world.Set(entity, new Road(id, rank, junctions[from], junctions[to], streets[index], width, chain.IsBridge));
            world.Set(entity, new Centreline(turns ? [.. chain.Points.Reverse()] : chain.Points));
            if (SourceOf(chain).Major is { } major)
                world.Put(entity, major);
            else if (SourceOf(chain).Width is not null && world.Has<MajorRoad>(entity))
                world.Remove<MajorRoad>(entity);
        }

        // These were demolished, or lie wholly under a new road of a higher rank.
        foreach (var gone in sources.Select(source => source.Entity).OfType<Entity>().Except(living))
            world.Destroy(gone);
    }

    private static JunctionId[] WriteJunctions(World world, List<Vec2> places)
    {
        var old = world.Having<Junction>().ToLookup(entity => world.Get<Position>(entity).Point);
        int next = world.All<Junction>().Select(junction => junction.Id.Value + 1).DefaultIfEmpty().Max();
        JunctionId[] ids = [.. places.Select(place => world.Get<Junction>(
            old.Contains(place) ? old[place].First() : world.Create(new Junction(new JunctionId(next++)), new Position(place))).Id)];

        var used = places.ToHashSet();
        foreach (var entity in old.Where(place => !used.Contains(place.Key)).SelectMany(place => place))
            world.Destroy(entity);
        return ids;
    }

    /// <summary>A street keeps the number of its first old road, unless another part of that street has taken it.</summary>
    private static int[] KeptNumbers(int[] streets, List<Road?> old)
    {
        var (numbers, taken) = (new Dictionary<int, int>(), new HashSet<int>());
        for (int i = 0; i < streets.Length; i++)
        {
            if (old[i] is { } road && !numbers.ContainsKey(streets[i]) && taken.Add(road.Street))
                numbers[streets[i]] = road.Street;
        }
        int next = old.Select(road => road?.Street + 1 ?? 0).DefaultIfEmpty().Max();
        return Array.ConvertAll(streets, street => numbers.TryGetValue(street, out int number) ? number : numbers[street] = next++);
    }
}
