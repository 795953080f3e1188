namespace Cityloom.Systems;

/// <summary>Finds the shortest straight roads that join the separate parts of a network into one.</summary>
internal static class MissingLinks
{
    /// <summary>Links come in pieces of this many metres, from 10 to 100, so that only the part over water is a bridge.</summary>
    private const double PieceMetres = 40;

    /// <summary>How far the search for another part reaches at first, in metres, from 10 to 1,000. It doubles until it finds one.</summary>
    private const double FirstReachMetres = 100;

    /// <summary>The search gives up at this reach, in metres, which is more than the width of any map.</summary>
    private const double LastReachMetres = 4 * SettingLimits.LargestDiameter;

    public static List<Vec2[]> Find(PlanarGraph graph)
    {
        var parts = new DisjointSets(graph.VertexCount);
        foreach (var edge in graph.Edges)
            parts.Join(graph.From(edge).Index, graph.To(edge).Index);

        var links = new List<Vec2[]>();
        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        var points = new Lazy<Vec2[]>(() => Array.ConvertAll(vertices, vertex => graph.Point(new Vertex(vertex)).Metres));
        var index = new Lazy<PointIndex>(() => new PointIndex(points.Value, FirstReachMetres));

        // As in Borůvka's spanning tree: in each round, every part but the largest links to its nearest neighbour.
        while (Array.Exists(vertices, vertex => parts.Find(vertex) != 0))
        {
            foreach (var part in vertices.GroupBy(parts.Find).OrderByDescending(part => part.Count()).Skip(1).ToList())
            {
                if (parts.Find(part.Key) != part.Key)
                    continue;
                var nearest = NearestOutside(part, parts, points.Value, index.Value);
                if (nearest is null)
                    continue;
                var (from, to) = nearest.Value;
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
        for (double reach = FirstReachMetres; nearest is null && reach < LastReachMetres; reach *= 2)
        {
            double least = reach;
            foreach (int from in part)
            {
                int to = index.Nearest(points[from], least, IsOutside);
                if (to < 0)
                    continue;
                nearest = (from, to);
                least = points[from].DistanceTo(points[to]);
            }
        }
        return nearest;
    }
}
