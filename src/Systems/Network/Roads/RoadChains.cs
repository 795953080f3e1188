namespace Cityloom.Systems;

/// <summary>Segments in a row from one junction to the next, all of one kind.</summary>
internal readonly record struct Chain(int From, int To, long Tag, bool IsBridge, Vec2[] Points);

/// <summary>Strings a graph's segments into chains. A junction is wherever roads meet, end, change rank or become a bridge.</summary>
internal sealed class RoadChains
{
    private const int NoJunction = -1;

    private readonly PlanarGraph graph;
    private readonly bool[] bridges;
    private readonly int[] junctionAt;
    private readonly bool[] used;
    private readonly List<HalfEdge> edges = [];

    public RoadChains(PlanarGraph graph, bool[] bridges)
    {
        this.graph = graph;
        this.bridges = bridges;
        junctionAt = new int[graph.VertexCount];
        used = new bool[bridges.Length];
        foreach (var vertex in graph.Vertices)
        {
            var one = graph.Leaving(vertex);
            var other = graph.Clockwise(one);
            bool isBend = graph.Degree(vertex) == 2 && graph.Tag(one) == graph.Tag(other)
                && bridges[one.EdgeIndex] == bridges[other.EdgeIndex];
            junctionAt[vertex.Index] = isBend ? NoJunction : NewJunction(vertex);
        }

        foreach (var edge in graph.HalfEdges)
        {
            if (!used[edge.EdgeIndex] && junctionAt[graph.From(edge).Index] != NoJunction)
                Follow(edge);
        }

        // What remains are rings that meet nothing.
        foreach (var edge in graph.Edges)
        {
            if (used[edge.EdgeIndex])
                continue;
            junctionAt[graph.From(edge).Index] = NewJunction(graph.From(edge));
            Follow(edge);
        }
    }

    public List<Vec2> Junctions { get; } = [];

    public List<Chain> All { get; } = [];

    private int NewJunction(Vertex vertex)
    {
        Junctions.Add(graph.Point(vertex).Metres);
        return Junctions.Count - 1;
    }

    private void Follow(HalfEdge first)
    {
        edges.Clear();
        for (var edge = first; edges.Count == 0 || junctionAt[graph.From(edge).Index] == NoJunction; edge = graph.Next(edge))
        {
            edges.Add(edge);
            used[edge.EdgeIndex] = true;
        }

        // Many tools cannot take a road that ends where it starts, so a loop gets a junction halfway.
        bool isLoop = graph.From(first) == graph.To(edges[^1]);
        int half = isLoop ? edges.Count / 2 : 0;
        if (half > 0)
        {
            junctionAt[graph.From(edges[half]).Index] = NewJunction(graph.From(edges[half]));
            AddChain(0, half);
        }
        AddChain(half, edges.Count);
    }

    private void AddChain(int start, int end)
    {
        var first = edges[start];
        var points = new Vec2[end - start + 1];
        points[0] = graph.Point(graph.From(first)).Metres;
        for (int i = start; i < end; i++)
            points[i - start + 1] = graph.Point(graph.To(edges[i])).Metres;
        int from = junctionAt[graph.From(first).Index];
        int to = junctionAt[graph.To(edges[end - 1]).Index];
        All.Add(new Chain(from, to, graph.Tag(first), bridges[first.EdgeIndex], points));
    }
}
