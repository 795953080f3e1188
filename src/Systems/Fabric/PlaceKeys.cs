namespace Cityloom.Systems;

/// <summary>The places from which blocks and lots draw their random numbers, so that each can be made again alone.</summary>
internal static class PlaceKeys
{
    /// <summary>A block keeps its numbers while its middle stays in one square of so many metres, as when a street is widened.</summary>
    private const double BlockSquare = 8;

    /// <summary>Lots cut to a plan keep their look within so large a square, in metres, as new streets divide their block.</summary>
    private const double DistrictSquare = 200;

    public static Vec2 OfBlock(Polygon block) => Ring.Centroid(block.Shell).Snapped(1 / BlockSquare);

    public static Vec2 AroundBlock(Polygon block) => Ring.Centroid(block.Shell).Snapped(1 / DistrictSquare);

    /// <summary>The middle of its front.</summary>
    public static Vec2 OfLot(Vec2[] lot) => lot[0].Toward(lot[1], 0.5);
}
