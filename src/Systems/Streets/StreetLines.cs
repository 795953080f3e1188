using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Copies the streets of a finished plan into a road network, with their corners rounded and no needless points.</summary>
internal sealed class StreetLines(StreetSite site)
{
    /// <summary>The cosine of the gentlest corner that is rounded, 35 degrees.</summary>
    private const double GentlestCorner = 0.82;

    private readonly StreetPlan plan = site.Plan;
    private readonly Vec2[] points = WornJunctions.Points(site);
    private readonly List<Vec2> line = [];

    public void CopyTo(RoadNetwork network)
    {
        var copied = new bool[plan.EdgeCount];

        // Lines start where a street does; what is left after that are rings.
        foreach (bool rings in (ReadOnlySpan<bool>)[false, true])
        {
            foreach (HalfEdge first in plan.HalfEdges)
            {
                if (copied[first.EdgeIndex] || !plan.IsStreet(first) || (!rings && Onward(first.Twin).Exists))
                    continue;
                line.Clear();
                line.Add(points[plan.From(first).Index]);
                for (HalfEdge edge = first, next; edge.Exists; edge = next)
                {
                    copied[edge.EdgeIndex] = true;
                    next = Onward(edge);
                    if (next.Exists && copied[next.EdgeIndex])
                        next = HalfEdge.None;
                    AddCorner(points[plan.To(edge).Index], next);
                }
                network.Add(CollectionsMarshal.AsSpan(line), (RoadClass)plan.WayOf(first));
            }
        }
    }

    private HalfEdge Onward(HalfEdge edge)
    {
        HalfEdge next = plan.Onward(edge);
        return next.Exists && plan.WayOf(next) == plan.WayOf(edge) ? next : HalfEdge.None;
    }

    private void AddCorner(Vec2 corner, HalfEdge next)
    {
        // By the water every point stays, so that a bridge is no longer than it must be.
        if (!next.Exists || plan.WayOf(next) == Way.Highway || site.Ground.ShoreAt(corner) < 2 * site.Ground.Setback)
        {
            line.Add(corner);
            return;
        }
        Vec2 before = line[^1], after = points[plan.To(next).Index], arriving = (corner - before).Unit, leaving = (after - corner).Unit;
        if (Polyline.DistanceToSegment(corner, before, after) < 0.02)
            return;

        double back = arriving.Dot(leaving) > GentlestCorner || (site.IsPlanned && plan.WayOf(next) == Way.Arterial) ? 0
            : Math.Min(site.PatternAt(corner).Corner, Math.Min(0.8 * before.DistanceTo(corner), 0.45 * corner.DistanceTo(after)));
        Vec2 start = corner - arriving * back, end = corner + leaving * back;
        Vec2 At(double fraction) => Polyline.OnCurve(start, corner, end, fraction);
        Vec2[] curve = back < 6 ? [] : [start, At(1 / 3.0), At(2 / 3.0), end];
        line.AddRange(curve.Length > 0 && site.Ground.Allows(curve, plan.WayOf(next)) ? curve : [corner]);
    }
}
