using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Segments in a row from one junction to the next, all of one kind.</summary>
internal readonly record struct Chain(int From, int To, long Tag, bool IsBridge, Vec2[] Points);

/// <summary>Strings a graph's segments into chains. A junction is wherever roads meet, end, change rank or become a bridge.</summary>
internal sealed class RoadChains
{
    private const int NoJunction = -1;
    private const int ItemsPerJob = 16_384;

    private readonly PlanarGraph graph;
    private readonly bool[] bridges;
    private readonly int[] junctionAt;
    private readonly bool[] used;

    public RoadChains(PlanarGraph graph, bool[] bridges, int threads)
    {
        this.graph = graph;
        this.bridges = bridges;
        junctionAt = new int[graph.VertexCount];
        used = new bool[bridges.Length];
        Workers.ForRuns(threads, graph.VertexCount, ItemsPerJob, MarkBends);
        foreach (var vertex in graph.Vertices)
        {
            if (junctionAt[vertex.Index] != NoJunction)
                AddJunction(vertex);
        }

        var jobs = Workers.MapRuns(threads, graph.HalfEdgeCount, ItemsPerJob, OpenChains);
        All = new List<Chain>(jobs.Sum(chains => chains.Count));
        Array.ForEach(jobs, All.AddRange);

        // What remains are loops: first those that start at a junction, and then rings that meet nothing.
        foreach (bool rings in (ReadOnlySpan<bool>)[false, true])
        {
            foreach (var edge in graph.HalfEdges)
            {
                if (!used[edge.EdgeIndex] && (rings || StartsAtJunction(edge)))
                    AddLoop(edge);
            }
        }
    }

    public List<Vec2> Junctions { get; } = [];

    public List<Chain> All { get; }

    private bool StartsAtJunction(HalfEdge edge) => junctionAt[graph.From(edge).Index] != NoJunction;

    private void MarkBends(int start, int end)
    {
        for (int index = start; index < end; index++)
        {
            var vertex = new Vertex(index);
            var one = graph.Leaving(vertex);
            var other = graph.Clockwise(one);
            if (graph.Degree(vertex) == 2 && graph.Tag(one) == graph.Tag(other) && bridges[one.EdgeIndex] == bridges[other.EdgeIndex])
                junctionAt[index] = NoJunction;
        }
    }

    private void AddJunction(Vertex vertex)
    {
        junctionAt[vertex.Index] = Junctions.Count;
        Junctions.Add(graph.Point(vertex).Metres);
    }

    /// <summary>The chains between two junctions that start with some half-edges. Each starts at the end with the lower number.</summary>
    private List<Chain> OpenChains(int start, int end)
    {
        var chains = new List<Chain>();
        var edges = new List<HalfEdge>();
        for (int index = start; index < end; index++)
        {
            var first = new HalfEdge(index);
            if (!StartsAtJunction(first))
                continue;
            Follow(first, edges);
            if (first.Index < edges[^1].Twin.Index && graph.From(first) != graph.To(edges[^1]))
                chains.Add(ChainOf(CollectionsMarshal.AsSpan(edges)));
        }
        return chains;
    }

    /// <summary>Many tools cannot take a road that ends where it starts, so a loop gets a junction halfway.</summary>
    private void AddLoop(HalfEdge first)
    {
        if (!StartsAtJunction(first))
            AddJunction(graph.From(first));
        var edges = new List<HalfEdge>();
        Follow(first, edges);
        int half = edges.Count / 2;
        AddJunction(graph.From(edges[half]));
        All.Add(ChainOf(CollectionsMarshal.AsSpan(edges)[..half]));
        All.Add(ChainOf(CollectionsMarshal.AsSpan(edges)[half..]));
    }

    /// <summary>Lists the half-edges from one to the next junction.</summary>
    private void Follow(HalfEdge first, List<HalfEdge> edges)
    {
        edges.Clear();
        for (var edge = first; edges.Count == 0 || !StartsAtJunction(edge); edge = graph.Next(edge))
            edges.Add(edge);
    }

    private Chain ChainOf(ReadOnlySpan<HalfEdge> edges)
    {
        var first = edges[0];
        var points = new Vec2[edges.Length + 1];
        points[0] = graph.Point(graph.From(first)).Metres;
        for (int i = 0; i < edges.Length; i++)
        {
            points[i + 1] = graph.Point(graph.To(edges[i])).Metres;
            used[edges[i].EdgeIndex] = true;
        }
        int from = junctionAt[graph.From(first).Index];
        int to = junctionAt[graph.To(edges[^1]).Index];
        return new Chain(from, to, graph.Tag(first), bridges[first.EdgeIndex], points);
    }
}
