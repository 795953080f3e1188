namespace Cityloom.Systems;

/// <summary>Tells which segments of a road graph cross water, and so are bridges.</summary>
internal sealed class WaterCrossings(CityLayout city)
{
    /// <summary>The distance to the shore is known to within so many cells of the terrain.</summary>
    private const double ShoreError = 3;

    private ShapeIndex Water => field ??= new ShapeIndex(city.WaterRings());

    public bool[] Of(PlanarGraph graph)
    {
        var terrain = city.Terrain!;
        var grid = terrain.Layout;
        var shore = terrain.ShoreDistances;
        var bridges = new bool[graph.EdgeCount];
        foreach (var edge in graph.Edges)
        {
            var from = graph.Point(graph.From(edge)).Metres;
            var to = graph.Point(graph.To(edge)).Metres;
            bool isNearWater = shore[grid.CellAt(from)] < from.DistanceTo(to) + ShoreError * grid.CellSize;
            bridges[edge.EdgeIndex] = isNearWater && Water.Touches(from, to);
        }
        return bridges;
    }
}
