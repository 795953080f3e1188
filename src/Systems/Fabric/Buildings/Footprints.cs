using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Draws the ground plan of a building on a convex lot, in the lot's frame: x along the street and y back from it.</summary>
internal sealed class Footprints(SeededRandom random)
{
    private const double NarrowestMetres = 4;

    /// <summary>In square metres.</summary>
    private const double SmallestDetached = 55;

    /// <summary>A corner house runs up to this many metres along its side street, to close the block.</summary>
    private const double CornerDepth = 38;

    private const double Clearance = Convex.Clearance;

    private static readonly Vec2 Back = new(0, 1);

    private readonly Convex room = new();
    private readonly Convex body = new();
    private readonly List<Vec2> lot = [];
    private readonly List<Vec2> plan = [];

    public Frame Frame { get; private set; }

    private ReadOnlySpan<Vec2> Lot => CollectionsMarshal.AsSpan(lot);

    public static Vec2[] Cross(Bounds box)
    {
        double nave = 0.24 * box.Height, middle = box.Centre.Y, west = box.West + 0.58 * box.Width, east = west + 0.2 * box.Width;
        Vec2[] south =
        [
            new(box.West, middle - nave), new(west, middle - nave), new(west, box.South), new(east, box.South), new(east, middle - nave),
            new(box.East - 0.08 * box.Width, middle - nave), new(box.East, middle - nave / 2),
        ];
        return [.. south, .. south.Reverse().Select(point => point with { Y = 2 * middle - point.Y })];
    }

    public static Vec2[] Court(Bounds box)
    {
        double wing = Math.Min(0.24 * box.Width, 0.36 * box.Height), back = box.North - wing;
        return
        [
            new(box.West, box.South), new(box.West + wing, box.South), new(box.West + wing, back), new(box.East - wing, back),
            new(box.East - wing, box.South), new(box.East, box.South), new(box.East, box.North), new(box.West, box.North),
        ];
    }

    public void StartLot(Vec2[] outline)
    {
        Frame = new Frame(outline[0], (outline[1] - outline[0]).Unit);
        lot.Clear();
        foreach (var point in outline)
            lot.Add(Frame.ToLocal(point));
    }

    /// <summary>A building from one side of the lot to the other; empty if there is no room.</summary>
    public ReadOnlySpan<Vec2> Attached(LotKind kind, bool isCorner)
    {
        double depth = isCorner && kind.Setback == 0 ? CornerDepth : kind.BuildingDepth.Draw(random);
        room.Set(Lot);
        room.DrawIn();
        double front = Math.Max(0, Math.Min(kind.Setback, room.Reach(Back) - depth));
        body.Set(room.Points);
        body.Keep(Back, front);
        body.Keep(-Back, -front - depth);
        body.Tidy();
        return body.Area < NarrowestMetres * NarrowestMetres ? [] : WithWing(body.Points, kind, front + depth);
    }

    /// <summary>A rectangle, perhaps with a wing; empty if there is no room.</summary>
    public ReadOnlySpan<Vec2> Detached(LotKind kind) =>
        Box(kind) is var (west, south, east, north)
            ? WithWing([new(west, south), new(east, south), new(east, north), new(west, north)], kind, north)
            : [];

    /// <summary>The rectangle for a detached building. On a tight lot it shrinks, then its setbacks do, then it moves back.</summary>
    public Bounds? Box(LotKind kind)
    {
        double width = kind.BuildingWidth.Draw(random), depth = kind.BuildingDepth.Draw(random), aside = random.Between(0.2, 0.8);
        double setback = kind.Setback * random.Between(0.9, 1.15);
        Bounds? best = null;
        foreach (var (ease, retreat) in (ReadOnlySpan<(double, double)>)[(1, 0), (0.4, 0), (0.4, 0.35)])
        {
            Inset(kind.Gap * ease + Clearance);
            double front = setback * ease + retreat * room.Reach(Back) + 2 * Clearance;
            double deepest = Math.Min(depth, room.Reach(Back) - front - Clearance);
            foreach (double deep in (ReadOnlySpan<double>)[deepest, 0.65 * deepest])
            {
                if (deep < NarrowestMetres || Convex.Across(room.Points, front) is not { } near)
                    continue;
                if (Convex.Across(room.Points, front + deep) is not { } far)
                    continue;
                double low = Math.Max(near.Low, far.Low), free = Math.Min(near.High, far.High) - low, wide = Math.Min(width, free);
                var box = new Bounds(low + aside * (free - wide), front, low + aside * (free - wide) + wide, front + deep);
                bool isBuilding = wide >= Math.Max(NarrowestMetres, 0.3 * kind.BuildingWidth.Low)
                    && wide * deep > Math.Min(SmallestDetached, width * depth / 2);
                if (isBuilding && !(best?.Width * best?.Height >= wide * deep))
                    best = box;
                if (wide * deep >= 0.55 * width * depth)
                    return best;
            }
        }
        return best;
    }

    /// <summary>Leaves as room the lot less a gap along every side but its front.</summary>
    private void Inset(double gap)
    {
        room.Set(Lot);
        for (int i = 1; i < lot.Count; i++)
        {
            var inward = (lot[(i + 1) % lot.Count] - lot[i]).Unit.Left;
            room.Keep(inward, inward.Dot(lot[i]) + gap);
        }
    }

    /// <summary>Adds a wing to one end of the back wall, some of the time and where there is room.</summary>
    private ReadOnlySpan<Vec2> WithWing(scoped ReadOnlySpan<Vec2> main, LotKind kind, double back)
    {
        plan.Clear();
        plan.AddRange(main);
        int wall = 1;
        while (wall + 1 < plan.Count && Math.Abs(plan[wall].Y - back) + Math.Abs(plan[wall + 1].Y - back) > Convex.Touching)
            wall++;
        if (wall + 1 < plan.Count && random.Chance(kind.Wing))
        {
            Vec2 east = plan[wall], west = plan[wall + 1];
            bool isEast = random.Chance(0.5);
            Vec2 outer = isEast ? east : west, inner = outer.Toward(isEast ? west : east, random.Between(0.35, 0.55));
            var reach = Back * Math.Min((room.Reach(Back) - back) * random.Between(0.4, 0.85), (back - plan[0].Y) * random.Between(0.4, 1));
            if (reach.Y > 2 && outer.DistanceTo(inner) > 2.5 && room.Contains(outer + reach) && room.Contains(inner + reach))
                plan.InsertRange(wall + 1, isEast ? [outer + reach, inner + reach, inner] : [inner, inner + reach, outer + reach]);
        }
        return CollectionsMarshal.AsSpan(plan);
    }
}
