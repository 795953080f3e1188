namespace Cityloom.Systems;

/// <summary>Gathers lines into one planar graph of roads, and writes it to the world as road and junction entities.</summary>
internal sealed class RoadNetwork
{
    private readonly CityLayout city;
    private readonly Noder lines;
    private PlanarGraph? graph;

    /// <summary>Starts with no roads.</summary>
    public RoadNetwork(CityLayout city, int expectedSegments)
    {
        this.city = city;

        lines = new Noder(city.Terrain!.Layout.Bounds, expectedSegments, Senior);
    }

    /// <summary>The graph so far, whose vertices are the roads' bends as well as their junctions.</summary>
    public PlanarGraph Graph => graph ??= lines.ToGraph();

    /// <summary>Starts from the roads that the city has.</summary>
    public static RoadNetwork Of(CityLayout city, int moreSegments)
    {
        var roads = city.World.All<Road, Centreline>();
        var network = new RoadNetwork(city, moreSegments + 2 * roads.Sum(road => road.Item2.Points.Length));
        foreach (var (road, centreline) in roads)
            network.Add(centreline.Points, road.Class);
        return network;
    }

    public static int SourceOf(long tag) => (int)(tag >> RoadGraph.RankBits);

    /// <param name="line">The centreline.</param>
    /// <param name="rank">Its rank.</param>
    /// <param name="source">A number for the caller's use. Lines with different ones never become one road.</param>
    public void Add(ReadOnlySpan<Vec2> line, RoadClass rank, int source = 0)
    {
        lines.AddLine(line, (long)source << RoadGraph.RankBits | (byte)(rank + 1));
        graph = null;
    }

    /// <summary>For each segment of <see cref="Graph"/>, whether it crosses water.</summary>
    public bool[] FindBridges()
    {
        var terrain = city.Terrain!;
        var (grid, graph) = (terrain.Layout, Graph);
        var shore = terrain.ShoreDistances;
        var water = new ShapeIndex(city.WaterRings());
        var bridges = new bool[graph.HalfEdgeCount / 2];
        for (int segment = 0; segment < bridges.Length; segment++)
        {
            Vec2 from = graph.Vertex(graph.From(2 * segment)).Metres, to = graph.Vertex(graph.To(2 * segment)).Metres;
            bool nearWater = shore[grid.CellAt(from)] < from.DistanceTo(to) + 3 * grid.CellSize;
            bridges[segment] = nearWater && water.Touches(from, to);
        }
        return bridges;
    }

    /// <summary>Replaces the world's roads and junctions with this network's.</summary>
    public void Commit()
    {
        var world = city.World;
        world.DestroyAll<Road>();
        world.DestroyAll<Junction>();
        RoadWriter.Write(city, this, [default]);
    }

    /// <summary>Where two roads coincide, the higher rank stays, or else the earlier source.</summary>
    private static long Senior(long one, long other) => ((byte)one, one).CompareTo(((byte)other, other)) <= 0 ? one : other;
}
