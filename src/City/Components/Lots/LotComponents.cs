namespace Cityloom.City;

/// <summary>Identifies a block within its city.</summary>
public readonly record struct BlockId(int Value);

/// <summary>Identifies a lot within its city.</summary>
public readonly record struct LotId(int Value);

/// <summary>The ground between streets, back from their pavements; its entity also has a <see cref="Shape"/> of one piece.</summary>
public record struct Block(BlockId Id);

/// <summary>A plot of land on a street; its entity also has an <see cref="Outline"/> whose first edge is its front.</summary>
/// <param name="Id">Identifies it within its city.</param>
/// <param name="Block">The block that it lies in.</param>
/// <param name="Use">Its land use, which may differ from its district's.</param>
/// <param name="Kind">What may be built on it.</param>
/// <param name="IsCorner">Whether a second street runs along its side.</param>
/// <param name="Population">The people who live on it, once it has its buildings.</param>
public record struct Lot(LotId Id, BlockId Block, UseId Use, LotKindId Kind, bool IsCorner, int Population);

/// <summary>A building, or a part of one with a height of its own; its entity also has an <see cref="Outline"/>.</summary>
/// <param name="Id">Identifies it within its city.</param>
/// <param name="Lot">The lot that it stands on.</param>
/// <param name="Use">Its lot's land use.</param>
/// <param name="Floors">The floors above the ground.</param>
/// <param name="Height">From the ground to the roof, in metres.</param>
public record struct Building(int Id, LotId Lot, UseId Use, int Floors, float Height)
{
    /// <summary>The heights of its foot and roof on some ground: from below its lowest corner, to its height above its highest.</summary>
    internal readonly Interval HeightsOn(Outline outline, GridLayout grid, ReadOnlySpan<float> ground)
    {
        const double Footing = 1;
        double lowest = double.MaxValue;
        double highest = double.MinValue;
        foreach (var corner in outline.Points)
        {
            lowest = Math.Min(lowest, grid.Interpolate(ground, corner));
            highest = Math.Max(highest, grid.Interpolate(ground, corner));
        }
        return new Interval(lowest - Footing, highest + Height);
    }
}

/// <summary>The corners of a lot or a building, anticlockwise, without the first repeated.</summary>
public record struct Outline(Vec2[] Points)
{
    /// <summary>The area in square metres.</summary>
    public readonly double Area => Ring.SignedArea(Points);

    /// <summary>The centre of gravity.</summary>
    public readonly Vec2 Centre => Ring.Centroid(Points);

    /// <summary>Whether the point is inside.</summary>
    public readonly bool Contains(Vec2 point) => Ring.Contains(Points, point);
}
