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

    /// <summary>The least that one plus the cosine of a corner's turn counts as, so that a needle's tip moves only so far.</summary>
    private const double SharpestMitre = 0.01;

    public static bool AreSame(Polygon one, Polygon other) =>
        one.Holes.Length == other.Holes.Length
        && Bounds.Of(one.Shell).Grown(Rounding).Holds(Bounds.Of(other.Shell))
        && Bounds.Of(other.Shell).Grown(Rounding).Holds(Bounds.Of(one.Shell))
        && Follows(one, other)
        && Follows(other, one);

    /// <summary>Whether one lies on any other's ground, as two cuts of one block do even if rounding has moved a sharp corner.</summary>
    public static bool LiesOn(Polygon one, params IEnumerable<Polygon> others)
    {
        Vec2? inside = null;
        return others.Any(other => new Shape([other]).Contains(inside ??= one.InnerPoint));
    }

    /// <summary>How many metres a convex lot must shrink to lie in a block: none or <see cref="Give"/>. Null if that fails.</summary>
    public static double? ShrinkageIn(ShapeIndex block, Outline lot)
    {
        if (block.Encloses(Shrunk(lot, lot, -LeastClearance * Convex.Clearance).Points))
            return 0;
        return block.Encloses(Shrunk(lot, lot, Give - Convex.Clearance).Points) ? Give : null;
    }

    /// <summary>The same for some buildings, to lie on a convex lot.</summary>
    public static double? ShrinkageOn(Outline lot, Outline[] buildings)
    {
        var room = Shrunk(lot, lot, LeastClearance * Convex.Clearance);
        bool Fit(double metres) => buildings.SelectMany(building => Shrunk(building, lot, metres).Points).All(room.Contains);
        if (Fit(0))
            return 0;
        return Fit(Give) ? Give : null;
    }

    /// <summary>A lot that is not convex with every side moved in by <see cref="Give"/>, if it then lies in a block.</summary>
    public static Outline? InsetIn(ShapeIndex block, Outline lot)
    {
        var corners = Polyline.Simplify(Ring.Closed(lot.Points), Give / 4)[..^1];
        var inset = new Vec2[corners.Length];
        for (int i = 0; i < corners.Length; i++)
        {
            var before = (corners[i] - corners[i == 0 ? ^1 : i - 1]).Unit;
            var after = (corners[(i + 1) % corners.Length] - corners[i]).Unit;
            inset[i] = corners[i] + (before.Left + after.Left) * (Give / Math.Max(SharpestMitre, 1 + before.Dot(after)));
        }
        return block.Encloses(inset) && RingContacts.IsSimple(inset, Convex.Clearance) ? new Outline(inset) : null;
    }

    /// <summary>Whether a lot lies in a block and keeps its clearance.</summary>
    public static bool IsClearIn(ShapeIndex block, Outline lot) =>
        block.Encloses(lot.Points) && !Array.Exists(lot.Points, corner => block.EdgeIsWithin(corner, Convex.Clearance));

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
