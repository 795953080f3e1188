namespace Cityloom.Systems;

/// <summary>Lays round or square rings of highway, and radials from their entrances out of the city (Lyu, section 4.2).</summary>
internal sealed class PlannedHighwaySystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>The least radius of a ring, in metres. From 200 to 500.</summary>
    private const double SmallestRingMetres = 250;

    /// <summary>How much of each side the corner of a square ring rounds off, in metres. From 100 to 400.</summary>
    private const double CornerMetres = 220;

    private const int FewestEntrances = 4;
    private const string Obstacles = "water, forbidden ground or too steep a slope";

    /// <summary>The default distance between rings, in spacings of the arterials. From 2 to 5.</summary>
    private const int ArterialsPerRing = 3;

    /// <summary>
    /// An outer ring gets a new entrance between two that are farther apart than this many times the rings' spacing. From 1 to 3.
    /// </summary>
    private const double WidestGap = 1.5;

    /// <summary>The greatest radius of the inner ring, as a share of the city's. From 0.5 to 0.9.</summary>
    private const double LargestInnerRing = 0.8;

    /// <summary>The distance that an outer ring keeps from the city's edge, in spacings of the rings. From 0 to 0.5.</summary>
    private const double EdgeMargin = 0.25;

    /// <summary>On a small ring a corner shrinks, so that this many fit in half a side. From 2 to 5.</summary>
    private const double CornersInHalfSide = 3;

    /// <summary>The points of a round ring. Every number of entrances up to 8 divides it, so each entrance is one of them.</summary>
    private const int CirclePoints = 840;

    /// <summary>The places of a square ring's entrances, in eighths of a turn, in the order in which they are taken.</summary>
    private static readonly int[] Eighths = [0, 2, 4, 6, 1, 5, 3, 7];

    public override void Update(in int step)
    {
        double spacing = state.Settings.RingSpacing ?? ArterialsPerRing * state.ArterialSpacing;
        double edge = City.Settings.Diameter / 2;
        double first = City.Settings.CoreDiameter / 2
            ?? Math.Max(1, Math.Round(City.CoreDiameter / 2 / state.ArterialSpacing)) * state.ArterialSpacing;
        int asked = Math.Max(FewestEntrances, City.Settings.Highways);
        if (City.Settings.Highways == 0)
            return;
        if (first < SmallestRingMetres || first > LargestInnerRing * edge)
        {
            const string Cause = "their ring must be 500 m across, and at most four fifths of the city";
            HighwayNotes.OnRadials(City, built: 0, asked, Cause, "Change --core-diameter or --diameter, or set --highways 0.");
            return;
        }

        bool isChecker = state.Settings.HighwayPatternFor(Model) == "checker";
        var router = new HighwayRouter(City);
        List<double> bearings = [.. Entrances(asked, isChecker)];
        var (arcs, radials) = LayRing(router, first, bearings, isChecker);

        // A piece of the inner ring is of no use unless a radial leads to it, and nor are the outer rings without any.
        arcs.RemoveAll(arc => !radials.Exists(radial => arc.Contains(radial[0])));
        state.Rings.AddRange(arcs);
        if (radials.Count > 0)
            HighwayNotes.OnRing(City, arcs, Obstacles);
        string cause = $"{Obstacles} bars " + (radials.Count > 0 ? "the others" : "them or their ring, so it has no highway at all");
        HighwayNotes.OnRadials(City, radials.Count, asked, cause, "Try another --core-diameter, or move the site.");
        for (double radius = first + spacing; radius <= edge - EdgeMargin * spacing && radials.Count > 0; radius += spacing)
        {
            double[] entrances = Between(bearings, WidestGap * spacing / radius);
            var outer = LayRing(router, radius, entrances, isChecker);
            state.Rings.AddRange(outer.Arcs);
            radials.AddRange(outer.Radials);
            bearings.AddRange(entrances);
        }

        List<Vec2[]> lines = [.. radials, .. state.Rings];
        var network = RoadNetwork.Of(City, lines.Sum(line => line.Length));
        lines.ForEach(line => network.Add(line, RoadClass.Highway));
        network.Commit();
    }

    private static (List<Vec2[]> Arcs, List<Vec2[]> Radials) LayRing(
        HighwayRouter router, double radius, IEnumerable<double> bearings, bool isChecker)
    {
        Vec2 Entrance(Vec2 way) => way * (isChecker ? radius / Math.Max(Math.Abs(way.X), Math.Abs(way.Y)) : radius);
        var pattern = isChecker ? Square(radius) : Circle(radius);
        var arcs = router.Follow(pattern, isRing: true);
        return (arcs, router.Radials(pattern, arcs, [.. bearings.Select(Vec2.FromAngle).Select(Entrance)]));
    }

    /// <summary>On a square, the first four are in the middles of its sides and the rest on its corners.</summary>
    private static double[] Entrances(int count, bool isChecker) => isChecker
        ? [.. Eighths.Take(count).Select(eighth => Math.Tau * eighth / 8)]
        : [.. Enumerable.Range(0, count).Select(i => Math.Tau * i / count)];

    private static double[] Between(List<double> bearings, double widest)
    {
        double[] sorted = [.. bearings.Order(), bearings.Min() + Math.Tau];
        return [.. sorted.Zip(sorted.Skip(1)).Where(gap => gap.Second - gap.First > widest).Select(gap => (gap.First + gap.Second) / 2)];
    }

    private static Vec2[] Circle(double radius) =>
        Ring.Closed([.. Enumerable.Range(0, CirclePoints).Select(i => Vec2.FromAngle(Math.Tau * i / CirclePoints) * radius)]);

    private static Vec2[] Square(double half) => Guide.Rounded(
        [new(half, 0), new(half, half), new(-half, half), new(-half, -half), new(half, -half), new(half, 0)],
        Math.Min(CornerMetres, half / CornersInHalfSide));
}
