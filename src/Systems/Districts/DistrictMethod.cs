namespace Cityloom.Systems;

/// <summary>Groenewegen's method (2009, chapter 6), as stages in order.</summary>
internal static class DistrictMethod
{
    public static Schedule<int> Plan(CityLayout city, CitySystem terrain, VectorWidth width) => new Schedule<int>()
        .Once("terrain", terrain)
        .Once("limits", new LimitsSystem(city))
        .Once("highways", new HighwaySystem(city))
        .Once("assignment", new AssignmentSystem(city))
        .Once("candidates", new CandidateSystem(city))
        .While("placement", () => DistrictQueue.AnyWaiting(city.World), new ScoringSystem(city, width), new PlacementSystem(city, width))
        .Once("voronoi", new VoronoiSystem(city))
        .Once("tessellation", new TessellationSystem(city))
        .Once("roads", city.Settings.Streets == "voronoi" ? new VoronoiStreetSystem(city) : new StreetSystem(city))
        .Once("lots", new BlockSystem(city), new LotSystem(city))
        .Once("buildings", new BuildingSystem(city));
}
