namespace Cityloom.Systems;

/// <summary>Tells which segments of a road graph cross water, and so are bridges.</summary>
internal sealed class WaterCrossings(CityLayout city)
{
    /// <summary>The distance to the shore is known to within so many cells of the terrain.</summary>
    private const double ShoreError = 3;

    private const int EdgesPerJob = 16_384;

    private readonly Lazy<ShapeIndex> water = new(() => new ShapeIndex(city.WaterRings()));

    public bool[] Of(PlanarGraph graph)
    {
        var terrain = city.Terrain!;
        var grid = terrain.Layout;
        var bridges = new bool[graph.EdgeCount];
        Workers.ForRuns(city.Threads, bridges.Length, EdgesPerJob, (start, end) =>
        {
            var shore = terrain.ShoreDistances;
            for (int index = start; index < end; index++)
            {
                var edge = HalfEdge.OfEdge(index);
                var from = graph.Point(graph.From(edge)).Metres;
                var to = graph.Point(graph.To(edge)).Metres;
                bool isNearWater = shore[grid.CellAt(from)] < from.DistanceTo(to) + ShoreError * grid.CellSize;
                bridges[index] = isNearWater && water.Value.Touches(from, to);
            }
        });
        return bridges;
    }
}
