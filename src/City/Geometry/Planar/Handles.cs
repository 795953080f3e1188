namespace Cityloom.City;

// The handles spell out their field and their equality. The members that a record makes for itself are chains of calls until the
// runtime has optimised them, and a short run spends much of its time before that.

/// <summary>A vertex of a <see cref="PlanarGraph"/> or a street plan. Older vertices sort first.</summary>
/// <param name="Index">Its place in an array that has an entry for each vertex.</param>
internal readonly record struct Vertex(int Index) : IComparable<Vertex>
{
    public readonly int Index = Index;

    /// <summary>No vertex. This is not the default value, which is the first vertex.</summary>
    public static Vertex None => new(-1);

    public bool Exists => Index >= 0;

    public bool Equals(Vertex other) => Index == other.Index;

    public override int GetHashCode() => Index;

    public int CompareTo(Vertex other) => Index.CompareTo(other.Index);
}

/// <summary>An edge of a <see cref="PlanarGraph"/> or a street plan, taken in one direction. Older edges sort first.</summary>
/// <remarks>Where the direction does not matter, the <see cref="Forward"/> half stands for the whole edge.</remarks>
/// <param name="Index">Its place in an array that has an entry for each half-edge. The two halves of an edge are neighbours.</param>
internal readonly record struct HalfEdge(int Index) : IComparable<HalfEdge>
{
    public readonly int Index = Index;

    /// <summary>No half-edge. This is not the default value, which is the first half-edge.</summary>
    public static HalfEdge None => new(-1);

    public bool Exists => Index >= 0;

    /// <summary>The same edge in the other direction.</summary>
    public HalfEdge Twin => new(Index ^ 1);

    /// <summary>The same edge in the direction in which it was made.</summary>
    public HalfEdge Forward => new(Index & ~1);

    public bool IsForward => (Index & 1) == 0;

    /// <summary>Its place in an array that has one entry for both halves of each edge.</summary>
    public int EdgeIndex => Index >> 1;

    /// <summary>The forward half of the edge with some <see cref="EdgeIndex"/>.</summary>
    public static HalfEdge OfEdge(int edgeIndex) => new(2 * edgeIndex);

    public bool Equals(HalfEdge other) => Index == other.Index;

    public override int GetHashCode() => Index;

    public int CompareTo(HalfEdge other) => Index.CompareTo(other.Index);

    /// <summary>The text that a record makes for itself would follow <see cref="Twin"/> for ever.</summary>
    public override string ToString() => $"HalfEdge {Index}";
}
