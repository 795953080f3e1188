namespace Cityloom.Systems;

/// <summary>What the parts of a face inherit from it.</summary>
/// <param name="Scale">Its blocks' size beside the usual.</param>
/// <param name="Grid">Its own grid, if it has one.</param>
internal sealed record Quarter(double Scale, StreetGrid? Grid)
{
    public static readonly Quarter Undecided = new(1, null);
}

/// <summary>The faces of the town that are still to be divided, largest first.</summary>
/// <remarks>Small faces are taken a tile at a time: over a whole large city, nearly every one would miss the processor's cache.</remarks>
internal sealed class FaceQueue(StreetSite site, Face face, ShapeIndex town)
{
    private const double SmallFace = 100_000;
    private const double TileMetres = 1500;

    private readonly StreetPlan plan = site.Plan;
    private readonly GridLayout tiles = GridLayout.Within(site.Ground.Bounds, TileMetres);
    private readonly PriorityQueue<(HalfEdge Edge, double Area, Quarter Quarter), double> waiting = new();

    public bool IsInTown(HalfEdge edge) => town.Contains(plan.Start(edge).Toward(plan.End(edge), 0.5) + plan.Direction(edge).Left * 0.05);

    public void AddAll()
    {
        foreach (HalfEdge edge in Loops().Where(edge => face.Area <= 0 && IsInTown(edge)).ToList())
            Moor(edge);
        foreach (HalfEdge edge in Loops().Where(IsInTown))
            AddLoaded(edge, Quarter.Undecided);
    }

    /// <summary>Queues the faces to each side of a new edge, which may be one and the same.</summary>
    public void AddBeside(HalfEdge edge, Quarter quarter)
    {
        if (!edge.Exists)
            return;
        face.Load(edge);
        AddLoaded(edge, quarter);
        if (face.Has(edge.Twin))
            return;
        face.Load(edge.Twin);
        AddLoaded(edge.Twin, quarter);
    }

    /// <summary>Loads the next face and gives its quarter, or null when there is none.</summary>
    public Quarter? LoadNext()
    {
        while (waiting.TryDequeue(out var next, out _))
        {
            // A face that a long street has run on into has shrunk, and its parts are in the queue already.
            face.Load(next.Edge);
            if (Math.Abs(face.Area - next.Area) < 0.1 * next.Area)
                return next.Quarter;
        }
        return null;
    }

    private void AddLoaded(HalfEdge edge, Quarter quarter)
    {
        if (face.Area > 0)
            waiting.Enqueue((edge, face.Area, quarter), (face.Area < SmallFace ? SmallFace * tiles.CellAt(face.Centre) : 0) - face.Area);
    }

    /// <summary>Loads each walk round a face, or round an island in one, and gives an edge of it.</summary>
    private IEnumerable<HalfEdge> Loops()
    {
        var seen = new bool[plan.HalfEdgeCount];
        foreach (HalfEdge edge in plan.HalfEdges)
        {
            if (seen[edge.Index])
                continue;
            face.Load(edge);
            foreach (HalfEdge side in face.Edges)
                seen[side.Index] = true;
            yield return edge;
        }
    }

    /// <summary>Ties an island to whatever lies west of it with a border, so that the walk round its face takes it in.</summary>
    private void Moor(HalfEdge island)
    {
        face.Load(island);
        Vertex vertex = plan.From(face.Edges.ToArray().MinBy(edge => plan.Start(edge).X));
        if (plan.Cast(plan.Point(vertex), plan.Point(vertex) with { X = site.Ground.Bounds.West - 1000 }) is { } shore)
            plan.Connect(vertex, plan.VertexAt(shore, 0.5), Way.Border);
    }
}
