namespace Cityloom.City;

/// <summary>Goes through the vertices of a graph in a foreach, and allocates nothing.</summary>
internal struct VertexRange(int count)
{
    private int index = -1;

    public readonly Vertex Current => new(index);

    public readonly VertexRange GetEnumerator() => this;

    public bool MoveNext() => ++index < count;
}

/// <summary>Goes through the half-edges of a graph in a foreach, and allocates nothing.</summary>
/// <param name="count">How many half-edges the graph has.</param>
/// <param name="step">1 for all of them, or 2 for the forward ones.</param>
internal struct HalfEdgeRange(int count, int step)
{
    private int index = -step;

    public readonly HalfEdge Current => new(index);

    public readonly HalfEdgeRange GetEnumerator() => this;

    public bool MoveNext()
    {
        index += step;
        return index < count;
    }
}
