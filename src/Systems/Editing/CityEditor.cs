namespace Cityloom.Systems;

/// <summary>
/// Finds things in a city and changes it, so that it stays sound: one planar road network, with lots along it and off it.
/// </summary>
/// <remarks>
/// New roads, and the blocks, lots and buildings that follow from any edit, reach the world at <see cref="Commit"/>. Whatever an edit does
/// not touch keeps its entity, its id and your components. An editor keeps its indices from commit to commit, so commit before a
/// step, and make a new editor if anything else changes the city.
/// </remarks>
public sealed class CityEditor
{
    private readonly bool isGrowing;
    private EditingTools tools;
    private bool hasUncommitted;

    /// <summary>Starts to edit a city that has its terrain. A growth system is given an editor, and need not make one.</summary>
    public CityEditor(CityLayout city) : this(city, isGrowing: false)
    {
    }

    internal CityEditor(CityLayout city, bool isGrowing)
    {
        City = city;
        this.isGrowing = isGrowing;
        tools = new EditingTools(city);
    }

    /// <summary>The city.</summary>
    public CityLayout City { get; }

    /// <summary>After a step the indices are out of date, and are made anew.</summary>
    private EditingTools Tools => tools.Steps == City.Steps || hasUncommitted ? tools : tools = new EditingTools(City);

    /// <summary>Whether a place is on the map, on ground that the model allows, and back from the water.</summary>
    public bool IsBuildable(Vec2 place) => Tools.Site.IsBuildable(place);

    /// <summary>The nearest place on a road within so many metres, of any rank or of those that a filter accepts.</summary>
    public RoadPoint? NearestRoad(Vec2 place, double reach, Func<RoadClass, bool>? accepts = null) =>
        Tools.Roads.Nearest(place, reach, accepts);

    /// <summary>The lots that come within so many metres of a place, nearest first. With no reach, the lot under it.</summary>
    public IReadOnlyList<Entity> LotsNear(Vec2 place, double reach = 0) => Tools.Lots.Near(place, reach);

    /// <summary>The district under a place.</summary>
    public Entity? DistrictAt(Vec2 place) => Tools.Ground.DistrictAt(place);

    /// <summary>A way for a road that shuns slopes and bridges rivers where that is cheap; null if there is none.</summary>
    /// <remarks>But for a highway, it keeps to its rank's gradient, by hairpins if need be, unless no way on allowed ground does.</remarks>
    /// <param name="from">Its first point.</param>
    /// <param name="to">Its last point.</param>
    /// <param name="rank">The rank, which sets the gradient that it minds.</param>
    /// <param name="toll">A further cost for each metre near a place: zero or more, or infinity to keep away.</param>
    public Vec2[]? FindRoute(Vec2 from, Vec2 to, RoadClass rank, Func<Vec2, double>? toll = null) =>
        Tools.Site.FindRoute(from, to, rank, toll);

    /// <summary>
    /// Adds a road, with a junction wherever it meets another and a bridge wherever it crosses a river. Lots in its way go.
    /// </summary>
    /// <param name="line">Its centreline. An end within 3 m of a road is moved onto it.</param>
    /// <param name="rank">Its rank, which sets its width.</param>
    /// <param name="year">When it was built; null for this year.</param>
    /// <returns>False, with nothing changed, if it would meet no road, end in water, enter the sea or leave the map.</returns>
    public bool AddRoad(ReadOnlySpan<Vec2> line, RoadClass rank, int? year = null) => Changing().Roads.Add(line, rank, year ?? City.Year);

    /// <summary>Makes a district of the buildable ground within an outline that no district has, and widens the limits to it.</summary>
    /// <returns>Null if no such ground is there. If it lies in pieces, the district is the largest.</returns>
    public Entity? AddDistrict(ReadOnlySpan<Vec2> outline, LandUse use)
    {
        var district = Changing().Ground.AddDistrict([.. outline], Known(use));
        if (district is { } added)
            Tools.Lots.Rezone(added);
        return district;
    }

    /// <summary>Gives a district another use. Its streets stay, and its lots are cut again.</summary>
    public void ConvertDistrict(Entity district, LandUse use)
    {
        Known(use);
        Changing().Lots.Rezone(district);
        City.World.Get<District>(district).Use = use.Id;
        if (City.AwaitsLots)
            City.World.Put(district, new Drawn());
    }

    /// <summary>Widens the limits by the buildable part of some ground. If the city has districts, each new piece becomes one.</summary>
    public void AddGround(Shape shape) => Changing().Ground.AddGround(shape);

    /// <summary>Cuts a lot on the free frontage nearest to a place within a block, after committing the edits before it.</summary>
    /// <param name="place">A place on the lot.</param>
    /// <param name="plan">What is to be built.</param>
    /// <param name="width">Its frontage, in metres.</param>
    /// <param name="depth">Its depth, in metres. It is cut back where it would run into anything.</param>
    /// <returns>Null if there is no room.</returns>
    public Entity? AddLot(Vec2 place, LotPlan plan, double width, double depth)
    {
        Known(plan.Use);
        if (!(width > 0 && depth > 0 && double.IsFinite(width + depth)))
            throw new ArgumentOutOfRangeException(nameof(width), "A lot needs a width and a depth above zero.");
        CommitStreets();
        return Tools.Lots.Add(place, plan, width, depth);
    }

    /// <summary>
    /// Builds a lot anew to another plan. One that is not convex, such as a whole block of park, changes its use and stays open.
    /// </summary>
    public void ConvertLot(Entity lot, LotPlan plan)
    {
        Known(plan.Use);
        Changing().Lots.Convert(lot, plan);
    }

    /// <summary>Takes a lot away, with its buildings.</summary>
    public void RemoveLot(Entity lot) => Changing().Fabric.Remove(lot);

    /// <summary>At the next commit, cuts lots on every free frontage by a map of plans, in place of the districts' zoning.</summary>
    /// <param name="planAt">The plan for a place, or null to leave it empty. Lots are as wide and as deep as their plan's land.</param>
    public void PlanLots(Func<Vec2, LotPlan?> planAt) => Changing().Lots.PlanAt = planAt;

    /// <summary>Writes the new roads to the world, and brings blocks, lots and buildings up to date.</summary>
    public void Commit()
    {
        CommitStreets();
        if (!isGrowing)
            City.SettleGrowth();
        Tools.Lots.RaiseBuildings();
        Tools.Ground.NameNewDistricts();
        hasUncommitted = false;
    }

    private void CommitStreets()
    {
        var newRoads = Changing().CommitRoads();
        Tools.Lots.Follow(newRoads, Tools.Ground.TakeChanges());
    }

    /// <summary>The tools for a change. A growth that is under way must first write its work, or that would be lost.</summary>
    private EditingTools Changing()
    {
        if (!isGrowing && City.PublishGrowth?.Invoke() == true)
            tools = new EditingTools(City);
        var current = Tools;
        City.WasEditedBetweenStages |= City.AwaitsStages && !isGrowing;
        hasUncommitted = true;
        return current;
    }

    private LandUse Known(LandUse use) => use.Id.Index < City.Model.Uses.Count && City.Model[use.Id].Name == use.Name
        ? use
        : throw new ArgumentException($"{use} is a use of another model. Take it from City.Model.", nameof(use));
}
