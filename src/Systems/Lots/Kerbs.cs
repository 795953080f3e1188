namespace Cityloom.Systems;

/// <summary>Finds the road, if any, that a side of a block lies along.</summary>
internal sealed class Kerbs
{
    /// <summary>A corner of a pavement lies up to this many metres farther from the kerb than its sides.</summary>
    private const double Slack = 1.2;

    /// <summary>A side this short may face a road's end, and need not run beside it.</summary>
    private const double EndMetres = 16;

    private readonly PlanarGraph roads;
    private readonly SegmentGrid grid;
    private readonly List<int> cells = [];
    private readonly double pavement;
    private readonly double farthest;

    public Kerbs(CityLayout city)
    {
        roads = RoadGraph.Of(city.World);
        grid = new SegmentGrid(city.Terrain!.Layout.Bounds, roads.HalfEdgeCount);
        pavement = city.Model.Roads.Pavement;
        for (int edge = 0; edge < roads.HalfEdgeCount; edge += 2)
        {
            farthest = Math.Max(farthest, RoadGraph.WidthOf(roads.Tag(edge)) / 2 + pavement + Slack);
            grid.FindCells(roads.Vertex(roads.From(edge)), roads.Vertex(roads.To(edge)), cells);
            foreach (int cell in cells)
                grid.Add(cell, edge);
        }
    }

    /// <param name="from">The start of a side that has its block on the left.</param>
    /// <param name="to">Its end.</param>
    public RoadClass? Beside(Vec2 from, Vec2 to)
    {
        Vec2 middle = from.Toward(to, 0.5), along = (to - from).Unit;
        bool isShort = (to - from).LengthSquared < EndMetres * EndMetres;
        grid.FindCells(LatticePoint.Nearest(middle), LatticePoint.Nearest(middle - along.Left * farthest), cells);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int edge, entry) = grid.Entry(entry);
                Vec2 start = roads.Vertex(roads.From(edge)).Metres, end = roads.Vertex(roads.To(edge)).Metres;
                var toRoad = start.Toward(end, Polyline.NearestFraction(middle, start, end)) - middle;
                double reach = RoadGraph.WidthOf(roads.Tag(edge)) / 2 + pavement + Slack;
                if (toRoad.LengthSquared < reach * reach && along.Cross(toRoad) < -0.8 * toRoad.Length
                    && (isShort || Math.Abs((end - start).Unit.Cross(to - from)) < Slack))
                {
                    return RoadGraph.RankOf(roads.Tag(edge));
                }
            }
        }
        return null;
    }
}
