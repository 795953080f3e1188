namespace Cityloom.Systems;

/// <summary>What a method or an edit asks of the lots that are cut by zoning. Any thread may call its functions.</summary>
/// <param name="MapOf">What is built where in a block.</param>
internal sealed record ZoningPolicy(Func<OpenBlock, INeighbourhoods> MapOf)
{
    /// <summary>The districts whose landmarks stand in each block, by the block's number.</summary>
    public ILookup<int, Neighbourhood>? Landmarks { get; init; }

    /// <summary>The only places that get lots, and get them however far out they lie; null for all that the city has reached.</summary>
    public Func<Vec2, bool>? Wanted { get; init; }

    /// <summary>Whether a small block goes wholly to one district.</summary>
    public bool UnitesBlocks { get; init; } = true;

    /// <summary>Which blocks may be one open lot.</summary>
    public Func<Polygon, bool> MayStayWhole { get; init; } = _ => true;
}
