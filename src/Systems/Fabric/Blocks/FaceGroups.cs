namespace Cityloom.Systems;

/// <summary>Some faces of a road graph, whose blocks are cut as one job.</summary>
/// <param name="IsOutside">Whether it is the unbounded face round the network.</param>
internal sealed record FaceGroup(bool IsOutside)
{
    /// <summary>The half-edges that have its faces on their left.</summary>
    public List<HalfEdge> Edges { get; } = [];
}

/// <summary>Sorts the faces of a road graph into groups that lie close together. No block lies in two faces.</summary>
internal sealed class FaceGroups
{
    /// <summary>The side of a group's square, in metres. The roads round a group are worked on twice, which larger ones spare.</summary>
    private const double TileMetres = 4000;

    private readonly FaceGroup?[] groupOf;

    public FaceGroups(PlanarGraph graph)
    {
        groupOf = new FaceGroup?[graph.HalfEdgeCount];
        var tiles = new Dictionary<Vec2, FaceGroup>();
        var outsides = new List<FaceGroup>();
        var loop = new List<HalfEdge>();
        foreach (var first in graph.HalfEdges)
        {
            if (groupOf[first.Index] is not null)
                continue;
            var tile = graph.Point(graph.From(first)).Metres.Snapped(1 / TileMetres);
            FaceGroup? group;
            if (Walk(graph, first, loop) <= 0)
                outsides.Add(group = new FaceGroup(IsOutside: true));
            else if (!tiles.TryGetValue(tile, out group))
                tiles[tile] = group = new FaceGroup(IsOutside: false);
            group.Edges.AddRange(loop);
            foreach (var edge in loop)
                groupOf[edge.Index] = group;
        }

        IsConnected = outsides.Count == 1;
        All = [.. outsides, .. tiles.Values.OrderByDescending(group => group.Edges.Count)];
    }

    /// <summary>The longest jobs first, so that the threads finish together.</summary>
    public FaceGroup[] All { get; }

    /// <summary>If not, one part of the network may lie within a face of another, and the groups are of no use.</summary>
    public bool IsConnected { get; }

    /// <summary>Whether a half-edge has another group on its right.</summary>
    public bool IsRim(HalfEdge edge) => !ReferenceEquals(groupOf[edge.Index], groupOf[edge.Twin.Index]);

    /// <summary>Lists the half-edges round a face.</summary>
    /// <returns>Twice its area on the lattice, which is positive unless it is an outside.</returns>
    private static long Walk(PlanarGraph graph, HalfEdge first, List<HalfEdge> loop)
    {
        var corner = graph.Point(graph.From(first));
        long twiceArea = 0;
        loop.Clear();
        for (var edge = first; loop.Count == 0 || edge != first; edge = graph.Next(edge))
        {
            loop.Add(edge);
            twiceArea += graph.Point(graph.To(edge)).SideOf(corner, graph.Point(graph.From(edge)));
        }
        return twiceArea;
    }
}
