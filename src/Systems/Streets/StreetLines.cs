using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Copies the streets of a finished plan into a road network, with their corners rounded and no needless points.</summary>
internal sealed class StreetLines(StreetSite site)
{
    /// <summary>The cosine of the gentlest corner that is rounded, 35 degrees.</summary>
    private const double GentlestCorner = 0.82;

    /// <summary>A point within so many metres of the line between its neighbours is left out.</summary>
    private const double Straight = 0.02;

    /// <summary>A curve takes at most these shares of the straight before it and of the edge after it; 0 to 1, and 0 to 0.5.</summary>
    private const double ShareBefore = 0.8;

    private const double ShareAfter = 0.45;

    /// <summary>A curve that would start fewer metres before its corner is not drawn.</summary>
    private const double SmallestCurve = 6;

    private const int HalfEdgesPerJob = 4096;

    private readonly StreetPlan plan = site.Plan;
    private readonly bool[] copied = new bool[site.Plan.EdgeCount];
    private readonly bool[] isDrawn = new bool[site.Plan.EdgeCount];

    /// <summary>For each vertex, whether it is on a drawn road, and so must stay a point of its line.</summary>
    private readonly bool[] isFixed = new bool[site.Plan.VertexCount];

    private Vec2[] points = [];

    public void CopyTo(RoadNetwork network)
    {
        var meetings = DrawnRoads.Of(site) is { } drawn ? CopyDrawn(drawn, network) : [];
        points = new WornJunctions(site).Points(isFixed);
        foreach (var (vertex, place) in meetings)
            points[vertex.Index] = place;

        // Lines start where a street does; what is left after that are rings.
        var jobs = Workers.MapRuns(site.City.Threads, plan.HalfEdgeCount, HalfEdgesPerJob, OpenLines);
        foreach (var lines in jobs.Append(Rings()))
        {
            foreach (var (range, rank) in lines.Parts)
                network.Add(CollectionsMarshal.AsSpan(lines.Points)[range], rank);
        }
    }

    /// <summary>The lines that start with some half-edges. Each is drawn from whichever of its ends has the lower number.</summary>
    private Lines OpenLines(int start, int end)
    {
        var lines = new Lines([], []);
        for (int index = start; index < end; index++)
        {
            var first = new HalfEdge(index);
            if (!plan.IsStreet(first) || isDrawn[first.EdgeIndex] || Onward(first.Twin).Exists)
                continue;
            var last = first;
            for (var next = Onward(first); next.Exists; next = Onward(next))
                last = next;
            if (first.Index < last.Twin.Index)
                AddLine(first, lines);
        }
        return lines;
    }

    private Lines Rings()
    {
        var lines = new Lines([], []);
        for (int index = 0; index < plan.EdgeCount; index++)
        {
            if (!copied[index] && !isDrawn[index] && plan.IsStreet(HalfEdge.OfEdge(index)))
                AddLine(HalfEdge.OfEdge(index), lines);
        }
        return lines;
    }

    /// <returns>The vertices at which streets end on the drawn roads, and their exact places.</returns>
    private List<(Vertex, Vec2)> CopyDrawn(DrawnRoads drawn, RoadNetwork network)
    {
        foreach (var edge in plan.Edges)
            isDrawn[edge.EdgeIndex] = drawn.Cover(edge);
        var meetings = new List<(Vertex, Vec2)>();
        foreach (var vertex in plan.HalfEdges.Where(edge => plan.IsStreet(edge) && !isDrawn[edge.EdgeIndex]).Select(plan.From).Distinct())
        {
            if (drawn.Meet(plan.Point(vertex)) is not { } place)
                continue;
            isFixed[vertex.Index] = true;
            meetings.Add((vertex, place));
        }
        drawn.CopyTo(network);
        return meetings;
    }

    private void AddLine(HalfEdge first, Lines lines)
    {
        int start = lines.Points.Count;
        lines.Points.Add(points[plan.From(first).Index]);
        for (var edge = first; edge.Exists;)
        {
            copied[edge.EdgeIndex] = true;
            var next = Onward(edge);
            if (next == first)
                next = HalfEdge.None;
            AddCorner(lines.Points, points[plan.To(edge).Index], next);
            edge = next;
        }
        lines.Parts.Add((start..lines.Points.Count, (RoadClass)plan.WayOf(first)));
    }

    private HalfEdge Onward(HalfEdge edge)
    {
        var next = plan.Onward(edge);
        bool runsOn = next.Exists && plan.WayOf(next) == plan.WayOf(edge) && !isFixed[plan.To(edge).Index];
        return runsOn ? next : HalfEdge.None;
    }

    private void AddCorner(List<Vec2> line, Vec2 corner, HalfEdge next)
    {
        // By the water every point stays, so that a bridge is no longer than it must be.
        if (!next.Exists || plan.WayOf(next) == Way.Highway || site.Ground.ShoreAt(corner) < 2 * site.Ground.Setback)
        {
            line.Add(corner);
            return;
        }
        var after = points[plan.To(next).Index];
        if (Polyline.DistanceToSegment(corner, line[^1], after) < Straight)
            return;
        if (!TryRound(line, corner, after, plan.WayOf(next)))
            line.Add(corner);
    }

    private bool TryRound(List<Vec2> line, Vec2 corner, Vec2 after, Way way)
    {
        var before = line[^1];
        var arriving = (corner - before).Unit;
        var leaving = (after - corner).Unit;
        if (arriving.Dot(leaving) > GentlestCorner || (site.IsPlanned && way == Way.Arterial))
            return false;
        double room = Math.Min(ShareBefore * before.DistanceTo(corner), ShareAfter * corner.DistanceTo(after));
        double back = Math.Min(site.PatternAt(corner).Corner, room);
        var start = corner - arriving * back;
        var end = corner + leaving * back;
        Vec2 At(double share) => Polyline.OnCurve(start, corner, end, share);
        ReadOnlySpan<Vec2> curve = [start, At(1 / 3.0), At(2 / 3.0), end];
        if (back < SmallestCurve || !site.Ground.Allows(curve, way))
            return false;
        line.AddRange(curve);
        return true;
    }

    /// <summary>The points of several lines in one list, and each line's part of it.</summary>
    private readonly record struct Lines(List<Vec2> Points, List<(Range Range, RoadClass Rank)> Parts);
}
