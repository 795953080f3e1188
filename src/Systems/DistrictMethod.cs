namespace Cityloom.Systems;

/// <summary>Groenewegen's method (2009, chapter 6), as stages in order.</summary>
internal static class DistrictMethod
{
    public static Schedule<int> Plan(CityLayout city, HeightMap? heightMap, VectorWidth width) => new Schedule<int>()
        .Once("terrain", new TerrainSystem(city, heightMap))
        .Once("limits", new LimitsSystem(city))
        .Once("highways", new HighwaySystem(city))
        .Once("assignment", new AssignmentSystem(city))
        .Once("candidates", new CandidateSystem(city))
        .While("placement", () => DistrictQueue.AnyWaiting(city.World), new ScoringSystem(city, width), new PlacementSystem(city, width))
        .Once("tessellation", new TessellationSystem(city))
        .Once("roads", new VoronoiStreetSystem(city));
}
