using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Draws the footprint of a building on a convex lot, in the lot's frame: x along the street and y back from it.</summary>
internal sealed class Footprints(SeededRandom random)
{
    /// <summary>The least width and depth of a building, in metres. From 3 to 6.</summary>
    private const double NarrowestMetres = 4;

    /// <summary>A detached building is larger than this or than half its wanted area, in square metres. From 30 to 100.</summary>
    private const double SmallestDetached = 55;

    /// <summary>How far a corner house may run along its side street to close the block, in metres. From 20 to 60.</summary>
    private const double CornerDepth = 38;

    private const double Clearance = Convex.Clearance;

    /// <summary>The least width of a detached building, as a share of its kind's least. From 0.2 to 1.</summary>
    private const double LeastWidthShare = 0.3;

    /// <summary>The search for room ends once a building has this share of its wanted area. From 0.3 to 1.</summary>
    private const double EnoughShare = 0.55;

    /// <summary>The share of its depth with which a building tries again on a tight lot. From 0.4 to 0.9.</summary>
    private const double ShallowShare = 0.65;

    /// <summary>The least length of a wing, in metres. From 1 to 4.</summary>
    private const double ShortestWing = 2;

    /// <summary>The least width of a wing, in metres. From 2 to 4.</summary>
    private const double NarrowestWing = 2.5;

    private static readonly Vec2 Back = new(0, 1);

    /// <summary>The share of the spare width that lies to one side of a detached building. Within 0 to 1.</summary>
    private static readonly Interval AsideShares = new(0.2, 0.8);

    /// <summary>The random factor on a detached building's setback. Within 0.5 to 1.5.</summary>
    private static readonly Interval SetbackFactors = new(0.9, 1.15);

    /// <summary>The width of a wing, as a share of the back wall. Within 0.2 to 0.8.</summary>
    private static readonly Interval WingWidths = new(0.35, 0.55);

    /// <summary>One limit on a wing's length, as a share of the yard behind the house. Within 0 to 1.</summary>
    private static readonly Interval WingYardShares = new(0.4, 0.85);

    /// <summary>The other limit, as a share of the depth of the house. Within 0 to 1.5.</summary>
    private static readonly Interval WingHouseShares = new(0.4, 1);

    /// <summary>
    /// The tries on a tight lot, in order. Ease is the share of the setback and the gaps that is kept. Retreat is the share of the
    /// lot's depth by which the building moves back.
    /// </summary>
    private static readonly (double Ease, double Retreat)[] Tries = [(1, 0), (0.4, 0), (0.4, 0.35)];

    private readonly Convex room = new();
    private readonly Convex body = new();
    private readonly List<Vec2> lot = [];
    private readonly List<Vec2> footprint = [];

    public Frame Frame { get; private set; }

    private ReadOnlySpan<Vec2> Lot => CollectionsMarshal.AsSpan(lot);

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
        double width = kind.BuildingWidth.Draw(random);
        double depth = kind.BuildingDepth.Draw(random);
        double aside = Draw(AsideShares);
        double setback = kind.Setback * Draw(SetbackFactors);
        Bounds? best = null;
        foreach (var (ease, retreat) in Tries)
        {
            Inset(kind.Gap * ease + Clearance);
            double front = setback * ease + retreat * room.Reach(Back) + 2 * Clearance;
            double deepest = Math.Min(depth, room.Reach(Back) - front - Clearance);
            foreach (double deep in (ReadOnlySpan<double>)[deepest, ShallowShare * deepest])
            {
                if (deep < NarrowestMetres || Convex.Across(room.Points, front) is not { } near)
                    continue;
                if (Convex.Across(room.Points, front + deep) is not { } far)
                    continue;
                double low = Math.Max(near.Low, far.Low);
                double free = Math.Min(near.High, far.High) - low;
                double wide = Math.Min(width, free);
                var box = new Bounds(low + aside * (free - wide), front, low + aside * (free - wide) + wide, front + deep);
                bool isBuilding = wide >= Math.Max(NarrowestMetres, LeastWidthShare * kind.BuildingWidth.Low)
                    && wide * deep > Math.Min(SmallestDetached, width * depth / 2);
                if (isBuilding && !(best?.Width * best?.Height >= wide * deep))
                    best = box;
                if (wide * deep >= EnoughShare * width * depth)
                    return best;
            }
        }
        return best;
    }

    private double Draw(Interval range) => random.Between(range.Low, range.High);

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
        footprint.Clear();
        footprint.AddRange(main);
        int wall = 1;
        while (wall + 1 < footprint.Count && Math.Abs(footprint[wall].Y - back) + Math.Abs(footprint[wall + 1].Y - back) > Convex.Touching)
            wall++;
        if (wall + 1 < footprint.Count && random.Chance(kind.Wing))
        {
            Vec2 east = footprint[wall];
            Vec2 west = footprint[wall + 1];
            bool isEast = random.Chance(0.5);
            Vec2 outer = isEast ? east : west;
            Vec2 inner = outer.Toward(isEast ? west : east, Draw(WingWidths));
            double byYard = (room.Reach(Back) - back) * Draw(WingYardShares);
            double byHouse = (back - footprint[0].Y) * Draw(WingHouseShares);
            var reach = Back * Math.Min(byYard, byHouse);
            bool isLargeEnough = reach.Y > ShortestWing && outer.DistanceTo(inner) > NarrowestWing;
            if (isLargeEnough && room.Contains(outer + reach) && room.Contains(inner + reach))
                footprint.InsertRange(wall + 1, isEast ? [outer + reach, inner + reach, inner] : [inner, inner + reach, outer + reach]);
        }
        return CollectionsMarshal.AsSpan(footprint);
    }
}
