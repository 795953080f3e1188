namespace Cityloom.Systems;

/// <summary>The one way by which roads and junctions enter a city, change and leave it.</summary>
/// <remarks>
/// A road that a draft still has keeps its entity, id, street and components, whatever its rank now. If it was split it lives on in
/// its first part, and the other parts copy it.
/// </remarks>
internal sealed class RoadWriter(CityLayout city)
{
    /// <summary>A stage's line is the road that stood there if its middle segment lies within so many metres of that.</summary>
    private const double SameLine = 0.05;

    private const int ChainsPerJob = 4096;

    private readonly IdCounter ids = new(city.World);
    private readonly EntityIndex<Road> roadsById = new(city.World, road => road.Id);
    private readonly EntityIndex<Junction> junctionsById = new(city.World, junction => junction.Id.Value);
    private readonly WaterCrossings crossings = new(city);
    private RoadIndex? index;

    /// <summary>The city's roads. It is made when first asked for, and kept up to date from then on.</summary>
    public RoadIndex Index => index ??= new RoadIndex(city);

    /// <summary>The counter, which the writer of blocks and lots shares.</summary>
    public IdCounter Ids => ids;

    private World World => city.World;

    public Entity? FindRoad(int id) => roadsById.Find(id);

    public Entity? Find(JunctionId id) => junctionsById.Find(id.Value);

    /// <summary>Takes a road away, with the junctions that no other has.</summary>
    public void Remove(Entity road)
    {
        ids.CountStanding();
        var junctions = JunctionsOf([road]);
        Index.Remove(Index.LineOf(World, road));
        World.Destroy(road);
        RemoveUnused(junctions);
    }

    /// <summary>Gives a road another rank and width; with no width, the one that the rank calls for.</summary>
    public void Change(Entity entity, RoadClass rank, float? width)
    {
        var old = World.Get<Road>(entity);
        var road = old with { Class = rank, Width = width ?? WidthOf(rank, old) };
        Index.Change(Index.LineOf(World, entity), road.Class, road.Width);
        World.Set(entity, road);
        if (World.TryGet(entity, out MajorRoad major))
            World.Set(entity, major with { Capacity = (int)Math.Round(major.Capacity * road.Width / old.Width) });
    }

    /// <summary>Puts a draft in the place of some roads, which must include all that its lines touch.</summary>
    /// <returns>The roads that are new or have another rank.</returns>
    public List<Entity> Replace(Entity[] replaced, RoadNetwork draft)
    {
        ids.CountStanding();
        var chains = new RoadChains(draft.Graph, crossings.Of(draft.Graph), city.Threads);
        var sources = SourcesOf(chains.All, draft, replaced);
        var before = Array.ConvertAll(sources, source => source.Entity is { } road ? World.Get<Road>(road) : (Road?)null);
        bool isWhole = replaced.Length == World.Count<Road>();
        int[] streets = StreetNumbers.Of(chains, before, ref ids.Next.Street, isWhole, city.Threads);
        var oldJunctions = JunctionsOf(replaced);
        var junctions = WriteJunctions(chains.Junctions, oldJunctions);

        var living = new HashSet<Entity>();
        var changed = new List<Entity>(sources.Length);
        World.Reserve(sources.Count(source => source == default), ComponentType.Of<Road>(), ComponentType.Of<Centreline>());
        foreach (var (i, chain) in chains.All.Index())
        {
            var source = sources[i];
            var rank = RoadGraph.RankOf(chain.Tag);
            float width = source.Width ?? WidthOf(rank, before[i]);
            var road = new Road(0, rank, junctions[chain.From], junctions[chain.To], streets[i], width, chain.IsBridge);
            var entity = source.Entity is { } old && living.Add(old) ? Revise(old, road, chain.Points) : Create(source, road, chain.Points);
            if (source.Major is { } major)
                World.Put(entity, major);
            else if (source.Width is not null && World.Has<MajorRoad>(entity))
                World.Remove<MajorRoad>(entity);
            if (before[i]?.Class != rank)
                changed.Add(entity);
        }

        foreach (var gone in replaced.Where(road => !living.Contains(road)))
        {
            index?.Remove(index.LineOf(World, gone));
            World.Destroy(gone);
        }
        if (isWhole)
            RemoveAll([.. oldJunctions.Values]);
        else
            RemoveUnused(oldJunctions);
        return changed;
    }

