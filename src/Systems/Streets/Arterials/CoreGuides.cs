namespace Cityloom.Systems;

/// <summary>The main streets of a walled core: the boulevard on its wall, and the old roads or the avenues within.</summary>
internal static class CoreGuides
{
    /// <summary>A smaller core is a village, with no wall.</summary>
    private const double SmallestWalledMetres = 900;

    private const double CurtainMetres = 430;

    /// <summary>The grounds of a palace are at most this many metres wide.</summary>
    private const double PalaceGroundsMetres = 270;

    /// <summary>A fan before the palace, and a few avenues to its sides and back, as far as the core has room.</summary>
    private static readonly (int Corner, int Degrees, double LeastCore)[] Avenues =
    [
        (0, 0, 0), (0, 26, 800), (0, -26, 800), (0, 54, 1400), (0, -54, 1400), (1, 90, 0), (5, -90, 0),
        (2, 135, 1400), (3, 180, 0), (4, -135, 1400),
    ];

    /// <summary>The wall ran in straight curtains, a block or two inside the line that the ring highway took.</summary>
    public static IEnumerable<Guide> Boulevard(StreetSite site, SeededRandom random)
    {
        double diameter = site.City.CoreDiameter, first = random.NextAngle();
        if (diameter < SmallestWalledMetres)
            yield break;
        int corners = Math.Clamp((int)(Math.PI * diameter * 0.8 / CurtainMetres), 6, 13);
        Vec2 Corner(int i)
        {
            var onRing = site.CoreToward(Vec2.FromAngle(first + Math.Tau * (i + random.Between(-0.25, 0.25)) / corners));
            return onRing - onRing.Unit * (90 + diameter * random.Between(0.03, 0.12));
        }
        Vec2[] wall = [.. Enumerable.Range(0, corners).Select(Corner)];
        site.Wall = wall;
        var gate = wall[0].Toward(wall[^1], 0.5);
        yield return new Guide(Guide.Rounded([gate, .. wall, gate], 35)) { Clearance = 40 };
    }

    /// <summary>The ways in from the gates: two pairs cross near the middle, and the rest join those on the way.</summary>
    /// <returns>For each gate, its way from the inside outward.</returns>
    public static Vec2[][] OldRoads(Vec2[] gates, Vec2 market, SeededRandom random)
    {
        var ways = new Vec2[gates.Length][];
        var laid = new List<Vec2>();
        foreach (int i in Enumerable.Range(0, gates.Length).OrderBy(i => i % 2))
        {
            double reach = gates[i].DistanceTo(market);
            var inner = gates[i].Toward(market, random.Between(0.55, 0.75));
            var start = i % 2 == 0 || laid.Count == 0
                ? market
                : laid.MinBy(point => point.DistanceTo(inner) + 0.35 * point.DistanceTo(market));
            ways[i] = Guide.Wandering(start, gates[i], Math.Max(90, reach / 5), stray: 0.11, random);
            if (i % 2 == 0)
                laid.AddRange(ways[i][1..^1]);
        }
        return ways;
    }

    /// <summary>The street round the palace's grounds, and the avenues from its gate and its garden.</summary>
    /// <returns>The guides, and where each avenue reaches the edge of the core.</returns>
    public static (List<Guide> Guides, List<Vec2> Gates) Fan(StreetSite site, Vec2 palace, SeededRandom random)
    {
        double width = Math.Min(PalaceGroundsMetres, site.City.CoreDiameter / 4), turn = random.NextAngle();
        Vec2[] Grounds(Vec2 ahead)
        {
            Vec2 front = palace + ahead * (0.4 * width), back = palace - ahead * (0.9 * width), half = ahead.Left * (width / 2);
            return [front, front + half, back + half, back, back - half, front - half, front];
        }

        // The palace turns so that its grounds, and the town before it, are on dry land.
        double Dryness(Vec2 ahead) =>
            Grounds(ahead).Append(palace + ahead * (2 * width)).Sum(point => Math.Min(site.Ground.ShoreAt(point), 60));
        var axis = Enumerable.Range(0, 12).Select(i => Vec2.FromAngle(turn + Math.Tau * i / 12)).MaxBy(Dryness);
        var grounds = Grounds(axis);
        site.Grounds = new Outline(grounds[..^1]);
        List<Guide> guides = [.. grounds.Zip(grounds[1..], (from, to) => new Guide([from, to]) { Clearance = 0 })];

        var gates = new List<Vec2>();
        void AddAvenue(Vec2 from, Vec2 heading)
        {
            gates.Add(site.CoreToward(from + heading * (site.City.CoreDiameter / 2)));
            guides.Add(new Guide([from, gates[^1]]) { Clearance = 0 });
        }
        foreach (var (corner, degrees, _) in Avenues.Where(avenue => site.City.CoreDiameter >= avenue.LeastCore))
            AddAvenue(grounds[corner], axis.Turned(double.DegreesToRadians(degrees)));
        return (guides, gates);
    }
}
