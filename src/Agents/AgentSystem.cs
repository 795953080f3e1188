namespace Cityloom.Agents;

/// <summary>A year of Lechner's simulation (section 5): steering, then roads, then property.</summary>
internal sealed class AgentSystem : IPublishingSystem
{
    private readonly Town town;
    private readonly Assessor assessor;
    private readonly PropertyDevelopers property;
    private readonly Extenders extenders;
    private readonly Connectors connectors;
    private readonly PrimaryDevelopers primaries;
    private readonly Pioneers pioneers;
    private readonly Targets targets;

    public AgentSystem(GrowthStep step)
    {
        town = new Town(step);
        var valuer = new Valuer(town);
        var builder = new StreetBuilder(town);
        assessor = new Assessor(town, valuer);
        property = new PropertyDevelopers(town, valuer, assessor);
        extenders = new Extenders(town, builder, valuer);
        connectors = new Connectors(town, builder);
        var primaryBuilder = new PrimaryBuilder(town, builder);
        primaries = new PrimaryDevelopers(town, primaryBuilder);
        pioneers = new Pioneers(town, builder, primaryBuilder);
        if (!step.Continues)
            TakeUpCity(step);
        targets = new Targets(town, step.City);
    }

    public bool IsFinished => targets.IsFinished;

    public void Grow(GrowthStep step)
    {
        town.StartYear(step);
        var marks = step.Marks.Where(mark => mark.Year == step.Year - 1).ToList();
        if (marks.Count > 0)
        {
            marks.ForEach(town.Steer);
            targets.Recount();
            marks.ForEach(mark => pioneers.Reach(mark, step.Editor));
        }
        if (step.IsFounding)
            targets.CheckGround();

        Workforce.Hire(town);
        pioneers.OpenLand(step.Editor);
        Workforce.Each<RoadDeveloper>(town, BuildRoads);
        Workforce.Each<PropertyDeveloper>(town, property.Work);
        assessor.Review();
        targets.Review(step);
    }

    public void Publish(CityEditor editor)
    {
        PatchRoadPublisher.Publish(town, editor);
        new LotPublisher(town, editor).Publish();
    }

    /// <summary>Learns what others have built or changed. The town keeps its centre if a road still leads there.</summary>
    private void TakeUpCity(GrowthStep step)
    {
        if (town.GoesOn)
        {
            new RoadReconciler(town, step.Editor).TakeInChanges();
            LotReconciler.TakeInChanges(town, step.City.Model, assessor);
        }
        else
        {
            ExistingCity.TakeRoads(town, isNew: _ => true);
            ExistingCity.TakeLots(town, step.City.Model, assessor, isNew: _ => true);
        }

        if (!town.GoesOn || town[town.Record.Centre].Road == Paving.None)
            pioneers.Found(step);
    }

    private void BuildRoads(ref RoadDeveloper developer)
    {
        switch (developer.Trade)
        {
            case RoadTrade.Extender:
                extenders.Work(ref developer);
                break;
            case RoadTrade.Connector:
                connectors.Work(ref developer);
                break;
            default:
                primaries.Work(ref developer);
                break;
        }
    }
}