    /// <summary>A stage draws its lines afresh, so those that follow a road which stood are given that road as their source.</summary>
    private RoadSource[] SourcesOf(List<Chain> chains, RoadNetwork draft, Entity[] replaced)
    {
        RoadSource[] sources = [.. chains.Select(chain => draft.SourceOf(chain.Tag))];
        if (replaced.Length == 0 || Array.IndexOf(sources, default) < 0)
            return sources;
        var stood = new RoadIndex(city, replaced);
        Workers.ForRuns(city.Threads, sources.Length, ChainsPerJob, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                if (sources[i] == default)
                    sources[i] = SourceUnder(chains[i].Points, stood);
            }
        });
        return sources;
    }

    private static RoadSource SourceUnder(Vec2[] line, RoadIndex stood)
    {
        var from = line[line.Length / 2 - 1];
        var to = line[line.Length / 2];
        if (stood.Nearest(from.Toward(to, 0.5), SameLine) is not { } piece)
            return default;
        bool follows = stood.Nearest(from, SameLine) is not null && stood.Nearest(to, SameLine) is not null;
        return follows ? stood.Lines[stood.Pieces[piece].Line].Source : default;
    }

    /// <summary>A road that is raised gets no narrower.</summary>
    private float WidthOf(RoadClass rank, Road? before)
    {
        float usual = (float)city.Model.Roads.WidthOf(rank);
        if (before is not { } old || rank > old.Class)
            return usual;
        return rank == old.Class ? old.Width : Math.Max(old.Width, usual);
    }

    private Entity Revise(Entity entity, Road road, Vec2[] points)
    {
        var old = World.Get<Road>(entity);
        road.Id = old.Id;
        if (road.From == old.To || road.To == old.From)
        {
            road = road with { From = road.To, To = road.From };
            Array.Reverse(points);
        }
        if (road == old && points.AsSpan().SequenceEqual(World.Get<Centreline>(entity).Points))
            return entity;

        index?.Remove(index.LineOf(World, entity));
        World.Set(entity, road);
        World.Set(entity, new Centreline(points));
        index?.Add(World, entity);
        return entity;
    }

    private Entity Create(RoadSource source, Road road, Vec2[] points)
    {
        road.Id = ids.Next.Road++;
        var line = new Centreline(points);
        Entity entity;
        if (source.Entity is { } whole)
        {
            entity = World.Duplicate(whole);
            World.Set(entity, road);
            World.Set(entity, line);
        }
        else
        {
            entity = source.Year is { } year ? World.Create(road, line, new Built(year)) : World.Create(road, line);
        }
        index?.Add(World, entity);
        roadsById.Add(entity);
        return entity;
    }

    private Dictionary<Vec2, JunctionId> JunctionsOf(Entity[] roads)
    {
        var junctions = new Dictionary<Vec2, JunctionId>();
        foreach (var entity in roads)
        {
            var points = World.Get<Centreline>(entity).Points;
            junctions[points[0]] = World.Get<Road>(entity).From;
            junctions[points[^1]] = World.Get<Road>(entity).To;
        }
        return junctions;
    }

    /// <summary>The junction at each place: one that is taken out of the old ones, or else a new one.</summary>
    private JunctionId[] WriteJunctions(List<Vec2> places, Dictionary<Vec2, JunctionId> old)
    {
        var junctions = new JunctionId[places.Count];
        var fresh = new List<int>(places.Count);
        for (int i = 0; i < junctions.Length; i++)
        {
            if (!old.Remove(places[i], out junctions[i]))
                fresh.Add(i);
        }

        ref int next = ref ids.Next.Junction;
        var created = World.CreateMany(fresh.Count, ComponentType.Of<Junction>(), ComponentType.Of<Position>());
        var components = created.GetSpan<Junction>();
        var positions = created.GetSpan<Position>();
        for (int row = 0; row < fresh.Count; row++)
        {
            junctions[fresh[row]] = new JunctionId(next++);
            components[row] = new Junction(junctions[fresh[row]]);
            positions[row] = new Position(places[fresh[row]]);
            junctionsById.Add(created.Entities[row]);
        }
        return junctions;
    }

    private void RemoveUnused(Dictionary<Vec2, JunctionId> junctions)
    {
        foreach (var (place, id) in junctions)
        {
            if (!Index.HasEndAt(place) && Find(id) is { } junction)
                World.Destroy(junction);
        }
    }

    private void RemoveAll(HashSet<JunctionId> junctions)
    {
        if (junctions.Count == 0)
            return;
        foreach (var entity in World.Having<Junction>().Where(entity => junctions.Contains(World.Get<Junction>(entity).Id)))
            World.Destroy(entity);
    }
}
