namespace Cityloom.Systems;

/// <summary>Finds the road, if any, that a side of a block lies along.</summary>
internal sealed class Kerbs
{
    /// <summary>A corner of a pavement lies up to this many metres farther from the kerb than its sides.</summary>
    private const double Slack = 1.2;

    /// <summary>A side this short may face a road's end, and need not run beside it.</summary>
    private const double EndMetres = 16;

    private readonly (QuickBox Box, Vec2 Start, Vec2 End, double Reach, RoadClass Rank)[] roads;
    private readonly SegmentGrid grid;
    private readonly List<int> cells = [];
    private readonly double farthest;

    public Kerbs(CityLayout city)
    {
        var segments = RoadGraph.SegmentsOf(city.World);
        roads = new (QuickBox, Vec2, Vec2, double, RoadClass)[segments.Count];
        grid = new SegmentGrid(city.Terrain!.Layout.Bounds, segments.Count);
        foreach (var (number, (a, b, tag)) in segments.Index())
        {
            double reach = RoadGraph.WidthOf(tag) / 2 + city.Model.Roads.Pavement + Slack;
            roads[number] = (new QuickBox(Bounds.Of([a.Metres, b.Metres]).Grown(reach)), a.Metres, b.Metres, reach, RoadGraph.RankOf(tag));
            farthest = Math.Max(farthest, reach);
            grid.FindCells(a, b, cells);
            foreach (int cell in cells)
                grid.Add(cell, number);
        }
    }

    /// <summary>Whether a lot's outline comes up to any road's pavement.</summary>
    public bool IsNear(Vec2[] lot)
    {
        grid.FindCells(Bounds.Of(lot).Grown(farthest), cells);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int number, entry) = grid.Entry(entry);
                var (_, start, end, reach, _) = roads[number];
                for (int i = 0; i < lot.Length; i++)
                {
                    if (Polyline.DistanceBetween(lot[i], lot[(i + 1) % lot.Length], start, end) < reach + Slack)
                        return true;
                }
            }
        }

        return false;
    }

    /// <param name="from">The start of a side that has its block on the left.</param>
    /// <param name="to">Its end.</param>
    public RoadClass? Beside(Vec2 from, Vec2 to)
    {
        Vec2 middle = from.Toward(to, 0.5), along = (to - from).Unit;
        var place = new QuickBox(Bounds.Around(middle, 0));
        bool isShort = (to - from).LengthSquared < EndMetres * EndMetres;
        grid.FindCells(LatticePoint.Nearest(middle), LatticePoint.Nearest(middle - along.Left * farthest), cells);
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int number, entry) = grid.Entry(entry);
                if (!roads[number].Box.MayOverlap(place))
                    continue;
                var (_, start, end, reach, rank) = roads[number];
                var toRoad = start.Toward(end, Polyline.NearestFraction(middle, start, end)) - middle;
                if (toRoad.LengthSquared < reach * reach && along.Cross(toRoad) < -0.8 * toRoad.Length
                    && (isShort || Math.Abs((end - start).Unit.Cross(to - from)) < Slack))
                {
                    return rank;
                }
            }
        }
        return null;
    }
}
