namespace Cityloom.Systems;

/// <summary>What the stages of a planned city share: its figures with their defaults, the street plan, and the units of land.</summary>
internal sealed class PlanningState(CityLayout city)
{
    /// <summary>In square metres.</summary>
    public const double Hectare = 1e4;

    /// <summary>The least default distance between arterials, in metres. From 200 to 500.</summary>
    private const double ClosestArterials = 300;

    /// <summary>By default, a small city is at least this many such distances across. From 2 to 5.</summary>
    private const double ArterialsAcross = 3;

    private readonly LandUse[] uses = Array.ConvertAll(LandShares.UseNames, name => city.Model[name]);

    public CityLayout City => city;

    public PlanSettings Settings => city.Settings.Plan;

    public PlanningRules Rules => city.Model.Planning;

    public double ArterialSpacing =>
        Settings.ArterialSpacing
        ?? Math.Min(city.Model.Streets.Spacing, Math.Max(ClosestArterials, city.Settings.Diameter / ArterialsAcross));

    /// <summary>Known once the population map is drafted.</summary>
    public int Population { get; set; }

    /// <summary>The pieces of the ring highways.</summary>
    public List<Vec2[]> Rings { get; } = [];

    /// <summary>The streets so far, from the stage that lays the arterials.</summary>
    public PlannedStreets Streets
    {
        get => field ?? throw new InvalidOperationException("The stage arterials must run before this one.");
        set;
    }

    public List<LandUnit> Districts { get; } = [];

    public List<LandUnit> Neighbourhoods { get; } = [];

    /// <summary>The lots that were cut by this method, each with the block that it was cut in.</summary>
    public List<(Entity Lot, LandUnit Block)> Lots { get; } = [];

    public HomeBelts Belts
    {
        get => field ?? throw new InvalidOperationException("The stage lots must run before this one.");
        set;
    }

    public LandUse this[PlannedUse use] => uses[(int)use];

    public PlannedUse UseOf(UseId use) => (PlannedUse)Array.IndexOf(LandShares.UseNames, city.Model[use].Category);

    /// <summary>Whether a lot may still be given a use: no edit has removed or converted it.</summary>
    public bool Owns(Entity lot) => city.World.IsAlive(lot) && !city.World.Has<Drawn>(lot);

    /// <summary>Gives a district its main use, unless an edit has chosen one.</summary>
    public void SetUse(LandUnit district, PlannedUse use)
    {
        if (!city.World.Has<Drawn>(district.Entity))
            city.World.Get<District>(district.Entity).Use = this[use].Id;
    }

    /// <summary>Adds a step to the world, as the latest.</summary>
    public void Record(AllocationStep step)
    {
        CloseStep();
        city.World.Create(step with { Number = city.World.Count<AllocationStep>() }, new LatestStep());
    }

    public void CloseStep() => Array.ForEach(city.World.Having<LatestStep>(), city.World.Remove<LatestStep>);
}
