namespace Cityloom.Systems;

/// <summary>A stretch of a block's outline along a street, straight enough for a row of lots.</summary>
/// <param name="Frame">Along the lots' fronts, which are clear of every side in the stretch.</param>
/// <param name="Length">In metres.</param>
/// <param name="Road">The street's rank.</param>
/// <param name="Sides">The sides that it stands for.</param>
/// <param name="Bulge">How far before the fronts they lie at most, in metres.</param>
/// <param name="Before">How the outline turns into it.</param>
/// <param name="After">How it turns away.</param>
internal readonly record struct Frontage(Frame Frame, double Length, RoadClass Road, Range Sides, double Bulge, Bend Before, Bend After)
{
    /// <summary>A place this near an end of a frontage, or its line, is on it, in metres.</summary>
    public const double Tolerance = 0.01;

    public bool IsOnCorner(Interval front) => (front.Low == 0 && Before.IsCorner) || (front.High > Length - Tolerance && After.IsCorner);
}

/// <summary>What lies at one end of a frontage.</summary>
/// <param name="Flare">How much the last lot widens for each metre of its depth, to close up to its neighbour round the bend.</param>
/// <param name="IsCorner">Whether a second street runs along that lot's side.</param>
internal readonly record struct Bend(double Flare, bool IsCorner);
