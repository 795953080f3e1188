namespace Cityloom.City;

/// <summary>Measures along the roads between places, each of which counts as being on its nearest street.</summary>
internal sealed class NetworkDistances
{
    /// <summary>A place with no street within so many metres cannot be reached.</summary>
    private const double Reach = 60;

    private readonly PlanarGraph graph;

    /// <summary>For each place, its edge if it has one, and the metres from that edge's start.</summary>
    private readonly (HalfEdge Edge, double Along)[] stops;

    public NetworkDistances(CityLayout city, Vec2[] places)
    {
        graph = RoadGraph.Of(city.World);
        var grid = new SegmentGrid(city.Terrain!.Layout.Bounds, graph.HalfEdgeCount);
        var cells = new List<int>();
        foreach (var edge in graph.Edges)
        {
            grid.FindCells(graph.Point(graph.From(edge)), graph.Point(graph.To(edge)), cells);
            cells.ForEach(cell => grid.Add(cell, edge.EdgeIndex));
        }

        stops = Array.ConvertAll(places, place =>
        {
            var stop = (Edge: HalfEdge.None, Along: 0.0);
            double least = Reach;
            grid.FindCells(Bounds.Around(place, Reach), cells);
            foreach (int cell in cells)
            {
                for (int entry = grid.FirstEntry(cell); entry != 0;)
                {
                    (int segment, entry) = grid.Entry(entry);
                    var edge = HalfEdge.OfEdge(segment);
                    Vec2 from = PointOf(graph.From(edge));
                    Vec2 to = PointOf(graph.To(edge));
                    double distance = Polyline.DistanceToSegment(place, from, to);
                    if (distance < least)
                    {
                        stop = (edge, Polyline.NearestFraction(place, from, to) * from.DistanceTo(to));
                        least = distance;
                    }
                }
            }

            return stop;
        });
    }

    /// <summary>
    /// For each place, the metres to the nearest of those that a test accepts by number; infinite if none can be reached.
    /// </summary>
    public double[] ToNearest(Func<int, bool> isGoal)
    {
        var goals = stops.Where((stop, place) => stop.Edge.Exists && isGoal(place)).ToLookup(stop => stop.Edge, stop => stop.Along);
        var metres = new double[graph.VertexCount];
        var open = new PriorityQueue<Vertex, double>();
        Array.Fill(metres, double.PositiveInfinity);
        foreach (var onEdge in goals)
        {
            open.Enqueue(graph.From(onEdge.Key), onEdge.Min());
            open.Enqueue(graph.To(onEdge.Key), LengthOf(onEdge.Key) - onEdge.Max());
        }

        while (open.TryDequeue(out var vertex, out double soFar))
        {
            if (double.IsFinite(metres[vertex.Index]))
                continue;
            metres[vertex.Index] = soFar;
            var edge = graph.Leaving(vertex);
            for (int arms = graph.Degree(vertex); arms > 0; arms--, edge = graph.Clockwise(edge))
                open.Enqueue(graph.To(edge), soFar + LengthOf(edge));
        }

        return Array.ConvertAll(stops, stop => !stop.Edge.Exists ? double.PositiveInfinity : goals[stop.Edge]
            .Select(goal => Math.Abs(goal - stop.Along))
            .Append(metres[graph.From(stop.Edge).Index] + stop.Along)
            .Append(metres[graph.To(stop.Edge).Index] + LengthOf(stop.Edge) - stop.Along)
            .Min());
    }

    private Vec2 PointOf(Vertex vertex) => graph.Point(vertex).Metres;

    private double LengthOf(HalfEdge edge) => PointOf(graph.From(edge)).DistanceTo(PointOf(graph.To(edge)));
}
