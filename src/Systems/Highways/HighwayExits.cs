namespace Cityloom.Systems;

/// <summary>Where a radial highway is headed.</summary>
/// <param name="Point">How far its bearing leads.</param>
/// <param name="Map">The map, if the highway leaves it; null if a sea or a mountain stops it.</param>
internal readonly record struct HighwayExit(Vec2 Point, Bounds? Map)
{
    /// <summary>A highway may end this share of its length to either side, so that it keeps to a valley to the last.</summary>
    private const double Slack = 0.16;

    /// <summary>The least distance that a highway at some place still has to go.</summary>
    public double DistanceFrom(Vec2 place, double latticeStep)
    {
        double ahead = Map is var (west, south, east, north)
            ? Math.Min(Math.Min(place.X - west, east - place.X), Math.Min(place.Y - south, north - place.Y))
            : Point.Length - place.Length;

        // The margins make sure that some lattice points count as arrived.
        return Math.Max(ahead - latticeStep / 4, place.DistanceTo(Point) - Math.Max(Slack * Point.Length, 3 * latticeStep));
    }
}

/// <summary>Chooses where the radial highways end.</summary>
/// <remarks>
/// The bearings on which the land runs far enough are shared out equally, so on a plain the highways cut the city into equal
/// pieces and on a coast none heads for the sea. Within its share each takes a bearing that leads far, such as a valley's.
/// </remarks>
internal static class HighwayExits
{
    private const int Bearings = 180;

    /// <summary>If this share of the bearings lead off the map, no others are used.</summary>
    private const double EnoughWaysOut = 0.3;

    /// <summary>Otherwise a bearing must lead at least this share of the way that the best one does.</summary>
    private const double FarEnough = 0.55;

    /// <summary>The share of its length that a highway would give up to keep to the middle of its bearings.</summary>
    private const double PullToMiddle = 0.4;

    /// <summary>
    /// A bearing ends at an obstacle that is deeper than this share of the diameter; a highway can go round a smaller one.
    /// </summary>
    private const double DeepestObstacle = 0.1;

    /// <summary>On the model's bearings if it states any, leaving out those that lead nowhere.</summary>
    public static IEnumerable<HighwayExit> Choose(CityLayout city, Country country, SeededRandom random) => city.Form.Highways.Any()
        ? city.Form.Highways.Take(city.Settings.Highways)
            .Select(way => Follow(way, country, DeepestObstacle * city.Settings.Diameter))
                .Where(exit => exit.Point.Length > city.CoreDiameter)
        : ShareOut(city.Settings, country, random);

    private static IEnumerable<HighwayExit> ShareOut(CitySettings settings, Country country, SeededRandom random)
    {
        double first = random.NextAngle();
        HighwayExit[] exits = [.. Enumerable.Range(0, Bearings)
            .Select(i => Follow(Vec2.FromAngle(first + Math.Tau * i / Bearings), country, DeepestObstacle * settings.Diameter))];
        double Reach(HighwayExit exit) => Math.Min(exit.Point.Length, 0.6 * settings.Diameter);
        double best = exits.Max(Reach);
        bool manyWaysOut = exits.Count(exit => exit.Map is not null) >= EnoughWaysOut * Bearings;
        bool Leads(HighwayExit exit) => manyWaysOut ? exit.Map is not null : Reach(exit) > FarEnough * best;

        // Begin after the longest blocked stretch, so that no highway's share lies on both sides of it.
        int start = Enumerable.Range(0, Bearings)
            .MaxBy(i => Enumerable.Range(1, Bearings).TakeWhile(back => !Leads(exits[(i - back + Bearings) % Bearings])).Count());
        HighwayExit[] open = [.. exits[start..].Concat(exits[..start]).Where(Leads)];

        int count = Math.Min(settings.Highways, open.Length);
        for (int highway = 0; highway < count; highway++)
        {
            var share = open[(highway * open.Length / count)..((highway + 1) * open.Length / count)];
            yield return share.Index().MaxBy(exit => Reach(exit.Item) / best - PullToMiddle * Math.Abs(2.0 * exit.Index / share.Length - 1))
                .Item;
        }
    }

    private static HighwayExit Follow(Vec2 direction, Country country, double deepestObstacle)
    {
        double? farthest = null;
        for (double distance = 0; country.Bounds.Contains(direction * distance); distance += country.Step)
        {
            if (country.IsReachable(direction * distance))
                farthest = distance;
            else if (distance - farthest > deepestObstacle)
                break;
        }

        double reach = farthest ?? 0;
        if (!country.Bounds.Contains(direction * (reach + 2 * country.Step)))
            return new HighwayExit(direction * reach, country.Bounds);
        while (reach > 0 && !country.IsOpenLand(direction * reach))
            reach -= country.Step;
        return new HighwayExit(direction * Math.Max(reach, 0), null);
    }
}
