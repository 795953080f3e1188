namespace Cityloom.Systems;

/// <summary>Groenewegen's method (2009, chapter 6), as stages in order.</summary>
internal static class DistrictMethod
{
    public const string Name = "districts";

    public static Schedule<int> Stages(
        CityLayout city, CitySystem terrain, VectorWidth width, IEnumerable<SuitabilityTerm> terms) => new Schedule<int>()
        .Once("terrain", terrain)
        .Once("limits", new LimitsSystem(city))
        .Once("highways", new HighwaySystem(city))
        .Once("assignment", new AssignmentSystem(city))
        .Once("candidates", new CandidateSystem(city))
        .While("placement", () => DistrictQueue.AnyWaiting(city.World), [
            new ScoringSystem(city, width),
            .. terms.Select(term => new TermSystem(city, term)),
            new PlacementSystem(city, width)])
        .Once("voronoi", new VoronoiSystem(city))
        .Once("tessellation", new TessellationSystem(city))
        .Once("roads", city.Settings.Streets == "voronoi" ? new VoronoiStreetSystem(city) : new StreetSystem(city))
        .Once("lots", new BlockSystem(city), new LotSystem(city))
        .Once("buildings", new BuildingSystem(city));

    public static (string Title, string Story)? StoryOf(string stage) => stage switch
    {
        "assignment" => (
            "The list of districts",
            "There is room for a district on every four hectares. Each is given a land use by lot, with the odds of real cities. None "
            + "has a place yet."),
        "candidates" => (
            "The candidate places",
            "These points are scattered at random. The districts will now take turns, core first, and each takes the point that suits it "
            + "best."),
        "voronoi" => (
            "The ground is shared out",
            "Each district gets the ground that is nearer to it than to any other: a Voronoi diagram. The core and the outer city have "
            + "one each."),
        "tessellation" =>
            ("The districts' shapes", "Noise bends the straight edges, and the shapes are cut to the shore and to the city's edge."),
        _ => null,
    };
}
