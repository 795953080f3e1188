namespace Cityloom.Systems;

/// <summary>One point of a path.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="IsBridgehead">Whether a bridge starts or ends here.</param>
internal readonly record struct Waypoint(Vec2 Point, bool IsBridgehead = false)
{
    /// <summary>The network's vertex there, if the path is on the network.</summary>
    public Vertex Vertex { get; init; } = Vertex.None;
}

/// <summary>Roads that a path may follow, and join and leave at their vertices: with the lattice, Beneš's augmented graph.</summary>
internal interface IPathNetwork
{
    int VertexCount { get; }

    /// <summary>The least that a metre costs.</summary>
    double LeastRate { get; }

    /// <summary>Whether the path may leave the network for the lattice.</summary>
    bool MayLeave { get; }

    Vec2 PointOf(Vertex vertex);

    /// <summary>Lists the vertices that one road leads to, for a path that came from some place.</summary>
    void FindWays(Vertex vertex, Vec2 before, List<(Vertex Vertex, double Cost)> ways);

    /// <summary>Lists, in order, the vertices within reach of a place.</summary>
    void FindVertices(Vec2 place, double reach, List<Vertex> vertices);

    /// <summary>The cost of a new road between a vertex and a place; infinite if there can be none.</summary>
    double CostOfJoining(Vertex vertex, Vec2 place);

    /// <summary>A further cost for each metre of new road near a place: zero or more, or infinity.</summary>
    double TollAt(Vec2 place);
}
