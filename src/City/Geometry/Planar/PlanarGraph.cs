using System.Numerics;

namespace Cityloom.City;

/// <summary>Segments that meet only at their ends, linked as half-edges: segment s runs one way as 2s and back as 2s + 1.</summary>
internal sealed class PlanarGraph
{
    private readonly LatticePoint[] vertices;
    private readonly int[] origins;
    private readonly long[] tags;

    // The half-edges that leave a vertex form a ring, in clockwise order.
    private readonly int[] firstLeaving;
    private readonly int[] clockwise;

    /// <param name="segments">The segments; those tagged zero are left out.</param>
    public PlanarGraph(ReadOnlySpan<Segment> segments)
    {
        int most = 2 * segments.Length;
        (vertices, firstLeaving) = (new LatticePoint[most], new int[most]);
        (origins, clockwise, tags) = (new int[most], new int[most], new long[segments.Length]);
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)most + 2)];
        foreach (var segment in segments)
        {
            if (segment.Tag == 0)
                continue;
            int edge = HalfEdgeCount;
            HalfEdgeCount += 2;
            (origins[edge], origins[edge + 1], tags[edge / 2]) = (Intern(segment.A, table), Intern(segment.B, table), segment.Tag);
            Attach(edge);
            Attach(edge + 1);
        }
    }

    public int VertexCount { get; private set; }

    public int HalfEdgeCount { get; }

    public static int Twin(int edge) => edge ^ 1;

    public LatticePoint Vertex(int vertex) => vertices[vertex];

    public int From(int edge) => origins[edge];

    public int To(int edge) => origins[Twin(edge)];

    public long Tag(int edge) => tags[edge / 2];

    /// <summary>One of the half-edges that leave a vertex; <see cref="Clockwise"/> gives the others.</summary>
    public int Leaving(int vertex) => firstLeaving[vertex];

    /// <summary>The next half-edge, turning clockwise, that leaves the same vertex.</summary>
    public int Clockwise(int edge) => clockwise[edge];

    /// <summary>The half-edge that follows round the face on the left.</summary>
    public int Next(int edge) => clockwise[Twin(edge)];

    public int Degree(int vertex)
    {
        int degree = 1;
        for (int edge = clockwise[firstLeaving[vertex]]; edge != firstLeaving[vertex]; edge = clockwise[edge])
            degree++;
        return degree;
    }

    /// <summary>The number of the vertex at a point, made if it is new. The table is open-addressed and holds numbers plus one.</summary>
    private int Intern(LatticePoint point, int[] table)
    {
        int mask = table.Length - 1;
        int slot = (int)(((ulong)(uint)point.X << 32 | (uint)point.Y) * 0x9E3779B97F4A7C15 >> BitOperations.LeadingZeroCount((ulong)mask));
        for (; table[slot] != 0; slot = (slot + 1) & mask)
        {
            if (vertices[table[slot] - 1] == point)
                return table[slot] - 1;
        }
        (vertices[VertexCount], firstLeaving[VertexCount]) = (point, -1);
        table[slot] = ++VertexCount;
        return VertexCount - 1;
    }

    private void Attach(int edge)
    {
        int before = firstLeaving[origins[edge]];
        if (before < 0)
        {
            firstLeaving[origins[edge]] = clockwise[edge] = edge;
            return;
        }
        while (clockwise[before] != before && !IsBetween(before, edge, clockwise[before]))
            before = clockwise[before];
        (clockwise[edge], clockwise[before]) = (clockwise[before], edge);
    }

    /// <summary>Whether turning clockwise from the first half-edge meets the middle one before the last.</summary>
    private bool IsBetween(int first, int middle, int last)
    {
        LatticePoint centre = vertices[origins[first]], a = vertices[To(first)], m = vertices[To(middle)], b = vertices[To(last)];
        bool afterFirst = m.SideOf(centre, a) < 0, beforeLast = m.SideOf(centre, b) > 0;
        return b.SideOf(centre, a) < 0 ? afterFirst && beforeLast : afterFirst || beforeLast;
    }
}
