namespace Cityloom.Systems;

/// <summary>Compares blocks and lots with blocks that have been cut again, whose sides rounding may have moved.</summary>
internal static class BlockFit
{
    /// <summary>A lot gives way to its block's side by up to this many metres.</summary>
    public const double Give = 0.04;

    /// <summary>A junction that is added on a road moves the blocks' sides by less than this many metres.</summary>
    private const double Rounding = 0.025;

    /// <summary>A lot must keep this share of its usual clearance from its block's sides, or else give way.</summary>
    private const double LeastClearance = 0.9;

    public static bool AreSame(Polygon one, Polygon other) =>
        one.Holes.Length == other.Holes.Length
        && Bounds.Of(one.Shell).Grown(Rounding).Holds(Bounds.Of(other.Shell))
        && Bounds.Of(other.Shell).Grown(Rounding).Holds(Bounds.Of(one.Shell))
        && Follows(one, other)
        && Follows(other, one);

    /// <summary>Whether one lies on the other's ground, as two cuts of one block do even if rounding has moved a sharp corner.</summary>
    public static bool LiesOn(Polygon one, Polygon other) =>
        Bounds.Of(one.Shell).Overlaps(Bounds.Of(other.Shell)) && new Shape([other]).Contains(one.InnerPoint);

    /// <summary>How many metres a convex lot must shrink to lie in a block: none or <see cref="Give"/>. Null if that fails.</summary>
    public static double? ShrinkageIn(ShapeIndex block, Outline lot)
    {
        if (block.Encloses(Shrunk(lot, lot, -LeastClearance * Convex.Clearance).Points))
            return 0;
        return block.Encloses(Shrunk(lot, lot, Give - Convex.Clearance).Points) ? Give : null;
    }

    /// <summary>A lot or one of its buildings, scaled about the lot's centre so that the lot's sides move in by some metres.</summary>
    public static Outline Shrunk(Outline outline, Outline lot, double metres)
    {
        var centre = lot.Centre;
        double share = metres / Ring.DistanceToEdge(lot.Points, centre);
        return new Outline(Array.ConvertAll(outline.Points, point => point.Toward(centre, share)));
    }

    /// <summary>Whether every corner of one lies on the other's outline.</summary>
    private static bool Follows(Polygon one, Polygon other)
    {
        Vec2[][] rings = [other.Shell, .. other.Holes];
        var strays = one.Holes.Append(one.Shell).SelectMany(ring => ring).Except(rings.SelectMany(ring => ring));
        return strays.All(corner => Array.Exists(rings, ring => Ring.DistanceToEdge(ring, corner) < Rounding));
    }
}
