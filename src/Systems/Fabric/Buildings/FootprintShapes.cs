namespace Cityloom.Systems;

/// <summary>The footprints that fill a rectangle in a fixed way. Its width runs along the street, which lies to the south.</summary>
internal static class FootprintShapes
{
    /// <summary>Half the breadth of a nave, as a share of the rectangle's depth. From 0.15 to 0.4.</summary>
    private const double HalfNave = 0.24;

    /// <summary>Where the transept starts, as a share of the rectangle's width. From 0.4 to 0.65.</summary>
    private const double TranseptStart = 0.58;

    /// <summary>The breadth of the transept, as a share of the width. From 0.1 to 0.25.</summary>
    private const double TranseptBreadth = 0.2;

    /// <summary>The length of the apse, as a share of the width. From 0.03 to 0.1.</summary>
    private const double ApseLength = 0.08;

    /// <summary>The greatest thickness of a court's wings, as a share of the width. From 0.1 to 0.4.</summary>
    private const double WingShareOfWidth = 0.24;

    /// <summary>The same, as a share of the depth. From 0.2 to 0.6.</summary>
    private const double WingShareOfDepth = 0.36;

    /// <summary>A church: a nave, a transept and an apse.</summary>
    public static Vec2[] Cross(Bounds box)
    {
        double nave = HalfNave * box.Height;
        double middle = box.Centre.Y;
        double west = box.West + TranseptStart * box.Width;
        double east = west + TranseptBreadth * box.Width;
        Vec2[] south =
        [
            new(box.West, middle - nave), new(west, middle - nave), new(west, box.South), new(east, box.South), new(east, middle - nave),
            new(box.East - ApseLength * box.Width, middle - nave), new(box.East, middle - nave / 2),
        ];
        return [.. south, .. south.Reverse().Select(point => point with { Y = 2 * middle - point.Y })];
    }

    /// <summary>Three wings around a court that opens to the street.</summary>
    public static Vec2[] Court(Bounds box)
    {
        double wing = Math.Min(WingShareOfWidth * box.Width, WingShareOfDepth * box.Height);
        double back = box.North - wing;
        return
        [
            new(box.West, box.South), new(box.West + wing, box.South), new(box.West + wing, back), new(box.East - wing, back),
            new(box.East - wing, box.South), new(box.East, box.South), new(box.East, box.North), new(box.West, box.North),
        ];
    }
}
