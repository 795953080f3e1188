namespace Cityloom.Systems;

/// <summary>Beneš's GIS (section 4.2.5): the crossings and streets in the world, with a <see cref="StreetPlan"/> as their index.</summary>
internal sealed class StreetMap
{
    /// <summary>The cosine of the sharpest bend at which a street is still the same street, 35 degrees.</summary>
    private const double GentlestCorner = 0.82;

    /// <summary>The new edges that the street plan has room for at first.</summary>
    private const int SpareEdges = 4000;

    private readonly World world;
    private readonly StreetGround ground;
    private readonly List<Entity> crossings;
    private readonly List<Entity> streets;
    private Street building;

    public StreetMap(World world, StreetGround ground)
    {
        this.world = world;
        this.ground = ground;
        crossings = [.. world.Having<Crossing>()];
        streets = [.. world.Having<Street>()];
        Plan = new StreetPlan(ground.Bounds, SpareEdges + streets.Count);
        foreach (var crossing in crossings)
            Plan.AddVertex(world.Get<Crossing>(crossing).Point);
        foreach (var street in streets.Select(entity => world.Get<Street>(entity)))
        {
            HalfEdge edge = Plan.Connect(new Vertex(street.From), new Vertex(street.To), (Way)street.Rank);
            if (street.IsDemolished)
                Plan.Remove(edge);
            else if (street.Major is not null)
                MajorEdges.Add(edge);
        }

        Plan.EdgeAdded = Record;
    }

    public StreetPlan Plan { get; }

    /// <summary>The forward half-edges of the major roads, in no order.</summary>
    public List<HalfEdge> MajorEdges { get; } = [];

    public ref Crossing CrossingAt(Vertex vertex) => ref world.Get<Crossing>(crossings[vertex.Index]);

    public ref Street StreetOn(HalfEdge edge) => ref world.Get<Street>(streets[edge.EdgeIndex]);

    public Vertex AddPoint(Vec2 point)
    {
        Vertex vertex = Plan.AddVertex(point);
        RecordVertices();
        return vertex;
    }

    public HalfEdge Connect(Vertex from, Vertex to, in Street street)
    {
        building = street;
        return Plan.Connect(from, to, (Way)street.Rank);
    }

    /// <summary>Draws a road from one vertex to another, with a crossing wherever it meets a street.</summary>
    /// <returns>Its half-edges, in order.</returns>
    public List<HalfEdge> Draw(Vertex from, ReadOnlySpan<Vec2> line, Vertex to, in Street street)
    {
        building = street;
        var drawn = new List<HalfEdge>();
        Plan.Draw(ground, from, line, to, (Way)street.Rank, drawn);
        RecordVertices();
        return drawn;
    }

    public void Demolish(HalfEdge edge)
    {
        StreetOn(edge).IsDemolished = true;
        if (StreetOn(edge).Major is not null)
            MajorEdges.Remove(edge.Forward);
        Plan.Remove(edge);
    }

    /// <summary>Makes a street part of a major road, unless it is already. A local street rises in rank, but gets no wider.</summary>
    public void Promote(HalfEdge edge, MajorRoadKind kind)
    {
        ref var street = ref StreetOn(edge);
        if (street.Major is null)
            MajorEdges.Add(edge.Forward);
        street.Major ??= kind;
        street.Rank = (RoadClass)Math.Min((int)Plan.WayOf(edge), (int)RoadClass.Collector);
        Plan.SetWay(edge, (Way)street.Rank);
    }

    public bool IsBridge(HalfEdge edge) => ground.ShoreAt(Plan.Start(edge).Toward(Plan.End(edge), 0.5)) < 0;

    /// <summary>
    /// The edge that carries a street on through a point that only gives it its shape, or none at a crossing or a corner.
    /// </summary>
    public HalfEdge Beyond(HalfEdge edge)
    {
        HalfEdge next = Plan.Onward(edge);
        return next.Exists && Plan.Direction(next).Dot(Plan.Direction(edge)) > GentlestCorner ? next : HalfEdge.None;
    }

    public int MajorArms(Vertex vertex)
    {
        int majors = 0;
        foreach (HalfEdge arm in Plan.ArmsOf(vertex))
            majors += StreetOn(arm).Major is null ? 0 : 1;
        return majors;
    }

    private void Record(HalfEdge edge, HalfEdge splitFrom)
    {
        RecordVertices();
        var street = splitFrom.Exists ? StreetOn(splitFrom) : building;
        streets.Add(world.Create(street with { From = Plan.From(edge).Index, To = Plan.To(edge).Index }));
        if (street.Major is not null)
            MajorEdges.Add(edge);
        if (splitFrom.Exists)
            StreetOn(splitFrom) = street with { From = Plan.From(splitFrom.Forward).Index, To = Plan.To(splitFrom.Forward).Index };
    }

    private void RecordVertices()
    {
        while (crossings.Count < Plan.VertexCount)
            crossings.Add(world.Create(new Crossing { Point = Plan.Point(new Vertex(crossings.Count)) }));
    }
}
