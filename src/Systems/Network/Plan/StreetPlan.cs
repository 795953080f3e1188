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
    private readonly List<(Vec2 Point, HalfEdge Leaving)> vertices = new(expectedEdges);
    private Entry[] edges = new Entry[2 * expectedEdges + 2];

    public int VertexCount => vertices.Count;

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
        vertices.Add((point, HalfEdge.None));
        return new Vertex(vertices.Count - 1);
    }

    /// <summary>Joins two vertices, or raises the rank of the edge that does, and gives the half-edge from the first.</summary>
    public HalfEdge Connect(Vertex from, Vertex to, Way way)
    {
        if (this.EdgeBetween(from, to) is { } arm)
        {
            SetWay(arm, way < WayOf(arm) ? way : WayOf(arm));
            return arm;
        }

        HalfEdge edge = NewEdge(from, to, way);
        Attach(edge);
        Attach(edge.Twin);
        EdgeAdded?.Invoke(edge, HalfEdge.None);
        return edge;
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
        return From(Split(edge, point));
    }

    /// <summary>Puts a new vertex into an edge, which then ends there, and gives the new half-edge that carries on from it.</summary>
    public HalfEdge Split(HalfEdge edge, Vec2 point)
    {
        // Before:  from ------------- edge ------------> end
        // After:   from -- edge --> middle -- rest -->   end
        Vertex middle = AddVertex(point);
        Vertex end = To(edge);
        HalfEdge back = edge.Twin;
        HalfEdge rest = NewEdge(middle, end, WayOf(edge));
        HalfEdge before = Anticlockwise(back);
        edges[rest.Twin.Index].Clockwise = before == back ? rest.Twin : edges[back.Index].Clockwise;
        edges[before.Index].Clockwise = rest.Twin;
        StartArms(end, rest.Twin);

        edges[back.Index] = edges[back.Index] with { Start = point, From = middle, Clockwise = rest };
        edges[edge.Index].Direction = (point - Start(edge)).Unit;
        edges[back.Index].Direction = -Direction(edge);
        edges[rest.Index].Clockwise = back;
        StartArms(middle, rest);
        EdgeAdded?.Invoke(rest, edge);
        return rest;
    }

    /// <summary>A measure that grows with a direction's angle, from 0 to 4, and needs no trigonometry.</summary>
    private static double Bearing(Vec2 direction)
    {
        double share = direction.X / (Math.Abs(direction.X) + Math.Abs(direction.Y));
        return direction.Y >= 0 ? 1 - share : 3 + share;
    }

    private HalfEdge Anticlockwise(HalfEdge edge)
    {
        HalfEdge before = edge;
        while (edges[before.Index].Clockwise != edge)
            before = edges[before.Index].Clockwise;
        return before;
    }

    /// <summary>Lets the walk round a vertex start at its lowest numbered arm, given any of them.</summary>
    private void StartArms(Vertex vertex, HalfEdge arm)
    {
        HalfEdge lowest = arm;
        foreach (HalfEdge other in new Arms(this, arm))
            lowest = other.Index < lowest.Index ? other : lowest;
        vertices[vertex.Index] = (Point(vertex), lowest);
    }

    private HalfEdge NewEdge(Vertex from, Vertex to, Way way)
    {
        var edge = new HalfEdge(HalfEdgeCount);
        HalfEdgeCount += 2;
        if (HalfEdgeCount > edges.Length)
            Array.Resize(ref edges, 2 * edges.Length);
        var direction = (Point(to) - Point(from)).Unit;
        edges[edge.Index] = new Entry(Point(from), direction, from, edge, way);
        edges[edge.Twin.Index] = new Entry(Point(to), -direction, to, edge.Twin, way);
        AddToGrid(edge);
        return edge;
    }

    private void Attach(HalfEdge edge)
    {
        Vertex vertex = From(edge);
        HalfEdge before = HalfEdge.None;
        double bearing = Bearing(Direction(edge));
        double least = double.MaxValue;
        foreach (HalfEdge arm in ArmsOf(vertex))
        {
            double turn = Bearing(Direction(arm)) - bearing;
            double clockwise = turn < 0 ? turn + 4 : turn;
            if (clockwise < least)
            {
                before = arm;
                least = clockwise;
            }
        }
        if (!before.Exists)
        {
            vertices[vertex.Index] = (Point(vertex), edge);
            return;
        }
        edges[edge.Index].Clockwise = edges[before.Index].Clockwise;
        edges[before.Index].Clockwise = edge;
    }

    /// <summary>Walks clockwise round a vertex without allocating.</summary>
    internal struct Arms(StreetPlan plan, HalfEdge first)
    {
        public HalfEdge Current { get; private set; } = HalfEdge.None;

        public readonly Arms GetEnumerator() => this;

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
