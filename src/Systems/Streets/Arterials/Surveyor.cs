using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Lays main streets along their guides: round what is too steep, squarely over rivers, and in pieces where it must.</summary>
internal sealed class Surveyor(StreetSite site, Bridges bridges)
{
    /// <summary>The length of one step of a street, in metres, from 20 to 60.</summary>
    private const double StepMetres = 36;

    /// <summary>A street that has left its guide heads for the point this many steps ahead, from 2 to 8.</summary>
    private const int LookAhead = 4;

    /// <summary>It gives up after this many steps for each point of the guide that was left, from 2 to 5.</summary>
    private const int MostStepsPerPoint = 3;

    /// <summary>It also gives up this many metres from its guide, from 150 to 500.</summary>
    private const double FarthestStray = 320;

    /// <summary>It may go straight back to a point of its guide that is within this many metres: from one to three steps.</summary>
    private const double RejoinMetres = 2 * StepMetres;

    /// <summary>The cosine of the sharpest turn that it takes to do so, 6 degrees; from 0.95 to 0.999.</summary>
    private const double RejoinTurn = 0.995;

    /// <summary>The same for the last point, which may be a bridgehead: 46 degrees; from 0.5 to 0.9.</summary>
    private const double LastRejoinTurn = 0.7;

    /// <summary>A street eases over to its bridge in this many steps, from 3 to 10.</summary>
    private const int ApproachSteps = 6;

    /// <summary>The number of places on a step that are tested for water, from 2 to 8.</summary>
    private const int WaterProbes = 4;

    /// <summary>Only a step that starts within this many metres of the water is tested. It is more than one step.</summary>
    private const double NearWaterMetres = 2 * StepMetres;

    /// <summary>A bridge is sought at this share of the way from the first water to the far bank, from 0.1 to 0.5.</summary>
    private const double BridgeSeekShare = 0.3;

    /// <summary>The town ends this many metres within the city's outline, from 0 to 150.</summary>
    private const double TownMarginMetres = 60;

    /// <summary>A shorter piece of street is built only if it leads to a bridge; in metres, from 100 to 400.</summary>
    private const double ShortestPiece = 200;

    /// <summary>For a short guide, a piece of this share of its length is enough; from 0.5 to 0.95.</summary>
    private const double ShortestPieceShare = 0.8;

    /// <summary>A point within this many metres of the straight line between its neighbours is dropped.</summary>
    private const double StraightMetres = 0.05;

    /// <summary>The sine of the angle under which two streets run side by side, 27 degrees; from 0.2 to 0.7.</summary>
    private const double Alongside = 0.45;

    private readonly StreetPlan plan = site.Plan;
    private readonly StreetGround ground = site.Ground;
    private readonly ShapeIndex limits = new(site.City.Ground!.Value.Rings);

    private ArterialEnds Ends => field ??= new ArterialEnds(site, limits, mapMargin: 2 * StepMetres);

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
            var heading = (points[landing] - points[i]).Unit;
            var bridge = IsInTown(water) ? bridges.Find(water.Toward(points[landing], BridgeSeekShare), heading) : null;
            if (bridge is (Vec2 near, Vec2 far))
            {
                Ease(points, i, -1, start, plan.Point(plan.Anchor(near, Bridges.QuayReach)));
                Ease(points, landing, 1, points.Length - 1, plan.Point(plan.Anchor(far, Bridges.QuayReach)));
            }

