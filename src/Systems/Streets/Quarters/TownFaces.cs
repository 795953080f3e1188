namespace Cityloom.Systems;

/// <summary>Finds the faces that the main roads and the borders leave in a town.</summary>
internal static class TownFaces
{
    /// <summary>The face of a half-edge is probed so many metres to its left.</summary>
    private const double Beside = 0.05;

    /// <summary>A ray that ends so many metres beyond the map has passed every edge.</summary>
    private const double BeyondMap = 1000;

    /// <summary>An edge is not split within so many metres of its end.</summary>
    private const double VertexReach = 0.5;

    /// <summary>Whether the face on the left of a half-edge is in town.</summary>
    public static bool IsInTown(this StreetPlan plan, HalfEdge edge, ShapeIndex town) =>
        town.Contains(plan.Start(edge).Toward(plan.End(edge), 0.5) + plan.Direction(edge).Left * Beside);

    /// <summary>Lists the faces, once it has tied each island to the face around it.</summary>
    public static List<OpenFace> Find(StreetSite site, ShapeIndex town)
    {
        var plan = site.Plan;
        var face = new Face(plan);
        List<HalfEdge> islands = [.. Loops(plan, face).Where(edge => face.Area <= 0 && plan.IsInTown(edge, town))];
        foreach (HalfEdge island in islands)
        {
            face.Load(island);
            Moor(plan, face, site.Ground.Bounds);
        }
        var faces = Loops(plan, face).Where(edge => face.Area > 0 && plan.IsInTown(edge, town));
        return [.. faces.Select(_ => OpenFace.Of(face, Quarter.Undecided))];
    }

    /// <summary>Loads each walk round a face, or round an island in one, and gives an edge of it.</summary>
    private static IEnumerable<HalfEdge> Loops(StreetPlan plan, Face face)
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
    private static void Moor(StreetPlan plan, Face island, Bounds map)
    {
        Vertex vertex = plan.From(island.Edges.ToArray().MinBy(edge => plan.Start(edge).X));
        if (plan.Cast(plan.Point(vertex), plan.Point(vertex) with { X = map.West - BeyondMap }) is { } shore)
            plan.Connect(vertex, plan.VertexAt(shore, VertexReach), Way.Border);
    }
}
