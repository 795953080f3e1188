namespace Cityloom.Systems;

/// <summary>
/// Chooses where streets bridge a river: from a junction on one quay squarely to the other, short ones first, well apart.
/// </summary>
internal static class StreetBridges
{
    /// <summary>A bridge may land this share of its length up or down the far quay to meet a junction, from 0 to 0.5.</summary>
    private const double MostSkew = 0.3;

    /// <summary>A bridge that meets a street at only one end counts as this many times longer, from 1 to 3.</summary>
    private const double DeadEndPenalty = 1.6;

    /// <summary>The distance between samples in the search for the far quay, in terrain cells, from 0.1 to 0.5.</summary>
    private const double StepCells = 0.25;

    /// <summary>The size of a cell in the index of the quays' vertices, in metres.</summary>
    private const double IndexCellMetres = 100;

    /// <summary>The fewest streets that make a junction.</summary>
    private const int JunctionDegree = 3;

    public static List<Vec2[]> Choose(RoadNetwork network, CityLayout city)
    {
        var terrain = city.Terrain!;
        var model = city.Model;
        var graph = network.Graph;
        double setback = model.Limits.Setback;
        var quay = new List<Vertex>();
        foreach (var vertex in graph.Vertices)
        {
            if (IsOnQuay(terrain, graph.Point(vertex).Metres, setback))
                quay.Add(vertex);
        }
        if (quay.Count == 0)
            return [];
        Vec2[] points = [.. quay.Select(vertex => graph.Point(vertex).Metres)];
        var index = new PointIndex(points, IndexCellMetres);

        var probe = new BankProbe(terrain, setback, StepCells * terrain.Layout.CellSize)
        {
            FirstMetres = setback,
            NearestBankMetres = 2 * setback,
        };
        double longest = SurveyedTerrain.WidestRiverMetres + 2 * setback;
        var options = new List<(Vec2 From, Vec2 To, double Cost)>();
        foreach (var (i, from) in points.Index())
        {
            if (graph.Degree(quay[i]) < JunctionDegree)
                continue;
            if (probe.Cross(from, Offshore(terrain, from), longest) is not { Far: var landing })
                continue;
            double reach = MostSkew * from.DistanceTo(landing);
            int junction = index.Nearest(landing, reach, other => graph.Degree(quay[other]) >= JunctionDegree);
            int end = junction >= 0 ? junction : index.Nearest(landing, reach);
            if (end >= 0)
                options.Add((from, points[end], from.DistanceTo(points[end]) * (junction >= 0 ? 1 : DeadEndPenalty)));
        }

        var taken = new WaterCrossings(city).Of(graph).Index()
            .Where(segment => segment.Item).Select(segment => graph.Point(graph.From(HalfEdge.OfEdge(segment.Index))).Metres).ToList();
        var bridges = new List<Vec2[]>();
        foreach (var (from, to, _) in options.OrderBy(option => option.Cost))
        {
            var middle = from.Toward(to, 0.5);
            if (taken.Exists(other => other.DistanceTo(middle) < model.Roads.BridgeSpacing))
                continue;
            taken.Add(middle);
            bridges.Add([from, to]);
        }
        return bridges;
    }

    /// <summary>A quay runs a setback from the water, as nearly as the terrain's cells can tell.</summary>
    private static bool IsOnQuay(TerrainGrid terrain, Vec2 point, double setback)
    {
        double shore = terrain.ShoreDistanceAt(point);
        return shore > setback / 2 && shore < setback + terrain.Layout.CellSize / 2;
    }

    /// <summary>The direction in which the distance to the water falls fastest.</summary>
    private static Vec2 Offshore(TerrainGrid terrain, Vec2 from)
    {
        double halfCell = terrain.Layout.CellSize / 2;
        double Fall(Vec2 offset) => terrain.ShoreDistanceAt(from - offset) - terrain.ShoreDistanceAt(from + offset);
        return new Vec2(Fall(new Vec2(halfCell, 0)), Fall(new Vec2(0, halfCell))).Unit;
    }
}
