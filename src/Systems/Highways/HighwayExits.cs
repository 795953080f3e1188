namespace Cityloom.Systems;

/// <summary>Chooses where the radial highways end.</summary>
/// <remarks>
/// The bearings on which the land runs far enough are shared out equally, so on a plain the highways cut the city into equal
/// pieces and on a coast none heads for the sea. Within its share each takes a bearing that leads far, such as a valley's.
/// </remarks>
internal static class HighwayExits
{
    private const int Bearings = 180;

    /// <summary>A bearing must lead at least this share of the way that the best one does.</summary>
    private const double FarEnough = 0.55;

    /// <summary>The share of its length that a highway would give up to keep to the middle of its bearings.</summary>
    private const double PullToMiddle = 0.4;

    public static IEnumerable<Vec2> Choose(CityLayout city, Country country, SeededRandom random)
    {
        double first = random.NextAngle(), beyondCity = 0.6 * city.Settings.Diameter;
        double Reach(Vec2 exit) => Math.Min(exit.Length, beyondCity);
        Vec2[] exits = [.. Enumerable.Range(0, Bearings).Select(i => FarthestLand(country, Vec2.FromAngle(first + Math.Tau * i / Bearings)))];
        double best = exits.Max(Reach);
        bool Leads(Vec2 exit) => Reach(exit) > FarEnough * best;

        // Begin after the longest blocked stretch, so that no highway's share lies on both sides of it.
        int start = Enumerable.Range(0, Bearings)
            .MaxBy(i => Enumerable.Range(1, Bearings).TakeWhile(back => !Leads(exits[(i - back + Bearings) % Bearings])).Count());
        Vec2[] open = [.. exits[start..].Concat(exits[..start]).Where(Leads)];

        int count = Math.Min(city.Settings.Highways, open.Length);
        for (int highway = 0; highway < count; highway++)
        {
            var share = open[(highway * open.Length / count)..((highway + 1) * open.Length / count)];
            yield return share.Index().MaxBy(exit => Reach(exit.Item) / best - PullToMiddle * Math.Abs(2.0 * exit.Index / share.Length - 1)).Item;
        }
    }

    private static Vec2 FarthestLand(Country country, Vec2 direction)
    {
        var map = country.Bounds;
        double edge = Math.Min(
            direction.X == 0 ? double.MaxValue : (direction.X > 0 ? map.East : map.West) / direction.X,
            direction.Y == 0 ? double.MaxValue : (direction.Y > 0 ? map.North : map.South) / direction.Y);
        for (double distance = edge - 0.01; distance > 0; distance -= country.Step)
        {
            if (country.IsOpenLand(direction * distance))
                return direction * distance;
        }
        return default;
    }
}
