namespace Cityloom.Systems;

/// <summary>A year of Beneš's simulation (section 4.2): streets grow, and then traffic asks for major roads.</summary>
internal sealed class HistorySystem : IPublishingSystem
{
    /// <summary>The square metres that the village has in its first year.</summary>
    private const double VillageArea = 25_000;

    /// <summary>In a year, one crossing gets a turn for every so many square metres that the town is short of.</summary>
    private const double AreaPerTurn = 300;

    private readonly GrowingTown town;
    private readonly LandUses uses;
    private readonly StreetGrower streets;
    private readonly TrafficSimulation traffic;
    private readonly Lazy<Site> site;

    public HistorySystem(GrowthStep step)
    {
        var history = HistoryMethod.HistoryOf(step);
        bool hasTown = step.City.World.Count<Lot>() + step.City.World.All<Road>().Count(road => road.Class != RoadClass.Highway) > 0;
        var firstPeriod = history.Periods[hasTown && !step.IsFounding ? ^1 : 0];
        step.SkipToYear(step.Get(HistoryMethod.Start) ?? (step.Continues || step.IsResumed ? 0 : firstPeriod.From));
        if (!step.Continues)
            Inheritance.Take(step);

        town = new GrowingTown(step, history);
        var builder = new MajorRoadBuilder(town);
        (uses, traffic, site) = (new LandUses(town), new TrafficSimulation(town, builder), new(() => new Site(step.City)));
        streets = new StreetGrower(town, uses);
        var neighbours = step.Get(HistoryMethod.Neighbours);
        if (step.Continues)
        {
            neighbours.CheckUnchanged(town);
            return;
        }

        new RegionalRoads(town, builder).Lay(neighbours);
        Inheritance.OpenTheEdge(town);
        uses.PlanAhead(town.Map.Plan.Point(town.Centre));
        town.Cover.Settle(town.Centre, TownCover.LeastReach);
        town.Record.WantedArea = Math.Max(town.Cover.Area, Math.Min(VillageArea, town.Record.WholeArea / 3));
    }

    public bool IsFinished => town.Year >= town.History.LastYear || town.Cover.Area >= town.Record.WholeArea;

    public void Grow(GrowthStep step)
    {
        town.StartYear(step);
        while (town.Frontier.TakeScar() is { } scarred)
            streets.Heal(scarred);

        double wanted = town.Record.WantedArea += town.History.GrowthIn(town.Year) * town.Record.WholeArea;
        for (double turns = (wanted - town.Cover.Area) / AreaPerTurn + 10; turns > 0 && town.Cover.Area < wanted; turns--)
        {
            if (town.Frontier.Take() is not { } crossing)
                break;
            uses.PlanAhead(town.Map.Plan.Point(crossing));
            streets.Grow(crossing);
        }

        traffic.Flow();
    }

    public void Publish(CityEditor editor)
    {
        new RoadPublisher(town).Publish();
        new FabricPublisher(town, uses, site).Publish();
    }
}
