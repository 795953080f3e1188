using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Cuts lots from one block, a frontage at a time, each within the block and clear of those before it.</summary>
/// <remarks>
/// A lot starts as a strip back from the street. Whatever it runs into, a side of the block or another lot, is cut away along one
/// straight line, so lots stay convex and no polygon library is needed. All is done in the frontage's own frame.
/// </remarks>
internal sealed class LotCutter(BlockSides block)
{
    /// <summary>Two rows of lots each grow by up to this factor to meet back to back. From 1 to 1.5.</summary>
    private const double Stretch = 1.3;

    /// <summary>In a narrower block, lots run through from street to street, in metres. From 20 to 50.</summary>
    private const double NarrowestForTwoRows = 30;

    /// <summary>A frontage is taken where a lot lies this far behind it, in metres. From 1 to 5.</summary>
    private const double Probe = 3;

    /// <summary>The least width of a lot at its street, in metres. From 2 to 6.</summary>
    private const double NarrowestFront = 3;

    /// <summary>The least depth of a lot, in metres. From 5 to 15.</summary>
    private const double ShallowestLot = 9;

    /// <summary>The cosine of the greatest angle between two streets whose lots meet back to back, 41 degrees.</summary>
    private const double Opposite = 0.75;

    /// <summary>
    /// The sine of the greatest angle by which a cut along a neighbour may turn from a lot's side to its front, 44 degrees.
    /// </summary>
    private const double SteepestCut = 0.7;

    private static readonly Vec2 Forward = new(0, -1);

    private readonly List<Vec2[]> cut = [];
    private readonly List<QuickBox> cutBoxes = [];
    private readonly List<Side> sides = [];
    private readonly List<(Bounds Box, Range Corners)> neighbours = [];
    private readonly List<Vec2> corners = [];
    private readonly List<Interval> taken = [];
    private readonly List<Interval> free = [];
    private readonly Convex lot = new();
    private Frontage frontage;
    private double gathered;

    /// <param name="standing">The convex lots that it has already.</param>
    public void StartBlock(IReadOnlyList<Vec2[]> standing)
    {
        cut.Clear();
        cutBoxes.Clear();
        cut.AddRange(standing);
        foreach (var points in cut)
            cutBoxes.Add(new QuickBox(Bounds.Of(points)));
    }

    /// <summary>Turns to a frontage, and gives the stretches of it that no lot has yet.</summary>
    public ReadOnlySpan<Interval> StartFrontage(in Frontage next, double usualDepth)
    {
        frontage = next;
        Gather(usualDepth);
        taken.Clear();
        foreach (var (box, range) in neighbours)
        {
            if (box.South < Probe && Convex.Across(CollectionsMarshal.AsSpan(corners)[range], Probe) is { } stretch)
                taken.Add(stretch);
        }
        taken.Sort((one, other) => one.Low.CompareTo(other.Low));
        taken.Add(new Interval(frontage.Length, frontage.Length));

        free.Clear();
        double from = 0;
        foreach (var (low, high) in taken)
        {
            if (Math.Min(low, frontage.Length) - from >= NarrowestFront)
                free.Add(new Interval(from, Math.Min(low, frontage.Length)));
            from = Math.Max(from, high);
        }
        return CollectionsMarshal.AsSpan(free);
    }

    /// <summary>The lot on a stretch of the frontage, or null if too little is left of it.</summary>
    /// <param name="front">The stretch.</param>
    /// <param name="depth">The usual depth, in metres.</param>
    /// <param name="leastArea">In square metres.</param>
    /// <param name="shares">Whether it leaves half the block to the lots on the street behind.</param>
    public Vec2[]? Cut(Interval front, double depth, double leastArea, bool shares)
    {
        if (depth > gathered)
            Gather(depth);
        var behind = shares ? StreetBehind(front.At(0.5), 2 * Stretch * depth) : null;
        depth *= behind is null ? 1 : Stretch;
        double before = front.Low < Frontage.Tolerance ? frontage.Before.Flare : 0;
        double after = front.High > frontage.Length - Frontage.Tolerance ? frontage.After.Flare : 0;
        var box = new Bounds(front.Low - Math.Max(0, before) * depth, -frontage.Bulge, front.High + Math.Max(0, after) * depth, depth);
        lot.Set(new(box.West, box.South), new(box.East, box.South), new(box.East, depth), new(box.West, depth));
        if (before != 0)
            lot.Keep(new Vec2(1, before), front.Low);
        if (after != 0)
            lot.Keep(new Vec2(-1, after), -front.High);
        if (behind is var (from, to, _))
            lot.Keep((to - from).Unit.Left + Forward, (to - from).Unit.Left.Dot(from));

        var inside = box.Grown(-Convex.Touching);
        foreach (ref readonly var side in CollectionsMarshal.AsSpan(sides))
        {
            if (Math.Max(side.From.X, side.To.X) > inside.West && Math.Min(side.From.X, side.To.X) < inside.East
                && Math.Min(side.From.Y, side.To.Y) < depth)
            {
                KeepWithin(side);
            }
        }
        if (frontage.Bulge > 0)
            lot.Keep(-Forward, 0);
        foreach (ref readonly var neighbour in CollectionsMarshal.AsSpan(neighbours))
        {
            if (neighbour.Box.Overlaps(inside))
                KeepClearOf(CollectionsMarshal.AsSpan(corners)[neighbour.Corners], neighbour.Box);
        }

        lot.Tidy();
        bool hasFront = lot.Points is [var first, var second, _, ..] && first.Y + second.Y < Frontage.Tolerance
            && second.X - first.X >= NarrowestFront;
        if (!hasFront || lot.Area < leastArea || lot.Reach(-Forward) < ShallowestLot)
            return null;
        lot.DrawIn();
        var points = frontage.Frame.ToWorld(lot.Points);
        cut.Add(points);
        cutBoxes.Add(new QuickBox(Bounds.Of(points)));
        return points;
    }

