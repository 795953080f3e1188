namespace Cityloom.Systems;

/// <summary>A lot that has been cut and is not yet in the world.</summary>
/// <param name="Points">Its corners, front first.</param>
/// <param name="Use">Its land use.</param>
/// <param name="Kind">What may be built on it.</param>
/// <param name="IsCorner">Whether a second street runs along its side.</param>
/// <param name="Plan">The plan that it was cut to; null if it follows its district's zoning.</param>
internal readonly record struct CutLot(Vec2[] Points, UseId Use, LotKindId Kind, bool IsCorner, LotPlan? Plan = null);

/// <summary>Chooses the lots of one block after another. Each thread has its own.</summary>
internal interface IBlockDivider
{
    /// <summary>Adds the block's new lots to a list.</summary>
    void Divide(OpenBlock block, List<CutLot> lots);
}

/// <summary>The block that is being divided, with the tools that cut it. It is loaded again for each block.</summary>
internal sealed class OpenBlock
{
    public OpenBlock(RoadIndex roads)
    {
        Sides = new BlockSides(roads);
        Cutter = new LotCutter(Sides);
    }

    public BlockSides Sides { get; }

    public LotCutter Cutter { get; }

    /// <summary>Its place among the blocks that are being divided.</summary>
    public int Number { get; private set; }

    public Polygon Polygon { get; private set; }

    /// <summary>Whether it had no lots before.</summary>
    public bool WasEmpty { get; private set; }

    /// <param name="number">Its place among the blocks that are being divided.</param>
    /// <param name="polygon">Its ground.</param>
    /// <param name="standing">The convex lots that it has already.</param>
    public void Load(int number, Polygon polygon, IReadOnlyList<Vec2[]> standing)
    {
        Number = number;
        Polygon = polygon;
        WasEmpty = standing.Count == 0;
        Sides.Load(polygon);
        Cutter.StartBlock(standing);
    }
}
