namespace Cityloom.Systems;

/// <summary>The method of Lyu, Han and de Vries (2017, figure 1), as stages in order.</summary>
internal static class PlannedMethod
{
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

    public static Schedule<int> Plan(CityLayout city, CitySystem terrain, CityInputs inputs)
    {
        ShareChecks.CheckSettings(city);
        var plan = new CityPlan(city);
        AllocationSystem districts = new DistrictAllocationSystem(plan), neighbourhoods = new NeighbourhoodAllocationSystem(plan);
        var lots = new LotAllocationSystem(plan);
        return new Schedule<int>()
            .Once("terrain", terrain)
            .Once("limits", new LimitsSystem(city))
            .Once("population", new PopulationSystem(plan, inputs))
            .Once("highways", new PlannedHighwaySystem(plan))
            .Once("arterials", new ArterialSystem(plan))
            .Once("districts", new PlannedDistrictSystem(plan))
            .While("district-uses", districts.HasMoreToDo, districts)
            .Once("distributors", new DistributorSystem(plan))
            .While("neighbourhood-uses", neighbourhoods.HasMoreToDo, neighbourhoods)
            .Once("roads", new LocalStreetSystem(plan))
            .Once("lots", new BlockSystem(city), new PlannedLotSystem(plan))
            .While("lot-uses", lots.HasMoreToDo, lots)
            .Once("buildings", new HousingSystem(plan));
    }
}