            Follow(guide, points.AsSpan(start..(i + 1)), fromBridge, toBridge: bridge is not null);
            if (bridge is not null)
            {
                site.Draw([points[i], points[landing]], guide.Way);
                bridges.Add(points[i], points[landing]);
            }
            start = landing;
            i = landing - 1;
            fromBridge = bridge is not null;
        }
        Follow(guide, points.AsSpan(start..), fromBridge, toBridge: false);
    }

    /// <summary>Moves the end of a stretch to a bridgehead, and the points behind it less and less.</summary>
    private static void Ease(Vec2[] points, int end, int back, int otherEnd, Vec2 bridgehead)
    {
        var shift = bridgehead - points[end];
        int steps = Math.Clamp(Math.Abs(otherEnd - end), 1, ApproachSteps);
        for (int step = 0; step < steps; step++)
            points[end + back * step] += shift * Fade(step, steps);
        points[end] = bridgehead;
    }

    /// <summary>Falls smoothly from 1 at the first step to 0 after the last.</summary>
    private static double Fade(int step, int steps) => 0.5 + 0.5 * Math.Cos(Math.PI * step / steps);

    /// <summary>A place in the water on the step from a point to the next.</summary>
    private Vec2? Wet(Vec2[] points, int i)
    {
        if (i + 1 >= points.Length || ground.ShoreAt(points[i]) >= NearWaterMetres)
            return null;
        for (int probe = 1; probe <= WaterProbes; probe++)
        {
            var point = points[i].Toward(points[i + 1], (double)probe / WaterProbes);
            if (ground.ShoreAt(point) < 0)
                return point;
        }
        return null;
    }

    private bool IsInTown(Vec2 point) => point.Length < site.EdgeToward(point) - TownMarginMetres;

    private bool MayReach(Guide guide, Vec2 point) => guide.LeavesTown || IsInTown(point);

    /// <summary>Lays a stretch of a guide that lies on one bank, in as many pieces as it takes.</summary>
    private void Follow(Guide guide, ReadOnlySpan<Vec2> points, bool fromBridge, bool toBridge)
    {
        double shortest = Math.Min(ShortestPiece, ShortestPieceShare * Polyline.Length(guide.Points));
        for (int i = 0; i < points.Length - 1; i++)
        {
            var heading = (points[i + 1] - points[i]).Unit;
            bool isFirst = i == 0;
            if (!ground.IsOpen(points[i]) || !MayReach(guide, points[i]) || IsCrowded(guide, points[i], heading))
                continue;
            List<Vec2> line = [points[i]];
            i = Pursue(guide, points, i, line);
            bool startIsFixed = isFirst && fromBridge;
            bool endIsFixed = toBridge && line[^1] == points[^1];
            if (!endIsFixed)
                Ends.Finish(line, guide.Way);
            line.Reverse();
            if (!startIsFixed)
                Ends.Finish(line, guide.Way);
            line.Reverse();

            var whole = CollectionsMarshal.AsSpan(line);
            if (line.Count > 1 && (startIsFixed || endIsFixed || (line.Exists(limits.Contains) && Polyline.Length(whole) >= shortest)))
                site.Draw(Polyline.Simplify([.. line], StraightMetres), guide.Way);
        }
    }

    /// <summary>Adds steps to a line until it is stopped, and gives the point of the guide that it got to.</summary>
    private int Pursue(Guide guide, ReadOnlySpan<Vec2> points, int at, List<Vec2> line)
    {
        var heading = (points[at + 1] - points[at]).Unit;
        for (int steps = MostStepsPerPoint * (points.Length - at); at < points.Length - 1 && steps > 0; steps--)
        {
            var from = line[^1];
            var next = points[at + 1];
            var toNext = (next - from).Unit;
            bool isLast = at + 2 == points.Length;
            double sharpest = isLast ? LastRejoinTurn : RejoinTurn;
            bool rejoins = from == points[at] || (from.DistanceTo(next) < RejoinMetres && toNext.Dot(heading) > sharpest);
            if (!rejoins || !ground.Allows(from, next, guide.Way))
            {
                var wanted = (heading + (points[Math.Min(at + LookAhead, points.Length - 1)] - from).Unit).Unit;
                var came = line.Count > 1 ? heading : default;
                if (ground.Steer(from, came, wanted, StepMetres, guide.Way, anywhere: true) is not { } steered)
                    break;
                next = from + steered * StepMetres;
            }

            heading = (next - from).Unit;
            if (next.DistanceTo(points[at]) > FarthestStray || !MayReach(guide, next))
                break;
            if (IsCrowded(guide, next, heading) || site.IsBarred(from, next, guide.Way))
                break;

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
}
