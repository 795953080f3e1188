namespace Cityloom.Systems;

/// <summary>Finds the shortest straight roads that join the separate parts of a network into one.</summary>
internal static class MissingLinks
{
    /// <summary>Links come in short pieces, so that only the part over water becomes a bridge.</summary>
    private const double PieceMetres = 40;

    public static List<Vec2[]> Find(PlanarGraph graph)
    {
        var parts = new DisjointSets(graph.VertexCount);
        foreach (var edge in graph.Edges)
            parts.Join(graph.From(edge).Index, graph.To(edge).Index);

        var links = new List<Vec2[]>();
        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        var points = new Lazy<Vec2[]>(() => Array.ConvertAll(vertices, vertex => graph.Point(new Vertex(vertex)).Metres));
        var index = new Lazy<PointIndex>(() => new PointIndex(points.Value, 100));

        // As in Borůvka's spanning tree: in each round, every part but the largest links to its nearest neighbour.
        while (Array.Exists(vertices, vertex => parts.Find(vertex) != 0))
        {
            foreach (var part in vertices.GroupBy(parts.Find).OrderByDescending(part => part.Count()).Skip(1).ToList())
            {
                if (parts.Find(part.Key) != part.Key || NearestOutside(part, parts, points.Value, index.Value) is not var (from, to))
                    continue;
                parts.Join(from, to);
                links.Add(Polyline.Resample([points.Value[from], points.Value[to]], PieceMetres));
            }
        }
        return links;
    }

    private static (int From, int To)? NearestOutside(IGrouping<int, int> part, DisjointSets parts, Vec2[] points, PointIndex index)
    {
        (int, int)? nearest = null;
        bool IsOutside(int vertex) => parts.Find(vertex) != part.Key;
        for (double reach = 100; nearest is null && reach < 4 * SettingLimits.LargestDiameter; reach *= 2)
        {
            double least = reach;
            foreach (int from in part)
            {
                if (index.Nearest(points[from], least, IsOutside) is >= 0 and var to)
                    (nearest, least) = ((from, to), points[from].DistanceTo(points[to]));
            }
        }
        return nearest;
    }
}
