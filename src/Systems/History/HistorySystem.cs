namespace Cityloom.Systems;

/// <summary>A year of Beneš's simulation (section 4.2): streets grow, and then traffic asks for major roads.</summary>
internal sealed class HistorySystem : IPublishingSystem
{
    /// <summary>The area of the village in its first year, in square metres. From 10,000 to 100,000.</summary>
    private const double VillageArea = 25_000;

    /// <summary>
    /// Each year, the town gets one turn of growth for each such area that it lacks, in square metres. From 100 to 1,000.
    /// </summary>
    private const double AreaPerTurn = 300;

    /// <summary>The turns that each year has on top of those. From 0 to 50.</summary>
    private const int SpareTurns = 10;

    /// <summary>On a small site the village shrinks, so that the finished town is this many times its area. From 2 to 10.</summary>
    private const int LeastVillagesInTown = 3;

    private readonly GrowingTown town;
    private readonly LandUses uses;
    private readonly StreetGrower streets;
    private readonly TrafficSimulation traffic;
    private readonly Lazy<Site> site;

    public HistorySystem(GrowthStep step)
    {
        var neighbours = step.Get(HistoryMethod.Neighbours);
        bool goesOn = step.Continues || Reconciler.CanGoOn(step.City.World, neighbours);
        if (!goesOn)
            Inheritance.Take(step);
        if (!step.Continues)
            Clearings.AddVacantLots(step.City.World, step.Year - 1);

        town = new GrowingTown(step, HistoryMethod.HistoryOf(step));
        if (goesOn && !step.Continues)
            new Reconciler(town).TakeInChanges();

        var builder = new MajorRoadBuilder(town);
        uses = new LandUses(town);
        traffic = new TrafficSimulation(town, builder);
        site = new Lazy<Site>(() => new Site(step.City));
        streets = new StreetGrower(town, uses);
        if (goesOn)
        {
            neighbours.CheckUnchanged(town);
            return;
        }

        new RegionalRoads(town, builder).Lay(neighbours);
        Inheritance.OpenTheEdge(town, town.Map.Plan.Edges.Where(edge => town.Map.StreetOn(edge).Road is not null));
        uses.ZoneAhead(town.Map.Plan.Point(town.Centre));
        town.Cover.Settle(town.Centre, TownCover.LeastReach);
        town.Record.WantedArea = Math.Max(town.Cover.Area, Math.Min(VillageArea, town.Record.WholeArea / LeastVillagesInTown));
    }

    public bool IsFinished => town.Year >= town.History.LastYear || town.Cover.Area >= town.Record.WholeArea;

    public void Grow(GrowthStep step)
    {
        town.StartYear(step);
        while (town.Frontier.TakeScar() is { } scarred)
            streets.Heal(scarred);

        town.Record.WantedArea += town.History.GrowthIn(town.Year) * town.Record.WholeArea;
        double wanted = town.Record.WantedArea;
        for (double turns = (wanted - town.Cover.Area) / AreaPerTurn + SpareTurns; turns > 0 && town.Cover.Area < wanted; turns--)
        {
            if (town.Frontier.Take() is not { } crossing)
                break;
            uses.ZoneAhead(town.Map.Plan.Point(crossing));
            streets.Grow(crossing);
        }

        traffic.Flow();
    }

    public void Publish(CityEditor editor)
    {
        new RoadPublisher(town).Publish();
        new FabricPublisher(town, uses, site).Publish(editor);
    }
}
