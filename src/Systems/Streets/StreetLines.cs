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

    private readonly StreetPlan plan = site.Plan;
    private readonly bool[] copied = new bool[site.Plan.EdgeCount];

    /// <summary>For each vertex, whether it is on a drawn road, and so must stay a point of its line.</summary>
    private readonly bool[] isFixed = new bool[site.Plan.VertexCount];

    private readonly List<Vec2> line = [];
    private Vec2[] points = [];

    public void CopyTo(RoadNetwork network)
    {
        var meetings = DrawnRoads.Of(site) is { } drawn ? CopyDrawn(drawn, network) : [];
        points = new WornJunctions(site).Points(isFixed);
        foreach (var (vertex, place) in meetings)
            points[vertex.Index] = place;

        // Lines start where a street does; what is left after that are rings.
        foreach (bool rings in (ReadOnlySpan<bool>)[false, true])
        {
            for (int index = 0; index < plan.HalfEdgeCount; index++)
            {
                var first = new HalfEdge(index);
                if (!copied[first.EdgeIndex] && plan.IsStreet(first) && (rings || !Onward(first.Twin).Exists))
                    network.Add(LineFrom(first), (RoadClass)plan.WayOf(first));
            }
        }
    }

    /// <returns>The vertices at which streets end on the drawn roads, and their exact places.</returns>
    private List<(Vertex, Vec2)> CopyDrawn(DrawnRoads drawn, RoadNetwork network)
    {
        foreach (var edge in plan.Edges)
            copied[edge.EdgeIndex] = drawn.Cover(edge);
        var meetings = new List<(Vertex, Vec2)>();
        foreach (var vertex in plan.HalfEdges.Where(edge => plan.IsStreet(edge) && !copied[edge.EdgeIndex]).Select(plan.From).Distinct())
        {
            if (drawn.Meet(plan.Point(vertex)) is not { } place)
                continue;
            isFixed[vertex.Index] = true;
            meetings.Add((vertex, place));
        }
        drawn.CopyTo(network);
        return meetings;
    }

    private ReadOnlySpan<Vec2> LineFrom(HalfEdge edge)
    {
        line.Clear();
        line.Add(points[plan.From(edge).Index]);
        while (edge.Exists)
        {
            copied[edge.EdgeIndex] = true;
            var next = Onward(edge);
            if (next.Exists && copied[next.EdgeIndex])
                next = HalfEdge.None;
            AddCorner(points[plan.To(edge).Index], next);
            edge = next;
        }
        return CollectionsMarshal.AsSpan(line);
    }

    private HalfEdge Onward(HalfEdge edge)
    {
        var next = plan.Onward(edge);
        return next.Exists && plan.WayOf(next) == plan.WayOf(edge) && !isFixed[plan.To(edge).Index] ? next : HalfEdge.None;
    }

    private void AddCorner(Vec2 corner, HalfEdge next)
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
        if (!TryRound(line[^1], corner, after, plan.WayOf(next)))
            line.Add(corner);
    }

    private bool TryRound(Vec2 before, Vec2 corner, Vec2 after, Way way)
    {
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
}
