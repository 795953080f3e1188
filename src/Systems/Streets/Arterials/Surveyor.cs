using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Lays main streets along their guides: round what is too steep, squarely over rivers, and in pieces where it must.</summary>
internal sealed class Surveyor(StreetSite site, Bridges bridges)
{
    private const double StepMetres = 36;

    /// <summary>A street that has left its guide heads for the point this many steps ahead.</summary>
    private const int LookAhead = 4;

    /// <summary>A street eases over to its bridge in this many steps.</summary>
    private const int ApproachSteps = 6;

    private const double FarthestStray = 320;
    private const double ShortestPiece = 200;

    /// <summary>A loose end is cut back, or carried on, by up to this many metres to finish on another street.</summary>
    private const double EndReach = 95;

    /// <summary>The sine of the angle under which two streets run side by side.</summary>
    private const double Alongside = 0.45;

    private readonly StreetPlan plan = site.Plan;
    private readonly StreetGround ground = site.Ground;
    private readonly ShapeIndex limits = new(site.City.Ground!.Value.Rings);

    public void Lay(Guide guide)
    {
        var points = Polyline.Resample(guide.Points, StepMetres);
        int start = 0;
        bool fromBridge = false;
        for (int i = 0; i < points.Length; i++)
        {
            if (Wet(points, i) is not { } water)
                continue;
            int landing = i + 1;
            while (landing < points.Length - 1 && Wet(points, landing) is not null)
                landing++;
            var bridge = IsInTown(water) ? bridges.Find(water.Toward(points[landing], 0.3), (points[landing] - points[i]).Unit) : null;
            if (bridge is var (near, far))
            {
                Ease(points, i, -1, start, plan.Point(plan.Anchor(near, 8)));
                Ease(points, landing, 1, points.Length - 1, plan.Point(plan.Anchor(far, 8)));
            }

            Follow(guide, points.AsSpan(start..(i + 1)), fromBridge, toBridge: bridge is not null);
            if (bridge is not null)
            {
                site.Draw([points[i], points[landing]], guide.Way);
                bridges.Add(points[i], points[landing]);
            }
            (start, i, fromBridge) = (landing, landing - 1, bridge is not null);
        }
        Follow(guide, points.AsSpan(start..), fromBridge, toBridge: false);
    }

    /// <summary>Moves the end of a stretch to a bridgehead, and the points behind it less and less.</summary>
    private static void Ease(Vec2[] points, int end, int back, int otherEnd, Vec2 bridgehead)
    {
        var shift = bridgehead - points[end];
        int steps = Math.Clamp(Math.Abs(otherEnd - end), 1, ApproachSteps);
        for (int step = 0; step < steps; step++)
            points[end + back * step] += shift * (0.5 + 0.5 * Math.Cos(Math.PI * step / steps));
        points[end] = bridgehead;
    }

    /// <summary>A place in the water on the step from a point to the next.</summary>
    private Vec2? Wet(Vec2[] points, int i)
    {
        const int Probes = 4;
        for (int probe = 1; probe <= Probes && i + 1 < points.Length && ground.ShoreAt(points[i]) < 2 * StepMetres; probe++)
        {
            if (points[i].Toward(points[i + 1], (double)probe / Probes) is var point && ground.ShoreAt(point) < 0)
                return point;
        }
        return null;
    }

    private bool IsInTown(Vec2 point) => point.Length < site.EdgeToward(point) - 60;

    private void Follow(Guide guide, ReadOnlySpan<Vec2> points, bool fromBridge, bool toBridge)
    {
        double shortest = Math.Min(ShortestPiece, 0.8 * Polyline.Length(guide.Points));
        for (int i = 0; i < points.Length - 1; i++)
        {
            var heading = (points[i + 1] - points[i]).Unit;
            bool isFirst = i == 0;
            if (!ground.IsOpen(points[i]) || !(guide.LeavesTown || IsInTown(points[i])) || IsCrowded(guide, points[i], heading))
                continue;
            List<Vec2> line = [points[i]];
            i = Pursue(guide, points, i, line);
            bool startIsFixed = isFirst && fromBridge, endIsFixed = toBridge && line[^1] == points[^1];
            for (int end = 0; end < 2; end++, line.Reverse())
            {
                if (!(end == 0 ? endIsFixed : startIsFixed))
                    Finish(line, guide.Way);
            }

            var whole = CollectionsMarshal.AsSpan(line);
            if (line.Count > 1 && (startIsFixed || endIsFixed || (line.Exists(limits.Contains) && Polyline.Length(whole) >= shortest)))
                site.Draw(Polyline.Simplify([.. line], 0.05), guide.Way);
        }
    }

