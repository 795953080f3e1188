namespace Cityloom.Systems;

/// <summary>Starts a plan with the highways and the borders of the town: the city's ground, less a verge along each highway.</summary>
/// <remarks>Local streets stay within these borders, so none joins a highway. Some borders are streets: quays and frontage roads.</remarks>
internal static class TownBorders
{
    /// <summary>From a highway's kerb to the middle of its frontage road, in metres.</summary>
    private const double Verge = 15;

    private const double Smoothing = 2.5;
    private const double ShortestStreet = 220;

    /// <summary>A quay or a frontage road is kept or left out over stretches about this long, in metres.</summary>
    private const double Stretch = 450;

    /// <summary>The cosine of the sharpest corner that such a street follows.</summary>
    private const double SharpestCorner = -0.3;

    /// <returns>The town.</returns>
    public static ShapeIndex Lay(StreetSite site)
    {
        var (city, plan) = (site.City, site.Plan);
        var highways = SlipRoads.AddTo(site);
        double reach = city.Model.Roads.WidthOf(RoadClass.Highway) / 2 + Verge;
        var ground = city.Ground!.Value.Rings.Select(ring => Simplified(ring, Smoothing));
        var town = Corridors.Clear(ground, highways, _ => reach, site.Ground.Bounds);

        // The plan is empty, so each vertex has the same handle in both graphs.
        foreach (var vertex in highways.Vertices)
            plan.AddVertex(highways.Point(vertex).Metres);
        foreach (var edge in highways.Edges)
            plan.Connect(highways.From(edge), highways.To(edge), Way.Highway);

        var random = site.RandomStream("borders");
        Vec2[][] rings = [.. town.Rings.Select(ring => Simplified(ring, Smoothing / 4)).Where(ring => ring.Length >= 3)];
        foreach (var ring in rings)
        {
            var ways = ChooseWays(site, ring, reach, random);
            Vertex[] corners = Array.ConvertAll(ring, plan.AddVertex);
            for (int i = 0; i < ring.Length; i++)
                plan.Connect(corners[i], corners[(i + 1) % ring.Length], ways[i]);
        }
        DrawnRoads.Of(site)?.AddToPlan();
        return new ShapeIndex(rings);
    }

    private static Vec2[] Simplified(Vec2[] ring, double tolerance) => Polyline.Simplify(Ring.Closed(ring), tolerance)[..^1];

    private static Way[] ChooseWays(StreetSite site, Vec2[] ring, double verge, SeededRandom random)
    {
        var ways = new Way[ring.Length];
        double draw = 0, untilDraw = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            Vec2 before = ring[(i + ring.Length - 1) % ring.Length], from = ring[i], to = ring[(i + 1) % ring.Length];
            if (untilDraw <= 0)
                (draw, untilDraw) = (random.NextDouble(), Stretch * random.Between(0.6, 1.4));
            untilDraw -= from.DistanceTo(to);

            Vec2 middle = from.Toward(to, 0.5), inward = (to - from).Unit.Left;
            var pattern = site.PatternAt(middle + inward * 60);
            bool isWaterside = site.Ground.ShoreAt(middle) < site.Ground.Setback + 3 * Smoothing;
            var way = isWaterside ? (draw < pattern.Quays ? Way.Collector : Way.Border)
                : draw < pattern.Frontage && site.Plan.HighwayBeyond(middle, -inward, verge + 3) is not null ? Way.Local
                : Way.Border;
            bool fits = way != Way.Border && (from - before).Unit.Dot((to - from).Unit) > SharpestCorner
                && site.Districts.OpennessAt(middle) < 0.5 && site.Ground.IsGentle(from, to, way);
            ways[i] = fits ? way : Way.Border;
        }
        DropShortStreets(ring, ways);
        return ways;
    }

    private static void DropShortStreets(Vec2[] ring, Way[] ways)
    {
        int gap = Array.IndexOf(ways, Way.Border), count = ring.Length;
        double length = 0;
        for (int i = gap + 1, start = i; gap >= 0 && i <= gap + count; i++)
        {
            if (ways[i % count] != Way.Border)
            {
                length += ring[i % count].DistanceTo(ring[(i + 1) % count]);
                continue;
            }
            for (; length < ShortestStreet && start < i; start++)
                ways[start % count] = Way.Border;
            (start, length) = (i + 1, 0);
        }
    }
}