    /// <summary>Brings the sides and the lots that a row of some depth could meet into the frontage's frame.</summary>
    private void Gather(double depth)
    {
        gathered = depth;
        double reach = Stretch * depth;
        double before = Math.Max(0, frontage.Before.Flare) * reach;
        double after = Math.Max(0, frontage.After.Flare) * reach;
        var row = new Bounds(-before, 0, frontage.Length + after, reach);
        GatherSides(row with { South = -frontage.Bulge, North = 2 * reach });
        GatherLots(row);
    }

    private void GatherSides(Bounds sought)
    {
        var frame = frontage.Frame;
        var around = Around(sought);
        var (own, ownCount) = frontage.Sides.GetOffsetAndLength(block.Sides.Length);
        var boxes = block.Boxes;
        sides.Clear();
        for (int i = 0; i < boxes.Length; i++)
        {
            if (!boxes[i].MayOverlap(around) || (i >= own && i < own + ownCount))
                continue;
            var (from, to, road) = block.Sides[i];
            from = frame.ToLocal(from);
            to = frame.ToLocal(to);
            if (Bounds.Of([from, to]).Overlaps(sought))
                sides.Add(new Side(from, to, road));
        }
    }

    private void GatherLots(Bounds sought)
    {
        var frame = frontage.Frame;
        var around = Around(sought);
        var boxes = CollectionsMarshal.AsSpan(cutBoxes);
        neighbours.Clear();
        corners.Clear();
        for (int i = 0; i < boxes.Length; i++)
        {
            if (!boxes[i].MayOverlap(around))
                continue;
            int first = corners.Count;
            foreach (var point in cut[i])
                corners.Add(frame.ToLocal(point));
            var box = Bounds.Of(CollectionsMarshal.AsSpan(corners)[first..]);
            if (box.Overlaps(sought))
                neighbours.Add((box, first..corners.Count));
        }
    }

    /// <summary>A rectangle on the map that holds one in the frontage's frame.</summary>
    private QuickBox Around(Bounds local)
    {
        var centre = frontage.Frame.ToWorld(local.Centre);
        var (cos, sin) = frontage.Frame.Along;
        double east = (Math.Abs(cos) * local.Width + Math.Abs(sin) * local.Height) / 2;
        double north = (Math.Abs(sin) * local.Width + Math.Abs(cos) * local.Height) / 2;
        return new QuickBox(new Bounds(centre.X - east, centre.Y - north, centre.X + east, centre.Y + north));
    }

    /// <summary>The side straight behind a place on the frontage, if it is within reach and has lots that face the other way.</summary>
    private Side? StreetBehind(double x, double reach)
    {
        Side? nearest = null;
        foreach (ref readonly var side in CollectionsMarshal.AsSpan(sides))
        {
            var (from, to, _) = side;
            bool isBehind = to.X <= x && x < from.X;
            if (!isBehind)
                continue;
            double y = from.Toward(to, (from.X - x) / (from.X - to.X)).Y;
            if (y > 0 && y < reach)
            {
                nearest = side;
                reach = y;
            }
        }
        bool hasLots = nearest is { Road: not (null or RoadClass.Highway) } found && (found.To - found.From).Unit.X < -Opposite;
        return hasLots && reach > NarrowestForTwoRows ? nearest : null;
    }

    private void KeepWithin(in Side side)
    {
        if (lot.Inside(side.From, side.To) is not var (enters, leaves))
            return;

        // Where only a corner of the outline pokes in, less may be lost by stopping before it than by following it.
        var inward = (side.To - side.From).Left;
        double nearest = Math.Min(side.From.Toward(side.To, enters).Y, side.From.Toward(side.To, leaves).Y);
        if ((enters == 0 || leaves == 1) && lot.AreaKept(Forward, -nearest) > lot.AreaKept(inward, inward.Dot(side.From)))
            lot.Keep(Forward, -nearest);
        else
            lot.Keep(inward, inward.Dot(side.From));
    }

    private void KeepClearOf(ReadOnlySpan<Vec2> other, Bounds box)
    {
        if (IsOutside(other, lot.Points) || IsOutside(lot.Points, other))
            return;
        (Vec2 Inward, double Least) best = (Forward, -box.South);
        double most = lot.AreaKept(Forward, -box.South);
        for (int i = 0, previous = other.Length - 1; i < other.Length; previous = i++)
        {
            // A cut that faces away from the street would leave the lot no front.
            var outward = (other[previous] - other[i]).Left;
            bool keepsFront = outward.Y < SteepestCut * outward.Length;
            if (!keepsFront)
                continue;
            double area = lot.AreaKept(outward, outward.Dot(other[i]));
            if (area > most)
            {
                best = (outward, outward.Dot(other[i]));
                most = area;
            }
        }
        lot.Keep(best.Inward, best.Least);
    }

    /// <summary>Whether some edge of a convex polygon has all of another outside it.</summary>
    private static bool IsOutside(ReadOnlySpan<Vec2> polygon, ReadOnlySpan<Vec2> other)
    {
        for (int i = 0, previous = polygon.Length - 1; i < polygon.Length; previous = i++)
        {
            var edge = polygon[i] - polygon[previous];
            double deepest = double.MinValue;
            foreach (var point in other)
                deepest = double.MaxNative(deepest, edge.Cross(point - polygon[previous]));
            if (deepest < Convex.Touching * (Math.Abs(edge.X) + Math.Abs(edge.Y)))
                return true;
        }
        return false;
    }
}
