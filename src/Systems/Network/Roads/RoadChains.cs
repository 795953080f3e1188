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
    private readonly List<int> edges = [];

    public RoadChains(PlanarGraph graph, bool[] bridges)
    {
        (this.graph, this.bridges) = (graph, bridges);
        (junctionAt, used) = (new int[graph.VertexCount], new bool[bridges.Length]);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int one = graph.Leaving(vertex), other = graph.Clockwise(one);
            bool isBend = graph.Degree(vertex) == 2 && graph.Tag(one) == graph.Tag(other) && bridges[one / 2] == bridges[other / 2];
            junctionAt[vertex] = isBend ? NoJunction : NewJunction(vertex);
        }

        for (int edge = 0; edge < graph.HalfEdgeCount; edge++)
        {
            if (!used[edge / 2] && junctionAt[graph.From(edge)] != NoJunction)
                Follow(edge);
        }

        // What remains are rings that meet nothing.
        for (int edge = 0; edge < graph.HalfEdgeCount; edge += 2)
        {
            if (used[edge / 2])
                continue;
            junctionAt[graph.From(edge)] = NewJunction(graph.From(edge));
            Follow(edge);
        }
    }

    public List<Vec2> Junctions { get; } = [];

    public List<Chain> All { get; } = [];

    private int NewJunction(int vertex)
    {
        Junctions.Add(graph.Vertex(vertex).Metres);
        return Junctions.Count - 1;
    }

    private void Follow(int first)
    {
        edges.Clear();
        for (int edge = first; edges.Count == 0 || junctionAt[graph.From(edge)] == NoJunction; edge = graph.Next(edge))
        {
            edges.Add(edge);
            used[edge / 2] = true;
        }

        // Many tools cannot take a road that ends where it starts, so a loop gets a junction halfway.
        int half = graph.From(first) == graph.To(edges[^1]) ? edges.Count / 2 : 0;
        if (half > 0)
        {
            junctionAt[graph.From(edges[half])] = NewJunction(graph.From(edges[half]));
            AddChain(0, half);
        }
        AddChain(half, edges.Count);
    }

    private void AddChain(int start, int end)
    {
        int first = edges[start];
        var points = new Vec2[end - start + 1];
        points[0] = graph.Vertex(graph.From(first)).Metres;
        for (int i = start; i < end; i++)
            points[i - start + 1] = graph.Vertex(graph.To(edges[i])).Metres;
        All.Add(
            new Chain(junctionAt[graph.From(first)], junctionAt[graph.To(edges[end - 1])], graph.Tag(first), bridges[first / 2], points));
    }
}
