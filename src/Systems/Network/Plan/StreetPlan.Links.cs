namespace Cityloom.Systems;

// The three steps by which an edge comes into a plan: its number is reserved, it is linked, and it is announced.
// Only linking may be done by several threads at once, each at vertices that no other touches.
internal sealed partial class StreetPlan
{
    /// <summary>Gives the first of some new numbers. Each vertex must be placed before it is used.</summary>
    public Vertex ReserveVertices(int count)
    {
        var first = new Vertex(VertexCount);
        VertexCount += count;
        if (VertexCount > vertices.Length)
            Array.Resize(ref vertices, 2 * VertexCount);
        return first;
    }

    /// <summary>Gives the forward half of the first of some new edges. Each must be linked before it is used.</summary>
    public HalfEdge ReserveEdges(int count)
    {
        var first = new HalfEdge(HalfEdgeCount);
        HalfEdgeCount += 2 * count;
        if (HalfEdgeCount > edges.Length)
            Array.Resize(ref edges, 2 * HalfEdgeCount);
        return first;
    }

    public void Place(Vertex reserved, Vec2 point) => vertices[reserved.Index] = (point, HalfEdge.None);

    /// <summary>Makes a reserved edge join two vertices that no edge joins yet.</summary>
    public void LinkNew(HalfEdge edge, Vertex from, Vertex to, Way way)
    {
        SetEnds(edge, from, to, way);
        Attach(edge);
        Attach(edge.Twin);
    }

    /// <summary>Ends an edge at a vertex that lies on it and has no edge yet, and makes a reserved edge the rest of it.</summary>
    public void LinkRest(HalfEdge rest, HalfEdge edge, Vertex middle)
    {
        // Before:  start ------------- edge ------------> end
        // After:   start -- edge --> middle -- rest ----> end
        Vertex end = To(edge);
        HalfEdge back = edge.Twin;
        SetEnds(rest, middle, end, WayOf(edge));
        HalfEdge before = Anticlockwise(back);
        edges[rest.Twin.Index].Clockwise = before == back ? rest.Twin : edges[back.Index].Clockwise;
        edges[before.Index].Clockwise = rest.Twin;
        StartArms(end, rest.Twin);

        var direction = (Point(middle) - Start(edge)).Unit;
        edges[edge.Index].Direction = direction;
        edges[back.Index] = new Entry(Point(middle), -direction, middle, rest, WayOf(edge));
        edges[rest.Index].Clockwise = back;
        StartArms(middle, rest);
    }

    /// <summary>Lets searches find a linked edge, and tells <see cref="EdgeAdded"/> of it.</summary>
    public void Announce(HalfEdge edge, HalfEdge splitFrom)
    {
        AddToGrid(edge);
        EdgeAdded?.Invoke(edge, splitFrom);
    }

    /// <summary>Adds an edge of a graph that is being copied, given the next arm clockwise at each end. No listener is told.</summary>
    /// <remarks>Those arms may be edges that are still to come. The plan is whole again once they have.</remarks>
    public void AddLinked(Vertex from, Vertex to, Way way, HalfEdge clockwiseAtStart, HalfEdge clockwiseAtEnd)
    {
        HalfEdge edge = ReserveEdges(1);
        SetEnds(edge, from, to, way);
        edges[edge.Index].Clockwise = clockwiseAtStart;
        edges[edge.Twin.Index].Clockwise = clockwiseAtEnd;
        if (!vertices[from.Index].Leaving.Exists)
            vertices[from.Index].Leaving = edge;
        if (!vertices[to.Index].Leaving.Exists)
            vertices[to.Index].Leaving = edge.Twin;
        AddToGrid(edge);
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
        vertices[vertex.Index].Leaving = lowest;
    }

    private void SetEnds(HalfEdge edge, Vertex from, Vertex to, Way way)
    {
        var direction = (Point(to) - Point(from)).Unit;
        edges[edge.Index] = new Entry(Point(from), direction, from, edge, way);
        edges[edge.Twin.Index] = new Entry(Point(to), -direction, to, edge.Twin, way);
    }

    /// <summary>Puts a half-edge among the arms of the vertex that it leaves.</summary>
    private void Attach(HalfEdge edge)
    {
        Vertex vertex = From(edge);
        HalfEdge before = vertices[vertex.Index].Leaving;
        if (!before.Exists)
        {
            vertices[vertex.Index].Leaving = edge;
            return;
        }
        if (edges[before.Index].Clockwise != before)
            before = ArmBefore(vertex, Direction(edge));
        edges[edge.Index].Clockwise = edges[before.Index].Clockwise;
        edges[before.Index].Clockwise = edge;
    }

    /// <summary>The first arm of a vertex anticlockwise from a direction.</summary>
    private HalfEdge ArmBefore(Vertex vertex, Vec2 direction)
    {
        HalfEdge before = vertices[vertex.Index].Leaving;
        double bearing = Bearing(direction);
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
        return before;
    }
}
