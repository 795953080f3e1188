namespace Cityloom.Systems;

/// <summary>The main streets of a walled core: the boulevard on its wall, and the old roads within.</summary>
internal static class CoreGuides
{
    /// <summary>A core of a smaller diameter is a village, with no wall; in metres, from 500 to 1,500.</summary>
    private const double SmallestWalledMetres = 900;

    /// <summary>The wall is about this share as long as the core's boundary, from 0.6 to 0.9.</summary>
    private const double WallShare = 0.8;

    /// <summary>The usual length of a straight piece of wall, in metres, from 200 to 700.</summary>
    private const double CurtainMetres = 430;

    /// <summary>The fewest corners of a wall, from 4 to 8.</summary>
    private const int FewestCorners = 6;

    /// <summary>The most corners of a wall, from 9 to 20.</summary>
    private const int MostCorners = 13;

    /// <summary>A corner lies this many metres inside the core's boundary, from 40 to 150, and <see cref="Inset"/> besides.</summary>
    private const double LeastInsetMetres = 90;

    /// <summary>A corner of the boulevard is rounded from this many metres before it, from 10 to 60.</summary>
    private const double WallRoundingMetres = 35;

    /// <summary>The <see cref="Guide.Clearance"/> of the boulevard, in metres, from 20 to 80.</summary>
    private const double BoulevardClearance = 40;

    /// <summary>
    /// When an old road chooses where to join another, a metre from the market counts as this many metres of detour, from 0 to 1.
    /// </summary>
    private const double PullToMarket = 0.35;

    /// <summary>An old road from the market to its gate has about this many straight legs, from 3 to 8.</summary>
    private const int OldRoadLegs = 5;

    /// <summary>It has fewer if they would be shorter than this many metres, from 50 to 150.</summary>
    private const double ShortestLegMetres = 90;

    /// <summary>Its corners stray by about this share of a leg, from 0 to 0.25.</summary>
    private const double OldRoadStray = 0.11;

    /// <summary>How far a corner moves round from its even place, in curtains; less than a half each way.</summary>
    private static readonly Interval CornerShift = new(-0.25, 0.25);

    /// <summary>How much farther inside a corner lies, as a share of the core's diameter, within 0 to 0.2.</summary>
    private static readonly Interval Inset = new(0.03, 0.12);

    /// <summary>An old road joins another at about this share of the way from its gate to the market, within 0 to 1.</summary>
    private static readonly Interval JoiningShare = new(0.55, 0.75);

    /// <summary>The wall ran in straight curtains, a block or two inside the line that the ring highway took.</summary>
    public static IEnumerable<Guide> Boulevard(StreetSite site, SeededRandom random)
    {
        double diameter = site.City.CoreDiameter;
        double first = random.NextAngle();
        if (diameter < SmallestWalledMetres)
            yield break;
        int corners = Math.Clamp((int)(Math.PI * diameter * WallShare / CurtainMetres), FewestCorners, MostCorners);
        Vec2 Corner(int i)
        {
            var onRing = site.CoreToward(Vec2.FromAngle(first + Math.Tau * (i + CornerShift.Draw(random)) / corners));
            return onRing - onRing.Unit * (LeastInsetMetres + diameter * Inset.Draw(random));
        }
        Vec2[] wall = [.. Enumerable.Range(0, corners).Select(Corner)];
        site.Wall = wall;
        var gate = wall[0].Toward(wall[^1], 0.5);
        yield return new Guide(Guide.Rounded([gate, .. wall, gate], WallRoundingMetres)) { Clearance = BoulevardClearance };
    }

    /// <summary>The ways in from the gates. Every second one runs to the market, and the rest join those on the way.</summary>
    /// <returns>For each gate, its way from the inside outward.</returns>
    public static Vec2[][] OldRoads(Vec2[] gates, Vec2 market, SeededRandom random)
    {
        var ways = new Vec2[gates.Length][];
        var laid = new List<Vec2>();
        foreach (int i in Enumerable.Range(0, gates.Length).OrderBy(i => i % 2))
        {
            double reach = gates[i].DistanceTo(market);
            var inner = gates[i].Toward(market, JoiningShare.Draw(random));
            var start = i % 2 == 0 || laid.Count == 0
                ? market
                : laid.MinBy(point => point.DistanceTo(inner) + PullToMarket * point.DistanceTo(market));
            ways[i] = Guide.Wandering(start, gates[i], Math.Max(ShortestLegMetres, reach / OldRoadLegs), OldRoadStray, random);
            if (i % 2 == 0)
                laid.AddRange(ways[i][1..^1]);
        }
        return ways;
    }
}
