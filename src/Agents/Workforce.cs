namespace Cityloom.Agents;

internal interface IDeveloper
{
    int Number { get; }

    int Patch { get; }
}

/// <summary>
/// The developers. Their number follows the town's circumference, so a year's work depends on the town and not on the map.
/// </summary>
internal static class Workforce
{
    /// <summary>An idle count that makes a developer move far at once.</summary>
    public const int Restless = 1000;

    /// <summary>If it gives more developers, a use's spacing is this divided by its share of the land. From 5 to 20.</summary>
    private const double FullShareSpacing = 10;

    // Each kind has one developer, and one more for each `Every` patches in the square root of the town's area. From 5 to 500.
    private static readonly (Use Use, double Every)[] Property =
        [(Use.Residential, 6), (Use.Commercial, 30), (Use.Industrial, 20), (Use.Park, 400)];

    private static readonly (RoadTrade Trade, double Every)[] Roads =
        [(RoadTrade.Extender, 11), (RoadTrade.Connector, 11), (RoadTrade.Primary, 100)];

    public static void Hire(Town town)
    {
        var world = town.World;
        double size = Math.Sqrt(town.Developed);
        var builders = All<PropertyDeveloper>(world);
        var roadBuilders = All<RoadDeveloper>(world);
        int number = builders.Length + roadBuilders.Length;
        int centre = town.Record.Centre;
        var place = new Position(town.Land.CentreOf(centre));
        foreach (var (use, every) in Property)
        {
            // A use that is to have more than its usual share needs more developers.
            double perPatch = use == Use.Park ? 1 / every : Math.Max(1 / every, town.Settings.Shares[(int)use] / FullShareSpacing);
            double wanted = 1 + size * perPatch;
            for (int count = builders.Count(entity => world.Get<PropertyDeveloper>(entity).Use == use); count + 1 <= wanted; count++)
                world.Create(new PropertyDeveloper(number++, use, centre, [], Restless), place);
        }
        foreach (var (trade, every) in Roads)
        {
            for (int count = roadBuilders.Count(entity => world.Get<RoadDeveloper>(entity).Trade == trade); count <= size / every; count++)
                world.Create(new RoadDeveloper(number++, trade, centre, default, Restless), place);
        }
    }

    public static void Each<T>(Town town, ForEach<T> work) where T : struct, IDeveloper
    {
        foreach (var entity in All<T>(town.World).OrderBy(entity => town.World.Get<T>(entity).Number))
        {
            var developer = town.World.Get<T>(entity);
            work(ref developer);
            town.World.Set(entity, developer);
            town.World.Set(entity, new Position(town.Land.CentreOf(developer.Patch)));
        }
    }

    private static Entity[] All<T>(World world) => world.GetEntities(new QueryDescription().WithAll<T>());
}
