using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>One straight piece of a block's outline, with the block on its left.</summary>
internal readonly record struct Side(Vec2 From, Vec2 To, RoadClass? Road);

/// <summary>The sides and frontages of one block. It is loaded again for each block.</summary>
internal sealed class BlockSides(RoadIndex roads)
{
    /// <summary>Sides that stray no farther from a straight line make one frontage, in metres. From 0.5 to 2.</summary>
    private const double Straightness = 1.1;

    /// <summary>The sine of the least turn that makes a street corner, 42 degrees.</summary>
    private const double LeastCorner = 0.67;

    /// <summary>A shorter stretch gets no lots, in metres. From 3 to 10.</summary>
    private const double ShortestFrontage = 4;

    /// <summary>In claiming corners, a frontage on an arterial counts as this many times its length. From 1 to 5.</summary>
    private const double ArterialClaim = 2.5;

    /// <summary>The most that a lot widens round a bend for each metre of its depth, in metres. From 0.5 to 2.</summary>
    private const double MostFlare = 1;

    /// <summary>The 1 in tan(a / 2) = sin a / (1 + cos a), a little larger so that a full turn back does not divide by 0.</summary>
    private const double HairpinGuard = 1.001;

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

    private static double Claim(in Frontage frontage) => frontage.Length * (frontage.Road == RoadClass.Arterial ? ArterialClaim : 1);

    /// <param name="turn">The next side's direction, seen along this one.</param>
    /// <param name="next">The road along the next side.</param>
    private static Bend BendOf(Vec2 turn, RoadClass? next)
    {
        if (next is null or RoadClass.Highway)
            return default;
        if (turn.Y > LeastCorner || (turn.Y > 0 && turn.X < 0))
            return new Bend(Math.Max(0, turn.X / turn.Y), IsCorner: true);

        // The lots on both sides of a bend meet on the line that halves it.
        return new Bend(Math.Min(MostFlare, -turn.Y / (HairpinGuard + turn.X)), IsCorner: false);
    }

    private void AddRing(Vec2[] ring)
    {
        // A frontage cannot run past the end of the list, so the list starts at the sharpest corner.
        int count = ring.Length;
        int first = sides.Count;
        int sharpest = 0;
        double least = 1;
        var before = (ring[0] - ring[^1]).Unit;
        for (int i = 0; i < count; i++)
        {
            var after = (ring[(i + 1) % count] - ring[i]).Unit;
            if (before.Dot(after) < least)
            {
                sharpest = i;
                least = before.Dot(after);
            }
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
        Vec2 origin = sides[start].From;
        Vec2 along = (sides[end - 1].To - origin).Unit;
        double right = 0;
        double left = 0;
        for (int i = start; i < end; i++)
        {
            double offset = along.Dot(sides[i].To - sides[i].From) > 0 ? along.Cross(sides[i].To - origin) : double.MaxValue;
            right = Math.Min(right, offset);
            left = Math.Max(left, offset);
        }
        return new Interval(right, left);
    }

    private void AddFrontage(int start, int end, Side before, Side after)
    {
        var chord = sides[end - 1].To - sides[start].From;
        if (chord.Length < ShortestFrontage)
            return;
        Vec2 along = chord.Unit;
        Vec2 arriving = (before.To - before.From).Unit;
        Vec2 leaving = (after.To - after.From).Unit;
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
