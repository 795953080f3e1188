using System.Runtime.InteropServices;

namespace Cityloom.City;

/// <summary>The ground that is left when a strip is cleared along each line of a graph: the blocks between streets.</summary>
/// <remarks>
/// The walk round each face of the graph is moved aside by the strips' reach, loops and all. Together these outlines wind once
/// clockwise round a point for each strip that covers it, so one overlay finds the free ground of a whole city.
/// </remarks>
internal static class Corridors
{
    /// <summary>Far more than the strips that can cover one point.</summary>
    private const long GroundTag = 1 << 20;

    /// <summary>The cosine of the sharpest outer corner that is drawn to a point, from 0 to 1. This is 50 degrees.</summary>
    private const double SharpestMitre = 0.64;

    /// <summary>Below this sine of a turn, two sides are parallel and never meet. It only guards a division.</summary>
    private const double ParallelSine = 1e-9;

    /// <summary>The sine of the slightest inner turn whose outline loops through the corner, from 0.001 to 0.1.</summary>
    private const double LoopSine = 0.01;

    /// <summary>A strip overhangs another if it reaches at least this much farther, in metres, from 0.1 to 2.</summary>
    private const double LeastOverhangMetres = 1;

    /// <summary>Below this bend, in radians, a line is straight. It only allows for the error of doubles.</summary>
    private const double StraightBend = 1e-12;

    /// <summary>Above this bend, roughly in radians, an overhang is round and not a wedge. From 0.1 to 1.</summary>
    private const double RoundBend = 0.4;

    /// <summary>The corners of a round overhang, from 6 to 16.</summary>
    private const int RoundCorners = 8;

    /// <param name="ground">Rings with the ground on their left.</param>
    /// <param name="lines">The lines to clear.</param>
    /// <param name="reachOf">How far the strip reaches to each side of a line with some tag, in metres.</param>
    /// <param name="area">Where most lines lie.</param>
    public static Shape Clear(IEnumerable<Vec2[]> ground, PlanarGraph lines, Func<long, double> reachOf, Bounds area)
    {
        Vec2[][] rings = [.. ground];
        var outlines = Overlay.NewDirectedNoder(area, lines.HalfEdgeCount * 5 / 2 + 2 * rings.Sum(ring => ring.Length));
        foreach (var ring in rings)
            outlines.AddRing(ring, GroundTag);

        Arm ArmOf(HalfEdge edge) =>
            new(lines.Point(lines.From(edge)).Metres, lines.Point(lines.To(edge)).Metres, reachOf(lines.Tag(edge)));
        var walked = new bool[lines.HalfEdgeCount];
        var outline = new List<Vec2>();
        foreach (var first in lines.HalfEdges)
        {
            if (walked[first.Index])
                continue;
            outline.Clear();
            var arriving = ArmOf(first);
            for (var edge = first; !walked[edge.Index];)
            {
                walked[edge.Index] = true;
                edge = lines.Next(edge);
                var leaving = ArmOf(edge);
                AddCorner(outline, arriving, leaving);
                arriving = leaving;
            }
            outlines.AddRing(CollectionsMarshal.AsSpan(outline), 1);
        }

        foreach (var vertex in lines.Vertices)
        {
            var overhang = OverhangAt(lines, vertex, reachOf);
            if (overhang is not null)
                outlines.AddRing(overhang, 1);
        }
        return new Overlay(outlines).Where(label => label == GroundTag);
    }

    private static void AddCorner(List<Vec2> outline, Arm arriving, Arm leaving)
    {
        var corner = leaving.From;
        var before = arriving.Direction;
        var after = leaving.Direction;
        var end = corner + before.Left * arriving.Reach;
        var start = corner + after.Left * leaving.Reach;
        double sin = before.Cross(after);
        double cos = before.Dot(after);
        double? shortened = sin > ParallelSine ? MeetEarly(arriving, leaving, sin, cos) : null;
        if (shortened.HasValue)
        {
            outline.Add(end - before * shortened.Value);
        }
        else if (sin > LoopSine)
        {
            outline.AddRange(end, corner, start);
        }
        else if (cos > SharpestMitre && arriving.Reach == leaving.Reach)
        {
            outline.Add(corner + (before.Left + after.Left) * (arriving.Reach / (1 + cos)));
        }
        else
        {
            double overshoot = Math.Tan(Math.Acos(Math.Clamp(cos, -1, 1)) / 4);
            outline.AddRange(end + before * (overshoot * arriving.Reach), start - after * (overshoot * leaving.Reach));
        }
    }

    /// <summary>How far before an inner corner the two sides meet, if that spares both of them a loop.</summary>
    private static double? MeetEarly(Arm arriving, Arm leaving, double sin, double cos)
    {
        double before = (leaving.Reach - arriving.Reach * cos) / sin;
        double after = (arriving.Reach - leaving.Reach * cos) / sin;

        // What the short cut leaves out must lie within both strips, and within the nearer half of each.
        bool fits = Math.Abs(cos) * Math.Max(arriving.Reach, leaving.Reach) <= Math.Min(arriving.Reach, leaving.Reach)
            && 2 * Math.Max(before, leaving.Reach * sin) <= arriving.Length && 2 * Math.Max(after, arriving.Reach * sin) <= leaving.Length;
        return fits ? before : null;
    }

    /// <summary>A clockwise ring over the outer corner where the widest line at a vertex ends, or turns past a narrower one.</summary>
    private static Vec2[]? OverhangAt(PlanarGraph lines, Vertex vertex, Func<long, double> reachOf)
    {
        double widest = 0;
        double narrowest = double.MaxValue;
        var centre = lines.Point(vertex).Metres;

        // The direction of the first of the widest lines, and of the one among them that points most away from it.
        Vec2 one = default;
        Vec2 other = default;
        var edge = lines.Leaving(vertex);
        do
        {
            double reach = reachOf(lines.Tag(edge));
            var direction = (lines.Point(lines.To(edge)).Metres - centre).Unit;
            if (reach > widest)
            {
                widest = reach;
                one = direction;
                other = direction;
            }
            else if (reach == widest && direction.Dot(one) < other.Dot(one))
            {
                other = direction;
            }
            narrowest = Math.Min(narrowest, reach);
            edge = lines.Clockwise(edge);
        }
        while (edge != lines.Leaving(vertex));

        // However slight the bend, rounding may open a hairline between the two strips.
        double bend = (one + other).Length;
        if (widest - narrowest < LeastOverhangMetres || bend < StraightBend)
            return null;
        if (bend > RoundBend)
            return [.. Enumerable.Range(0, RoundCorners).Select(i => centre + Vec2.FromAngle(-Math.Tau * i / RoundCorners) * widest)];
        if (one.Cross(other) <= 0)
            (one, other) = (other, one);
        return [centre, centre + one - one.Left * widest, centre + other + other.Left * widest];
    }

    private readonly struct Arm(Vec2 from, Vec2 to, double reach)
    {
        public Vec2 From { get; } = from;

        public Vec2 Direction { get; } = (to - from).Unit;

        public double Length { get; } = from.DistanceTo(to);

        public double Reach { get; } = reach;
    }
}