    /// <summary>Adds steps to a line until it is stopped, and gives the point of the guide that it got to.</summary>
    private int Pursue(Guide guide, ReadOnlySpan<Vec2> points, int at, List<Vec2> line)
    {
        var heading = (points[at + 1] - points[at]).Unit;
        for (int steps = 3 * (points.Length - at); at < points.Length - 1 && steps > 0; steps--)
        {
            Vec2 from = line[^1], next = points[at + 1], toNext = (next - from).Unit;
            bool isLast = at + 2 == points.Length;
            bool rejoins = from == points[at] || (from.DistanceTo(next) < 2 * StepMetres && toNext.Dot(heading) > (isLast ? 0.7 : 0.995));
            if (!rejoins || !ground.Allows(from, next, guide.Way))
            {
                var wanted = (heading + (points[Math.Min(at + LookAhead, points.Length - 1)] - from).Unit).Unit;
                var came = line.Count > 1 ? heading : default;
                if (ground.Steer(from, came, wanted, StepMetres, guide.Way, anywhere: true) is not { } steered)
                    break;
                next = from + steered * StepMetres;
            }

            heading = (next - from).Unit;
            if (next.DistanceTo(points[at]) > FarthestStray || !(guide.LeavesTown || IsInTown(next)) || IsCrowded(guide, next, heading)
                || site.IsBarred(from, next, guide.Way))
            {
                break;
            }

            line.Add(next);
            while (at < points.Length - 1 && next.DistanceTo(points[at + 1]) <= next.DistanceTo(points[at]))
                at++;
        }
        return at;
    }

    private bool IsCrowded(Guide guide, Vec2 point, Vec2 heading)
    {
        bool IsParallel(HalfEdge edge) => plan.WayOf(edge) <= Way.Arterial && Math.Abs(plan.Direction(edge).Cross(heading)) < Alongside;

        // One sweep from side to side, which also meets a road that lies exactly under the guide.
        var aside = heading.Left * guide.Clearance;
        return guide.Clearance > 0 && plan.FirstOf(point - aside, point + aside, IsParallel) is not null;
    }

    /// <summary>Ends a line on a street, if one is near; one that was stopped in the country goes back to the town's edge.</summary>
    private void Finish(List<Vec2> line, Way way)
    {
        if (ground.Bounds.Grown(-2 * StepMetres).Contains(line[^1]))
        {
            while (line.Count > 1 && !limits.Contains(line[^2]))
                line.RemoveAt(line.Count - 1);
        }
        else if (line.Count > 1)
        {
            RunOffTheMap(line, way);
        }
        if (line.Count < 2 || line[0] == line[^1] || (plan.Nearest(line[^1], 1) is { } on && plan.IsStreet(on.Edge)))
            return;

        var ahead = Street(line[^1], line[^1] + (line[^1] - line[^2]).Unit * EndReach, way);
        double reach = ahead is { } point && ground.Allows(line[^1], point, way) ? line[^1].DistanceTo(point) : double.MaxValue;
        for (int i = line.Count - 1; i > 1 && line[i].DistanceTo(line[^1]) < EndReach; i--)
        {
            if (Street(line[i], line[i - 1], way) is not { } behind || behind.DistanceTo(line[^1]) > reach)
                continue;
            line.RemoveRange(i, line.Count - i);
            line.Add(behind);
            return;
        }
        if (reach < double.MaxValue)
            line.Add(ahead!.Value);
    }

    private void RunOffTheMap(List<Vec2> line, Way way)
    {
        const double Stride = 3;
        Vec2 end = line[^1], stride = (line[^1] - line[^2]).Unit * Stride;
        while (end.DistanceTo(line[^1]) < 2 * StepMetres && ground.Allows(line[^1], end + stride, way))
            end += stride;
        if (end != line[^1])
            line.Add(end);
    }

    /// <summary>Where a straight line first meets a street, passing over borders, and over a frontage road to its highway.</summary>
    private Vec2? Street(Vec2 from, Vec2 to, Way way)
    {
        Vec2? frontage = null;
        while (from.DistanceTo(to) > 0.1 && plan.Cast(from, to) is var (edge, point))
        {
            if (plan.WayOf(edge) < Way.Local)
                return site.IsPlanned && way > Way.Arterial && plan.WayOf(edge) == Way.Highway ? frontage : point;
            frontage ??= plan.IsStreet(edge) ? point : null;
            from = point;
        }
        return frontage;
    }
}
