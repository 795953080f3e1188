namespace Cityloom.Systems;

/// <summary>A draft of some roads: lines that are gathered into one planar graph, for the <see cref="RoadWriter"/>.</summary>
internal sealed class RoadNetwork
{
    private readonly CityLayout city;
    private readonly Noder lines;

    // A segment's tag holds its rank, and above that its source's place in this list.
    private readonly List<RoadSource> sources = [default];
    private readonly Dictionary<RoadSource, int> numbers = [];
    private PlanarGraph? graph;

    /// <summary>Starts with no roads.</summary>
    /// <param name="city">The city.</param>
    /// <param name="expectedSegments">How many to make room for.</param>
    /// <param name="area">Where they lie; by default anywhere on the map.</param>
    public RoadNetwork(CityLayout city, int expectedSegments, Bounds? area = null)
    {
        this.city = city;
        lines = new Noder(area ?? city.Terrain!.Layout.Bounds, expectedSegments, Shared) { Threads = city.Threads };
    }

    /// <summary>The graph so far, whose vertices are the roads' bends as well as their junctions.</summary>
    public PlanarGraph Graph => graph ??= lines.ToGraph();

    /// <summary>Starts from the roads that the city has, or those of them that a filter accepts.</summary>
    public static RoadNetwork Of(CityLayout city, int moreSegments, Predicate<Entity>? accepts = null)
    {
        var world = city.World;
        var roads = Array.FindAll(world.Having<Road>(), accepts ?? (_ => true));
        var network = new RoadNetwork(city, moreSegments + 2 * roads.Sum(road => world.Get<Centreline>(road).Points.Length));
        foreach (var road in roads)
        {
            var source = world.Has<Drawn>(road) ? new RoadSource(road, Year: null) : default;
            network.Add(world.Get<Centreline>(road).Points, world.Get<Road>(road).Class, source);
        }
        return network;
    }

    public RoadSource SourceOf(long tag) => sources[(int)(tag >> RoadGraph.RankBits)];

    /// <param name="line">The centreline.</param>
    /// <param name="rank">Its rank.</param>
    /// <param name="source">What it stands for. Lines of different sources never become one road.</param>
    public void Add(ReadOnlySpan<Vec2> line, RoadClass rank, RoadSource source = default)
    {
        lines.AddLine(line, TagOf(NumberOf(source), rank));
        graph = null;
    }

    /// <summary>Makes this the city's whole network, as a stage of a method does. Drawn roads stay, and are linked to the rest.</summary>
    public void Commit()
    {
        var world = city.World;
        var drawn = world.GetEntities(new QueryDescription().WithAll<Road, Drawn>());
        foreach (var road in drawn)
        {
            var source = new RoadSource(road, Year: null);
            if (!numbers.ContainsKey(source))
                Add(world.Get<Centreline>(road).Points, world.Get<Road>(road).Class, source);
        }
        if (drawn.Length > 0)
            MissingLinks.Find(Graph).ForEach(link => Add(link, RoadClass.Collector));
        new RoadWriter(city).Replace(world.Having<Road>(), this);
    }

    private static long TagOf(long source, RoadClass rank) => source << RoadGraph.RankBits | (byte)(rank + 1);

    private int NumberOf(RoadSource source)
    {
        if (source == default)
            return 0;
        if (numbers.TryAdd(source, sources.Count))
            sources.Add(source);
        return numbers[source];
    }

    /// <summary>Where two lines coincide, the higher rank stays. A road that stands remains itself, raised to that rank.</summary>
    private long Shared(long one, long other)
    {
        var (senior, junior) = (RoadGraph.RankOf(one), one).CompareTo((RoadGraph.RankOf(other), other)) <= 0 ? (one, other) : (other, one);
        bool onlyJuniorStands = SourceOf(senior).Entity is null && SourceOf(junior).Entity is not null;
        return onlyJuniorStands ? TagOf(junior >> RoadGraph.RankBits, RoadGraph.RankOf(senior)) : senior;
    }
}
