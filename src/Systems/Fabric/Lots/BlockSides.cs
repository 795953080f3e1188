using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>One straight piece of a block's outline, with the block on its left.</summary>
internal readonly record struct Side(Vec2 From, Vec2 To, RoadClass? Road);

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
    public bool IsOnCorner(Interval front) => (front.Low == 0 && Before.IsCorner) || (front.High > Length - 0.01 && After.IsCorner);
}

/// <summary>What lies at one end of a frontage.</summary>
/// <param name="Flare">How much the last lot widens for each metre of its depth, to close up to its neighbour round the bend.</param>
/// <param name="IsCorner">Whether a second street runs along that lot's side.</param>
internal readonly record struct Bend(double Flare, bool IsCorner);

/// <summary>The sides and frontages of one block. It is loaded again for each block.</summary>
internal sealed class BlockSides(RoadIndex roads)
{
    /// <summary>Sides that stray no more than this many metres from a straight line make one frontage.</summary>
    private const double Straightness = 1.1;

    /// <summary>The sine of the least turn that makes a street corner, 42 degrees.</summary>
    private const double LeastCorner = 0.67;

    private const double ShortestFrontage = 4;

    private readonly List<Side> sides = [];
    private readonly List<QuickBox> boxes = [];
    private readonly List<Frontage> frontages = [];

    public ReadOnlySpan<Side> Sides => CollectionsMarshal.AsSpan(sides);

    /// <summary>A rectangle round each side.</summary>
    public ReadOnlySpan<QuickBox> Boxes => CollectionsMarshal.AsSpan(boxes);

    /// <summary>Those with the first claim on the corners come first: the longest, and the more so on a main street.</summary>
    public ReadOnlySpan<Frontage> Frontages => CollectionsMarshal.AsSpan(frontages);

    public void Load(Polygon block)
    {
        sides.Clear();
        frontages.Clear();
        AddRing(block.Shell);
        foreach (var hole in block.Holes)
            AddRing(hole);
        boxes.Clear();
        foreach (var side in Sides)
            boxes.Add(new QuickBox(Bounds.Of([side.From, side.To])));

        // Lots face a highway only where there is no street, as in a hamlet at a crossroads.
        if (frontages.Exists(frontage => frontage.Road != RoadClass.Highway))
            frontages.RemoveAll(frontage => frontage.Road == RoadClass.Highway);
        frontages.Sort((one, other) => (Claim(other), one.Sides.Start.Value).CompareTo((Claim(one), other.Sides.Start.Value)));
    }

    private static double Claim(in Frontage frontage) => frontage.Length * (frontage.Road == RoadClass.Arterial ? 2.5 : 1);

    /// <param name="turn">The next side's direction, seen along this one.</param>
    /// <param name="next">The road along the next side.</param>
    private static Bend BendOf(Vec2 turn, RoadClass? next) =>
        next is null or RoadClass.Highway ? default
        : turn.Y > LeastCorner || (turn.Y > 0 && turn.X < 0) ? new Bend(Math.Max(0, turn.X / turn.Y), IsCorner: true)
        : new Bend(Math.Min(1, -turn.Y / (1.001 + turn.X)), IsCorner: false);

    private void AddRing(Vec2[] ring)
    {
        // A frontage cannot run past the end of the list, so the list starts at the sharpest corner.
        int count = ring.Length, first = sides.Count, sharpest = 0;
        double least = 1;
        var before = (ring[0] - ring[^1]).Unit;
        for (int i = 0; i < count; i++)
        {
            var after = (ring[(i + 1) % count] - ring[i]).Unit;
            if (before.Dot(after) < least)
                (sharpest, least) = (i, before.Dot(after));
            before = after;
        }
        for (int i = sharpest; i < sharpest + count; i++)
            sides.Add(new Side(ring[i % count], ring[(i + 1) % count], roads.RankBeside(ring[i % count], ring[(i + 1) % count])));

        for (int start = first, end; start < sides.Count; start = end)
        {
            end = start + 1;
            if (sides[start].Road is not { } road)
                continue;
            while (end < sides.Count && sides[end].Road == road && Strays(start, end + 1).Length <= Straightness)
                end++;
            AddFrontage(start, end, sides[start > first ? start - 1 : ^1], sides[end < sides.Count ? end : first]);
        }
    }

    /// <summary>How far to the right and to the left of their chord some sides lie.</summary>
    private Interval Strays(int start, int end)
    {
        Vec2 origin = sides[start].From, along = (sides[end - 1].To - origin).Unit;
        double right = 0, left = 0;
        for (int i = start; i < end; i++)
        {
            double offset = along.Dot(sides[i].To - sides[i].From) > 0 ? along.Cross(sides[i].To - origin) : double.MaxValue;
            (right, left) = (Math.Min(right, offset), Math.Max(left, offset));
        }
        return new Interval(right, left);
    }

    private void AddFrontage(int start, int end, Side before, Side after)
    {
        var chord = sides[end - 1].To - sides[start].From;
        if (chord.Length < ShortestFrontage)
            return;
        Vec2 along = chord.Unit, arriving = (before.To - before.From).Unit, leaving = (after.To - after.From).Unit;
        var strays = Strays(start, end);
        frontages.Add(new Frontage(
            new Frame(sides[start].From + along.Left * strays.High, along),
            chord.Length,
            sides[start].Road!.Value,
            start..end,
            strays.Length,
            BendOf(new Vec2(arriving.Dot(along), arriving.Cross(along)), before.Road),
            BendOf(new Vec2(along.Dot(leaving), along.Cross(leaving)), after.Road)));
    }
}
