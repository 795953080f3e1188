namespace Cityloom.Systems;

/// <summary>The parts of an editor, which share the writers and their indices. Each index is made when it is first needed.</summary>
internal sealed class EditingTools
{
    private readonly CityLayout city;
    private readonly Lazy<Site> site;
    private readonly RoadEdits roads;

    public EditingTools(CityLayout city)
    {
        this.city = city;
        Steps = city.Steps;
        RoadWriter = new RoadWriter(city);
        site = new Lazy<Site>(() => new Site(city));
        roads = new RoadEdits(city, RoadWriter);
        Fabric = new FabricWriter(city, RoadWriter);
        Ground = new GroundEdits(city, site, Fabric);
        Lots = new LotEdits(city, Fabric);
    }

    /// <summary>The steps that the city had taken when they were made.</summary>
    public int Steps { get; }

    public Site Site => site.Value;

    public RoadEdits Roads => city.Terrain is null ? throw Site.NoTerrain() : roads;

    public RoadWriter RoadWriter { get; }

    public FabricWriter Fabric { get; }

    public GroundEdits Ground { get; }

    public LotEdits Lots { get; }

    public RoadChanges CommitRoads() => roads.Commit();
}
