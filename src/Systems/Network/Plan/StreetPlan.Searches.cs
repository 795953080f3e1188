namespace Cityloom.Systems;

// What lies where in a plan. Any number of threads may search a plan that is not changing.
internal sealed partial class StreetPlan
{
    [ThreadStatic]
    private static List<int>? cells;

    private readonly SegmentGrid grid = new(area, expectedEdges);

    /// <summary>The cells of the latest search on this thread.</summary>
    private static List<int> Cells => cells ??= [];

    /// <summary>The first edge that a straight line meets.</summary>
    public EdgePoint? Cast(Vec2 from, Vec2 to)
    {
        var ray = new Ray(from, to);
        double nearest = 1;
        HalfEdge met = HalfEdge.None;
        var crossed = Cells;
        grid.FindCells(LatticePoint.Nearest(from), LatticePoint.Nearest(to), crossed);
        foreach (int cell in crossed)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0; entry = grid.Entry(entry).Next)
            {
                var edge = new HalfEdge(grid.Entry(entry).Segment);
                double fraction = ray.Meets(Start(edge), End(edge));
                if (Beats(edge, fraction, met, nearest))
                {
                    nearest = fraction;
                    met = edge;
                }
            }
        }
        return met.Exists ? ray.On(this, met, nearest) : null;
    }

    /// <summary>The nearest place on any edge within reach, which is at most some tens of metres.</summary>
    public EdgePoint? Nearest(Vec2 point, double reach)
    {
        var nearest = new EdgePoint(HalfEdge.None, default);
        foreach (int index in grid.Around(Bounds.Around(point, reach), Cells))
        {
            var edge = new HalfEdge(index);
            var foot = Start(edge).Toward(End(edge), Polyline.NearestFraction(point, Start(edge), End(edge)));
            double distance = foot.DistanceTo(point);
            if (Beats(edge, distance, nearest.Edge, reach))
            {
                nearest = new EdgePoint(edge, foot);
                reach = distance;
            }
        }
        return nearest.Edge.Exists ? nearest : null;
    }

    /// <summary>Replaces a list's content with the edges that may reach into a rectangle, in no order and some more than once.</summary>
    public void FindEdges(Bounds box, List<HalfEdge> found)
    {
        found.Clear();
        foreach (int index in grid.Around(box, Cells))
        {
            var edge = new HalfEdge(index);
            if (WayOf(edge) != Way.Gone)
                found.Add(edge);
        }
    }

    /// <summary>The nearest junction of streets within reach along the street that a spot is on, or none.</summary>
    public Vertex JunctionNear(EdgePoint spot, double reach)
    {
        Vertex ahead = JunctionAhead(spot.Edge, spot.Point, ref reach);
        Vertex behind = JunctionAhead(spot.Edge.Twin, spot.Point, ref reach);
        return behind.Exists ? behind : ahead;
    }

    /// <summary>The same in one direction. If there is one, the reach shrinks to its distance.</summary>
    private Vertex JunctionAhead(HalfEdge edge, Vec2 from, ref double reach)
    {
        for (double distance = from.DistanceTo(End(edge)); distance <= reach; distance += Length(edge))
        {
            Vertex vertex = To(edge);
            edge = Onward(edge);
            if (edge.Exists)
                continue;
            if (StreetsAt(vertex) == 0)
                break;
            reach = distance;
            return vertex;
        }
        return Vertex.None;
    }

    /// <summary>Whether an edge is nearer than the best so far. Of two equally near, the first made wins.</summary>
    private bool Beats(HalfEdge edge, double distance, HalfEdge best, double least) =>
        (distance < least || (distance == least && (!best.Exists || edge.Index < best.Index))) && WayOf(edge) != Way.Gone;

    private void AddToGrid(HalfEdge edge)
    {
        var crossed = Cells;
        grid.FindCells(LatticePoint.Nearest(Start(edge)), LatticePoint.Nearest(End(edge)), crossed);
        foreach (int cell in crossed)
            grid.Add(cell, edge.Index);
    }
}
