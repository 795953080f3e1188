namespace Cityloom.City;

/// <summary>Measures along the roads between places, each of which counts as being on its nearest street.</summary>
internal sealed class NetworkDistances
{
    /// <summary>A place with no street within so many metres cannot be reached.</summary>
    private const double Reach = 60;

    private readonly PlanarGraph graph;

    /// <summary>For each place, its segment or -1, and the metres from that segment's start.</summary>
    private readonly (int Segment, double Along)[] stops;

    public NetworkDistances(CityLayout city, Vec2[] places)
    {
        graph = RoadGraph.Of(city.World);
        var grid = new SegmentGrid(city.Terrain!.Layout.Bounds, graph.HalfEdgeCount);
        var cells = new List<int>();
        for (int edge = 0; edge < graph.HalfEdgeCount; edge += 2)
        {
            grid.FindCells(graph.Vertex(graph.From(edge)), graph.Vertex(graph.To(edge)), cells);
            cells.ForEach(cell => grid.Add(cell, edge / 2));
        }

        stops = Array.ConvertAll(places, place =>
        {
            var stop = (Segment: -1, Along: 0.0);
            double least = Reach;
            grid.FindCells(Bounds.Around(place, Reach), cells);
            foreach (int cell in cells)
            {
                for (int entry = grid.FirstEntry(cell); entry != 0;)
                {
                    (int segment, entry) = grid.Entry(entry);
                    Vec2 from = PointOf(graph.From(2 * segment));
                    Vec2 to = PointOf(graph.To(2 * segment));
                    double distance = Polyline.DistanceToSegment(place, from, to);
                    if (distance < least)
                    {
                        stop = (segment, Polyline.NearestFraction(place, from, to) * from.DistanceTo(to));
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
        var goals = stops.Where((stop, place) => stop.Segment >= 0 && isGoal(place)).ToLookup(stop => stop.Segment, stop => stop.Along);
        var metres = new double[graph.VertexCount];
        var open = new PriorityQueue<int, double>();
        Array.Fill(metres, double.PositiveInfinity);
        foreach (var onSegment in goals)
        {
            open.Enqueue(graph.From(2 * onSegment.Key), onSegment.Min());
            open.Enqueue(graph.To(2 * onSegment.Key), LengthOf(2 * onSegment.Key) - onSegment.Max());
        }

        while (open.TryDequeue(out int vertex, out double soFar))
        {
            if (double.IsFinite(metres[vertex]))
                continue;
            metres[vertex] = soFar;
            for (int arms = graph.Degree(vertex), edge = graph.Leaving(vertex); arms > 0; arms--, edge = graph.Clockwise(edge))
                open.Enqueue(graph.To(edge), soFar + LengthOf(edge));
        }

        return Array.ConvertAll(stops, stop => stop.Segment < 0 ? double.PositiveInfinity : goals[stop.Segment]
            .Select(goal => Math.Abs(goal - stop.Along))
            .Append(metres[graph.From(2 * stop.Segment)] + stop.Along)
            .Append(metres[graph.To(2 * stop.Segment)] + LengthOf(2 * stop.Segment) - stop.Along)
            .Min());
    }

    private Vec2 PointOf(int vertex) => graph.Vertex(vertex).Metres;

    private double LengthOf(int edge) => PointOf(graph.From(edge)).DistanceTo(PointOf(graph.To(edge)));
}
