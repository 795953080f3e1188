namespace Cityloom.Systems;

/// <summary>Lays round or square rings of highway, and radials from their entrances to just outside the city (Lyu, section 4.2).</summary>
internal sealed class PlannedHighwaySystem(CityPlan plan) : CitySystem(plan.City)
{
    private const double SmallestRingMetres = 250;
    private const double CornerMetres = 220;

    /// <summary>By default the rings are so many arterials apart.</summary>
    private const int ArterialsPerRing = 3;

    /// <summary>An outer ring gets a new entrance between two that are farther apart than this many times the rings' spacing.</summary>
    private const double WidestGap = 1.5;

    private static readonly int[] Eighths = [0, 2, 4, 6, 1, 5, 3, 7];

    public override void Update(in int step)
    {
        double spacing = plan.Settings.RingSpacing ?? ArterialsPerRing * plan.ArterialSpacing, edge = City.Settings.Diameter / 2;
        double first = City.Settings.CoreDiameter / 2
            ?? Math.Max(1, Math.Round(City.CoreDiameter / 2 / plan.ArterialSpacing)) * plan.ArterialSpacing;
        if (City.Settings.Highways == 0 || first < SmallestRingMetres || first > 0.8 * edge)
            return;

        bool isChecker = plan.Settings.HighwayPatternFor(Model) == "checker";
        var router = new HighwayRouter(City);
        var (lines, bearings) = (new List<Vec2[]>(), new List<double>());
        for (double radius = first; radius == first || radius <= edge - spacing / 4; radius += spacing)
        {
            var ring = router.Follow(isChecker ? Square(radius) : Circle(radius), isRing: true);
            var entrances = radius == first
                ? Entrances(Math.Max(4, City.Settings.Highways), isChecker)
                : Between(bearings, WidestGap * spacing / radius);
            foreach (var way in entrances.Select(Vec2.FromAngle))
            {
                var start = way * (isChecker ? radius / Math.Max(Math.Abs(way.X), Math.Abs(way.Y)) : radius);
                var onRing = ring.SelectMany(arc => arc).Where(router.IsOpenLand).Append(start * 2).MinBy(start.DistanceTo);
                if (onRing.DistanceTo(start) < HighwayRouter.Leeway)
                    lines.AddRange(router.Follow([onRing, way * (3 * edge)], isRing: false));
            }

            bearings.AddRange(entrances);
            lines.AddRange(ring);
        }

        var network = RoadNetwork.Of(City, lines.Sum(line => line.Length));
        lines.ForEach(line => network.Add(line, RoadClass.Highway));
        network.Commit();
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
        Ring.Closed([.. Enumerable.Range(0, 840).Select(i => Vec2.FromAngle(Math.Tau * i / 840) * radius)]);

    private static Vec2[] Square(double half) => Guide.Rounded(
        [new(half, 0), new(half, half), new(-half, half), new(-half, -half), new(half, -half), new(half, 0)],
            Math.Min(CornerMetres, half / 3));
}
