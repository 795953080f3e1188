namespace Cityloom.Systems;

/// <summary>Makes the city's roads of the streets that the centre can reach. A road that the city had keeps its entity.</summary>
internal sealed class RoadPublisher(GrowingTown town)
{
    private readonly StreetMap map = town.Map;
    private readonly StreetCourses courses = new(town);

    public void Publish()
    {
        var world = town.World;
        var network = new RoadNetwork(town.City, map.Plan.HalfEdgeCount);
        var inherited = world.Having<Road>().ToDictionary(road => world.Get<Road>(road).Id);
        foreach (var edge in courses.Reachable())
        {
            var street = map.StreetOn(edge);
            var source = new RoadSource(street.Road is { } id ? inherited[id] : null, street.Year)
            {
                Width = street.Width,
                Major = street.Major is { } kind ? new(kind, (int)street.Traffic, (int)TrafficSimulation.CapacityOf(street)) : null,
            };
            network.Add(courses.LineOf(edge), street.Rank, source);
        }
        network.Commit();
    }
}
