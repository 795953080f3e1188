using System.Numerics;

namespace Cityloom.City;

/// <summary>Segments that meet only at their ends, linked as half-edges: the forward half of each runs from its A to its B.</summary>
internal sealed class PlanarGraph
{
    /// <summary>2^64 over the golden ratio, which spreads neighbouring points over a table (Fibonacci hashing).</summary>
    private const ulong HashFactor = 0x9E3779B97F4A7C15;

    private const int FewestVerticesPerJob = 8192;

    private readonly LatticePoint[] vertices;
    private readonly Vertex[] origins;
    private readonly long[] tags;

    // The half-edges that leave a vertex form a ring, in clockwise order.
    private readonly HalfEdge[] firstLeaving;
    private readonly HalfEdge[] clockwise;

    /// <param name="segments">The segments; those tagged zero are left out.</param>
    /// <param name="threads">How many threads may link them. The graph does not depend on it.</param>
    public PlanarGraph(ReadOnlySpan<Segment> segments, int threads = 1)
    {
        int most = 2 * segments.Length;
        vertices = new LatticePoint[most];
        firstLeaving = new HalfEdge[most];
        origins = new Vertex[most];
        clockwise = new HalfEdge[most];
        tags = new long[segments.Length];
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)most + 2)];
        var last = Vertex.None;
        foreach (var segment in segments)
        {
            if (segment.Tag == 0)
                continue;
            var edge = new HalfEdge(HalfEdgeCount);
            HalfEdgeCount += 2;

            // Most segments carry on from the one before.
            origins[edge.Index] = last.Exists && Point(last) == segment.A ? last : Intern(segment.A, table);
            origins[edge.Twin.Index] = last = Intern(segment.B, table);
            tags[edge.EdgeIndex] = segment.Tag;
        }
        Workers.ForRuns(threads, VertexCount, Math.Max(FewestVerticesPerJob, 1 + VertexCount / threads), AttachAll);
    }

    public int VertexCount { get; private set; }

    public int HalfEdgeCount { get; }

    public int EdgeCount => HalfEdgeCount / 2;

    public VertexRange Vertices => new(VertexCount);

    public HalfEdgeRange HalfEdges => new(HalfEdgeCount, step: 1);

    /// <summary>The forward half of each edge, in the order of the segments.</summary>
    public HalfEdgeRange Edges => new(HalfEdgeCount, step: 2);

    public LatticePoint Point(Vertex vertex) => vertices[vertex.Index];

    public Vertex From(HalfEdge edge) => origins[edge.Index];

    public Vertex To(HalfEdge edge) => origins[edge.Twin.Index];

    public long Tag(HalfEdge edge) => tags[edge.EdgeIndex];

    /// <summary>One of the half-edges that leave a vertex; <see cref="Clockwise"/> gives the others.</summary>
    public HalfEdge Leaving(Vertex vertex) => firstLeaving[vertex.Index];

    /// <summary>The next half-edge, turning clockwise, that leaves the same vertex.</summary>
    public HalfEdge Clockwise(HalfEdge edge) => clockwise[edge.Index];

    /// <summary>The half-edge that follows round the face on the left.</summary>
    public HalfEdge Next(HalfEdge edge) => clockwise[edge.Twin.Index];

    public int Degree(Vertex vertex)
    {
        int degree = 1;
        var first = firstLeaving[vertex.Index];
        for (var edge = clockwise[first.Index]; edge.Index != first.Index; edge = clockwise[edge.Index])
            degree++;
        return degree;
    }

    /// <summary>The vertex at a point, made if it is new. The table is open-addressed and holds indices plus one.</summary>
    private Vertex Intern(LatticePoint point, int[] table)
    {
        int mask = table.Length - 1;
        ulong key = (ulong)(uint)point.X << 32 | (uint)point.Y;
        int slot = (int)(key * HashFactor >> BitOperations.LeadingZeroCount((ulong)mask));
        for (; table[slot] != 0; slot = (slot + 1) & mask)
        {
            if (vertices[table[slot] - 1] == point)
                return new Vertex(table[slot] - 1);
        }
        vertices[VertexCount] = point;
        firstLeaving[VertexCount] = HalfEdge.None;
        VertexCount++;
        table[slot] = VertexCount;
        return new Vertex(VertexCount - 1);
    }

    /// <summary>Makes the rings of some vertices.</summary>
    private void AttachAll(int firstVertex, int endVertex)
    {
        foreach (var edge in HalfEdges)
        {
            if (From(edge).Index >= firstVertex && From(edge).Index < endVertex)
                Attach(edge);
        }
    }

    private void Attach(HalfEdge edge)
    {
        var before = firstLeaving[origins[edge.Index].Index];
        if (!before.Exists)
        {
            firstLeaving[origins[edge.Index].Index] = edge;
            clockwise[edge.Index] = edge;
            return;
        }
        while (clockwise[before.Index].Index != before.Index && !IsBetween(before, edge, clockwise[before.Index]))
            before = clockwise[before.Index];
        clockwise[edge.Index] = clockwise[before.Index];
        clockwise[before.Index] = edge;
    }

    /// <summary>Whether turning clockwise from the first half-edge meets the middle one before the last.</summary>
    private bool IsBetween(HalfEdge first, HalfEdge middle, HalfEdge last)
    {
        var centre = vertices[origins[first.Index].Index];
        var a = vertices[To(first).Index];
        var m = vertices[To(middle).Index];
        var b = vertices[To(last).Index];
        bool afterFirst = m.SideOf(centre, a) < 0;
        bool beforeLast = m.SideOf(centre, b) > 0;
        return b.SideOf(centre, a) < 0 ? afterFirst && beforeLast : afterFirst || beforeLast;
    }
}
