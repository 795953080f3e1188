namespace Cityloom.Systems;

/// <summary>Starts a plan with the highways and the borders of the town: the city's ground, less a verge along each highway.</summary>
/// <remarks>Local streets stay within these borders, so none joins a highway. Some borders are streets: quays and frontage roads.</remarks>
internal static class TownBorders
{
    /// <summary>From a highway's kerb to the middle of its frontage road, in metres, from 8 to 40.</summary>
    private const double Verge = 15;

    /// <summary>How far a border may stray from the edge of the city's ground, in metres, from 1 to 5.</summary>
    private const double Smoothing = 2.5;

    /// <summary>How far it may stray again once the verges are cleared, in metres, from 0.1 to 1.</summary>
    private const double FinalSmoothing = Smoothing / 4;

    /// <summary>The shortest quay or frontage road, in metres, from 50 to 500.</summary>
    private const double ShortestStreet = 220;

    /// <summary>A quay or a frontage road is kept or left out over stretches about this long, in metres, from 200 to 1,000.</summary>
    private const double Stretch = 450;

    /// <summary>The shortest stretch, as a share of the usual one, from 0.2 to 1.</summary>
    private const double ShortestStretch = 0.6;

    /// <summary>The longest stretch, as a share of the usual one, from 1 to 2.</summary>
    private const double LongestStretch = 1.4;

    /// <summary>The cosine of the sharpest corner that such a street follows, from -1 to 1.</summary>
    private const double SharpestCorner = -0.3;

    /// <summary>A border follows the street pattern that lies this far within the town, in metres, from 20 to 100.</summary>
    private const double PatternDepthMetres = 60;

    /// <summary>A border is beside the water up to this far beyond the setback, in metres, from 5 to 15.</summary>
    private const double WatersideSlackMetres = 3 * Smoothing;

    /// <summary>A highway is sought this far beyond the verge, in metres, from 1 to 5.</summary>
    private const double VergeSlackMetres = 3;

    /// <summary>From this openness on, a border is no street. From 0 in the built-up city to 1 in the country.</summary>
    private const double MostOpenness = 0.5;

    /// <returns>The town.</returns>
    public static ShapeIndex Lay(StreetSite site)
    {
        var city = site.City;
        var plan = site.Plan;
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
        Vec2[][] rings = [.. town.Rings.Select(ring => Simplified(ring, FinalSmoothing)).Where(ring => ring.Length >= 3)];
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
        double draw = 0;
        double untilDraw = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            var before = ring[(i + ring.Length - 1) % ring.Length];
            var from = ring[i];
            var to = ring[(i + 1) % ring.Length];
            if (untilDraw <= 0)
            {
                draw = random.NextDouble();
                untilDraw = Stretch * random.Between(ShortestStretch, LongestStretch);
            }
            untilDraw -= from.DistanceTo(to);

            var middle = from.Toward(to, 0.5);
            var way = WayWanted(site, middle, (to - from).Unit.Left, verge, draw);
            bool fits = way != Way.Border && (from - before).Unit.Dot((to - from).Unit) > SharpestCorner
                && site.Districts.OpennessAt(middle) < MostOpenness && site.Ground.IsGentle(from, to, way);
            ways[i] = fits ? way : Way.Border;
        }
        DropShortStreets(ring, ways);
        return ways;
    }

    /// <summary>A quay by the water or a frontage road by a highway, if the draw is below the pattern's share of them.</summary>
    private static Way WayWanted(StreetSite site, Vec2 middle, Vec2 inward, double verge, double draw)
    {
        var pattern = site.PatternAt(middle + inward * PatternDepthMetres);
        bool isWaterside = site.Ground.ShoreAt(middle) < site.Ground.Setback + WatersideSlackMetres;
        if (isWaterside)
            return draw < pattern.Quays ? Way.Collector : Way.Border;
        bool isFrontage = draw < pattern.Frontage && site.Plan.HighwayBeyond(middle, -inward, verge + VergeSlackMetres) is not null;
        return isFrontage ? Way.Local : Way.Border;
    }

    private static void DropShortStreets(Vec2[] ring, Way[] ways)
    {
        int gap = Array.IndexOf(ways, Way.Border);
        if (gap < 0)
            return;
        int count = ring.Length;
        int start = gap + 1;
        double length = 0;
        for (int i = gap + 1; i <= gap + count; i++)
        {
            if (ways[i % count] != Way.Border)
            {
                length += ring[i % count].DistanceTo(ring[(i + 1) % count]);
                continue;
            }
            for (; length < ShortestStreet && start < i; start++)
                ways[start % count] = Way.Border;
            start = i + 1;
            length = 0;
        }
    }
}
