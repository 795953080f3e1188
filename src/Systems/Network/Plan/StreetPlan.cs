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
internal readonly record struct EdgePoint(int Edge, Vec2 Point);

/// <summary>A planar graph of streets and borders that grows one edge at a time, and finds what a ray meets.</summary>
/// <remarks>
/// Half-edges are numbered and linked as in <see cref="PlanarGraph"/>. It works in plain doubles and trusts its callers to keep
/// lines well apart; <see cref="RoadNetwork"/> makes the finished streets exactly planar. A plan that is built again
/// from the same vertices and edges, in the order of their numbers, gives the same answers.
/// </remarks>
internal sealed class StreetPlan(Bounds area, int expectedEdges)
{
    public const int None = -1;

    /// <summary>A ray does not meet what lies this close to its start, in metres, which is what it starts on.</summary>
    private const double Touching = 0.02;

    private readonly SegmentGrid grid = new(area, expectedEdges);
    private readonly List<(Vec2 Point, int Leaving)> vertices = new(expectedEdges);
    private readonly List<int> cells = [];
    private HalfEdge[] edges = new HalfEdge[2 * expectedEdges + 2];

    public int VertexCount => vertices.Count;

    public int HalfEdgeCount { get; private set; }

    /// <summary>Is told of each new edge, and of the half-edge that it was split from or <see cref="None"/>.</summary>
    public Action<int, int>? EdgeAdded { get; set; }

    public static int Twin(int edge) => edge ^ 1;

    public Vec2 Point(int vertex) => vertices[vertex].Point;

    public int From(int edge) => edges[edge].From;

    public int To(int edge) => edges[Twin(edge)].From;

    public Vec2 Start(int edge) => edges[edge].Start;

    public Vec2 End(int edge) => edges[Twin(edge)].Start;

    public Vec2 Direction(int edge) => edges[edge].Direction;

    public double Length(int edge) => Start(edge).DistanceTo(End(edge));

    public Way WayOf(int edge) => edges[edge].Way;

    public bool IsStreet(int edge) => edges[edge].Way < Way.Border;

    /// <summary>The half-edge that follows round the face on the left.</summary>
    public int Next(int edge) => edges[Twin(edge)].Clockwise;

    /// <summary>The half-edges that leave a vertex.</summary>
    public Arms ArmsOf(int vertex) => new(this, vertices[vertex].Leaving);

    /// <summary>The half-edge by which the oldest of a vertex's edges comes to it.</summary>
    public int Arriving(int vertex) => Twin(vertices[vertex].Leaving);

    public void SetWay(int edge, Way way) => edges[edge].Way = edges[Twin(edge)].Way = way;

    public int StreetsAt(int vertex)
    {
        int streets = 0;
        foreach (int arm in ArmsOf(vertex))
            streets += IsStreet(arm) ? 1 : 0;
        return streets;
    }

    /// <summary>The street that carries on from this one, or none if it ends or comes to a junction.</summary>
    public int Onward(int edge)
    {
        int onward = None;
        foreach (int arm in ArmsOf(To(edge)))
        {
            if (arm == Twin(edge) || !IsStreet(arm))
                continue;
            if (onward != None)
                return None;
            onward = arm;
        }
        return onward;
    }

    public int AddVertex(Vec2 point)
    {
        vertices.Add((point, None));
        return vertices.Count - 1;
    }

    /// <summary>Joins two vertices, or raises the rank of the edge that does, and gives the half-edge from the first.</summary>
    public int Connect(int from, int to, Way way)
    {
        if (this.EdgeBetween(from, to) is { } arm)
        {
            SetWay(arm, way < WayOf(arm) ? way : WayOf(arm));
            return arm;
        }

        int edge = NewEdge(from, to, way);
        Attach(edge);
        Attach(Twin(edge));
        EdgeAdded?.Invoke(edge, None);
        return edge;
    }

    /// <summary>Takes an edge out of the graph. It keeps its number and its ends.</summary>
    public void Remove(int edge)
    {
        SetWay(edge, Way.Gone);
        foreach (int half in (ReadOnlySpan<int>)[edge, Twin(edge)])
        {
            int before = Anticlockwise(half);
            edges[before].Clockwise = edges[half].Clockwise;
            StartArms(From(half), before == half ? None : before);
        }
    }

    /// <summary>The vertex at a spot: an end of its edge if one is within reach, or else a new one that splits the edge.</summary>
    public int VertexAt(EdgePoint spot, double reach)
    {
        var (edge, point) = spot;
        double fromStart = point.DistanceTo(Start(edge)), fromEnd = point.DistanceTo(End(edge));
        if (Math.Min(fromStart, fromEnd) <= reach)
            return fromStart < fromEnd ? From(edge) : To(edge);

        int middle = AddVertex(point), end = To(edge), back = Twin(edge), rest = NewEdge(middle, end, WayOf(edge));
        int before = Anticlockwise(back);
        edges[Twin(rest)].Clockwise = before == back ? Twin(rest) : edges[back].Clockwise;
        edges[before].Clockwise = Twin(rest);
        StartArms(end, Twin(rest));

        edges[back] = edges[back] with { Start = point, From = middle, Clockwise = rest };
        edges[back].Direction = -(edges[edge].Direction = (point - Start(edge)).Unit);
        edges[rest].Clockwise = back;
        StartArms(middle, rest);
        EdgeAdded?.Invoke(rest, edge);
        return middle;
    }

