namespace Cityloom.Systems;

/// <summary>The method of Lyu, Han and de Vries (2017, figure 1), as stages in order.</summary>
internal static class PlannedMethod
{
    public const string Name = PlanSettings.Method;

    /// <summary>The method knows only five categories, and each is built as the model builds its category.</summary>
    public const string Uses = """
        {
          "uses": {
            "residential": { "label": "Homes", "category": "residential", "colour": "#fcd99d" },
            "industrial": { "label": "Industry", "category": "industrial", "colour": "#a3a7e2" },
            "office": { "label": "Offices", "category": "office", "colour": "#2966a2" },
            "commercial": { "label": "Commerce", "category": "commercial", "colour": "#cd6a63" },
            "green": { "label": "Parks", "category": "green", "colour": "#80ad85" }
          }
        }
        """;

    public static Schedule<int> Stages(CityLayout city, CitySystem terrain, CityInputs inputs)
    {
        city.World.Create(new DraftToCome());
        var state = new PlanningState(city);
        var districts = new DistrictAllocationSystem(state);
        var neighbourhoods = new NeighbourhoodAllocationSystem(state);
        var lots = new LotAllocationSystem(state);
        return new Schedule<int>()
            .Once("terrain", terrain)
            .Once("limits", new LimitsSystem(city))
            .Once("population", new PopulationSystem(state, inputs))
            .Once("highways", new PlannedHighwaySystem(state))
            .Once("arterials", new ArterialSystem(state))
            .Once("districts", new PlannedDistrictSystem(state))
            .While("district-uses", districts.HasMoreToDo, districts)
            .Once("distributors", new DistributorSystem(state))
            .While("neighbourhood-uses", neighbourhoods.HasMoreToDo, neighbourhoods)
            .Once("roads", new LocalStreetSystem(state))
            .Once("lots", new BlockSystem(city), new PlannedLotSystem(state))
            .While("lot-uses", lots.HasMoreToDo, lots)
            .Once("buildings", new HousingSystem(state));
    }

    /// <summary>A planned city has its own streets, and either no highways or a ring with its entrances.</summary>
    public static CitySettings Fit(CitySettings settings) => settings with
    {
        Highways = settings.Highways < 2 ? 0 : Math.Clamp(settings.Highways, PlanSettings.FewestEntrances, PlanSettings.MostEntrances),
        Streets = "realistic",
    };

    public static (string Title, string Story)? StoryOf(string stage) => stage switch
    {
        "limits" => ("The city limits", "The city may use the pale ground. Water, desert and high mountains are cut out."),
        "population" => ("The draft of the population map", "The people are spread by the density model. Land uses will move them later."),
        "highways" => ("The highways", "A ring has the entrances, from which radials lead out of town. A large city gets more rings."),
        "arterials" => ("The arterials", "They keep to their pattern from the centre outward, and bridge the rivers."),
        "districts" =>
            ("The districts", "Each piece of land between highways and arterials is a district, with its people from the draft."),
        "distributors" => (
            "The distributors",
            "They divide each district into neighbourhoods, closely where commerce dominates it and widely where industry does."),
        "roads" => ("The local streets", "Each neighbourhood is cut into blocks, in the pattern that suits its main use."),
        "lots" =>
            ("The blocks and lots", "Each block gets one of its neighbourhood's uses, by how well it suits it, and is cut into lots."),
        "buildings" => ("The buildings", "Each home has the floors that its people need."),
        _ => null,
    };
}
