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
        var bridges = new bool[graph.HalfEdgeCount / 2];
        for (int segment = 0; segment < bridges.Length; segment++)
        {
            var from = graph.Vertex(graph.From(2 * segment)).Metres;
            var to = graph.Vertex(graph.To(2 * segment)).Metres;
            bool isNearWater = shore[grid.CellAt(from)] < from.DistanceTo(to) + ShoreError * grid.CellSize;
            bridges[segment] = isNearWater && Water.Touches(from, to);
        }
        return bridges;
    }
}