    /// <summary>The first edge that a straight line meets.</summary>
    public EdgePoint? Cast(Vec2 from, Vec2 to)
    {
        var ray = to - from;
        double nearest = 1, least = Touching / ray.Length;
        int met = None;
        grid.FindCells(LatticePoint.Nearest(from), LatticePoint.Nearest(to), cells);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int edge, entry) = grid.Entry(entry);
                Vec2 start = Start(edge) - from, end = End(edge) - from;
                double startSide = ray.Cross(start), endSide = ray.Cross(end);

                // The slack keeps a ray that is aimed at a vertex from slipping between its two edges.
                if (startSide * endSide > 1e-6 || Math.Abs(endSide - startSide) < 1e-3)
                    continue;
                double along = start.Cross(end) / (endSide - startSide);
                if (along > least && Beats(edge, along, met, nearest))
                    (nearest, met) = (along, endSide > startSide ? edge : Twin(edge));
            }
        }
        return met == None ? null : new EdgePoint(met, from + ray * nearest);
    }

    /// <summary>The nearest place on any edge within reach, which is at most some tens of metres.</summary>
    public EdgePoint? Nearest(Vec2 point, double reach)
    {
        EdgePoint? nearest = null;
        grid.FindCells(Bounds.Around(point, reach), cells);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int edge, entry) = grid.Entry(entry);
                var foot = Start(edge).Toward(End(edge), Polyline.NearestFraction(point, Start(edge), End(edge)));
                if (foot.DistanceTo(point) is var distance && Beats(edge, distance, nearest?.Edge ?? None, reach))
                    (nearest, reach) = (new EdgePoint(edge, foot), distance);
            }
        }
        return nearest;
    }

    /// <summary>Replaces a list's content with the edges that may reach into a rectangle, in no order and some more than once.</summary>
    public void FindEdges(Bounds box, List<int> found)
    {
        found.Clear();
        grid.FindCells(box, cells);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int edge, entry) = grid.Entry(entry);
                if (WayOf(edge) != Way.Gone)
                    found.Add(edge);
            }
        }
    }

    /// <summary>The nearest junction of streets within reach along the street that a spot is on, or none.</summary>
    public int JunctionNear(EdgePoint spot, double reach)
    {
        int nearest = None;
        foreach (int first in (ReadOnlySpan<int>)[spot.Edge, Twin(spot.Edge)])
        {
            double distance = spot.Point.DistanceTo(End(first));
            for (int edge = first; distance <= reach; distance += Length(edge))
            {
                int vertex = To(edge);
                if ((edge = Onward(edge)) != None)
                    continue;
                if (StreetsAt(vertex) > 0)
                    (nearest, reach) = (vertex, distance);
                break;
            }
        }
        return nearest;
    }

    /// <summary>A measure that grows with a direction's angle, from 0 to 4, and needs no trigonometry.</summary>
    private static double Bearing(Vec2 direction)
    {
        double share = direction.X / (Math.Abs(direction.X) + Math.Abs(direction.Y));
        return direction.Y >= 0 ? 1 - share : 3 + share;
    }

    /// <summary>Whether an edge is nearer than the best so far. Of two equally near, the first made wins.</summary>
    private bool Beats(int edge, double distance, int best, double least) =>
        (distance < least || (distance == least && (best == None || edge < best))) && WayOf(edge) != Way.Gone;

    private int Anticlockwise(int edge)
    {
        int before = edge;
        while (edges[before].Clockwise != edge)
            before = edges[before].Clockwise;
        return before;
    }

    /// <summary>Lets the walk round a vertex start at its lowest numbered arm, given any of them.</summary>
    private void StartArms(int vertex, int arm)
    {
        int lowest = arm;
        foreach (int other in new Arms(this, arm))
            lowest = Math.Min(lowest, other);
        vertices[vertex] = (Point(vertex), lowest);
    }

    private int NewEdge(int from, int to, Way way)
    {
        int edge = HalfEdgeCount;
        HalfEdgeCount += 2;
        if (HalfEdgeCount > edges.Length)
            Array.Resize(ref edges, 2 * edges.Length);
        var direction = (Point(to) - Point(from)).Unit;
        edges[edge] = new HalfEdge(Point(from), direction, from, edge, way);
        edges[edge + 1] = new HalfEdge(Point(to), -direction, to, edge + 1, way);
        grid.FindCells(LatticePoint.Nearest(Point(from)), LatticePoint.Nearest(Point(to)), cells);
        foreach (int cell in cells)
            grid.Add(cell, edge);
        return edge;
    }

    private void Attach(int edge)
    {
        int vertex = From(edge), before = None;
        double bearing = Bearing(Direction(edge)), least = double.MaxValue;
        foreach (int arm in ArmsOf(vertex))
        {
            double turn = Bearing(Direction(arm)) - bearing;
            if ((turn < 0 ? turn + 4 : turn) is var clockwise && clockwise < least)
                (before, least) = (arm, clockwise);
        }
        if (before == None)
            vertices[vertex] = (Point(vertex), edge);
        else
            (edges[edge].Clockwise, edges[before].Clockwise) = (edges[before].Clockwise, edge);
    }

    /// <summary>Walks clockwise round a vertex without allocating.</summary>
    internal struct Arms(StreetPlan plan, int first)
    {
        public int Current { get; private set; } = None;

        public readonly Arms GetEnumerator() => this;

        public bool MoveNext() => Current == None ? (Current = first) != None : (Current = plan.edges[Current].Clockwise) != first;
    }

    /// <summary>The start and the direction could be worked out from the vertices, but most questions ask for nothing else.</summary>
    private record struct HalfEdge(Vec2 Start, Vec2 Direction, int From, int Clockwise, Way Way);
}
