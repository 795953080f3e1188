using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>What an edge of a <see cref="StreetPlan"/> is: a <see cref="RoadClass"/>, a border with no street on it, or gone.</summary>
internal enum Way : byte
{
    Highway,
    Arterial,
    Collector,
    Local,
    Border,
    Gone,
}

/// <summary>A place on a half-edge, seen from the face on its left.</summary>
internal readonly record struct EdgePoint(HalfEdge Edge, Vec2 Point);

/// <summary>A planar graph of streets and borders that grows one edge at a time, and finds what a ray meets.</summary>
/// <remarks>
/// Half-edges are numbered and linked as in <see cref="PlanarGraph"/>. It works in plain doubles and trusts its callers to keep
/// lines well apart; <see cref="RoadNetwork"/> makes the finished streets exactly planar. A plan that is built again
/// from the same vertices and edges, in the order of their numbers, gives the same answers.
/// </remarks>
internal sealed partial class StreetPlan(Bounds area, int expectedEdges)
{
    private (Vec2 Point, HalfEdge Leaving)[] vertices = GC.AllocateUninitializedArray<(Vec2, HalfEdge)>(expectedEdges);
    private Entry[] edges = GC.AllocateUninitializedArray<Entry>(2 * expectedEdges + 2);

    public int VertexCount { get; private set; }

    public int HalfEdgeCount { get; private set; }

    public int EdgeCount => HalfEdgeCount / 2;

    /// <summary>The vertices that there are now, oldest first.</summary>
    public IEnumerable<Vertex> Vertices => Enumerable.Range(0, VertexCount).Select(index => new Vertex(index));

    /// <summary>Both halves of the edges that there are now, oldest first. Removed edges are among them.</summary>
    public IEnumerable<HalfEdge> HalfEdges => Enumerable.Range(0, HalfEdgeCount).Select(index => new HalfEdge(index));

    /// <summary>The forward halves among <see cref="HalfEdges"/>.</summary>
    public IEnumerable<HalfEdge> Edges => Enumerable.Range(0, EdgeCount).Select(index => new HalfEdge(2 * index));

    /// <summary>Is told of each new edge, and of the half-edge that it was split from or <see cref="HalfEdge.None"/>.</summary>
    public Action<HalfEdge, HalfEdge>? EdgeAdded { get; set; }

    public Vec2 Point(Vertex vertex) => vertices[vertex.Index].Point;

    public Vertex From(HalfEdge edge) => edges[edge.Index].From;

    public Vertex To(HalfEdge edge) => edges[edge.Twin.Index].From;

    public Vec2 Start(HalfEdge edge) => edges[edge.Index].Start;

    public Vec2 End(HalfEdge edge) => edges[edge.Twin.Index].Start;

    public Vec2 Direction(HalfEdge edge) => edges[edge.Index].Direction;

    public double Length(HalfEdge edge) => Start(edge).DistanceTo(End(edge));

    public Way WayOf(HalfEdge edge) => edges[edge.Index].Way;

    public bool IsStreet(HalfEdge edge) => edges[edge.Index].Way < Way.Border;

    /// <summary>The half-edge that follows round the face on the left.</summary>
    public HalfEdge Next(HalfEdge edge) => edges[edge.Twin.Index].Clockwise;

    /// <summary>The half-edges that leave a vertex.</summary>
    public Arms ArmsOf(Vertex vertex) => new(this, vertices[vertex.Index].Leaving);

    /// <summary>The half-edge by which the oldest of a vertex's edges comes to it.</summary>
    public HalfEdge Arriving(Vertex vertex) => vertices[vertex.Index].Leaving.Twin;

    public void SetWay(HalfEdge edge, Way way) => edges[edge.Index].Way = edges[edge.Twin.Index].Way = way;

    public int StreetsAt(Vertex vertex)
    {
        int streets = 0;
        foreach (HalfEdge arm in ArmsOf(vertex))
            streets += IsStreet(arm) ? 1 : 0;
        return streets;
    }

    /// <summary>The street that carries on from this one, or none if it ends or comes to a junction.</summary>
    public HalfEdge Onward(HalfEdge edge)
    {
        HalfEdge onward = HalfEdge.None;
        foreach (HalfEdge arm in ArmsOf(To(edge)))
        {
            if (arm == edge.Twin || !IsStreet(arm))
                continue;
            if (onward.Exists)
                return HalfEdge.None;
            onward = arm;
        }
        return onward;
    }

    public Vertex AddVertex(Vec2 point)
    {
        Vertex vertex = ReserveVertices(1);
        Place(vertex, point);
        return vertex;
    }

    /// <summary>Joins two vertices, or raises the rank of the edge that does, and gives the half-edge from the first.</summary>
    public HalfEdge Connect(Vertex from, Vertex to, Way way)
    {
        if (this.EdgeBetween(from, to) is { } arm)
        {
            SetWay(arm, way < WayOf(arm) ? way : WayOf(arm));
            return arm;
        }

        HalfEdge edge = ReserveEdges(1);
        LinkNew(edge, from, to, way);
        Announce(edge, HalfEdge.None);
        return edge;
    }

    /// <summary>Forgets every vertex and edge, and keeps the memory.</summary>
    public void Clear()
    {
        VertexCount = 0;
        HalfEdgeCount = 0;
        grid.Clear();
    }

    /// <summary>Takes an edge out of the graph. It keeps its number and its ends.</summary>
    public void Remove(HalfEdge edge)
    {
        SetWay(edge, Way.Gone);
        foreach (HalfEdge half in (ReadOnlySpan<HalfEdge>)[edge, edge.Twin])
        {
            HalfEdge before = Anticlockwise(half);
            edges[before.Index].Clockwise = edges[half.Index].Clockwise;
            StartArms(From(half), before == half ? HalfEdge.None : before);
        }
    }

    /// <summary>The vertex at a spot: an end of its edge if one is within reach, or else a new one that splits the edge.</summary>
    public Vertex VertexAt(EdgePoint spot, double reach)
    {
        var (edge, point) = spot;
        double fromStart = point.DistanceTo(Start(edge));
        double fromEnd = point.DistanceTo(End(edge));
        if (Math.Min(fromStart, fromEnd) <= reach)
            return fromStart < fromEnd ? From(edge) : To(edge);
        Vertex middle = AddVertex(point);
        HalfEdge rest = ReserveEdges(1);
        LinkRest(rest, edge, middle);
        Announce(rest, edge);
        return middle;
    }

    /// <summary>Walks clockwise round a vertex without allocating.</summary>
    internal struct Arms(StreetPlan plan, HalfEdge first)
    {
        public HalfEdge Current { get; private set; } = HalfEdge.None;

        public readonly Arms GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (!Current.Exists)
            {
                Current = first;
                return first.Exists;
            }
            Current = plan.edges[Current.Index].Clockwise;
            return Current != first;
        }
    }

    /// <summary>The start and the direction could be worked out from the vertices, but most questions ask for nothing else.</summary>
    private record struct Entry(Vec2 Start, Vec2 Direction, Vertex From, HalfEdge Clockwise, Way Way);
}
