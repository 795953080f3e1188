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

    /// <summary>The cosine of the sharpest outer corner that is drawn to a point, 50 degrees.</summary>
    private const double SharpestMitre = 0.64;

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
                var leaving = ArmOf(edge = lines.Next(edge));
                AddCorner(outline, arriving, leaving);
                arriving = leaving;
            }
            outlines.AddRing(CollectionsMarshal.AsSpan(outline), 1);
        }

        foreach (var vertex in lines.Vertices)
        {
            if (OverhangAt(lines, vertex, reachOf) is { } overhang)
                outlines.AddRing(overhang, 1);
        }
        return new Overlay(outlines).Where(label => label == GroundTag);
    }

    private static void AddCorner(List<Vec2> outline, Arm arriving, Arm leaving)
    {
        Vec2 corner = leaving.From, before = arriving.Direction, after = leaving.Direction;
        Vec2 end = corner + before.Left * arriving.Reach, start = corner + after.Left * leaving.Reach;
        double sin = before.Cross(after), cos = before.Dot(after);
        if (sin > 1e-9 && MeetEarly(arriving, leaving, sin, cos) is { } shortened)
        {
            outline.Add(end - before * shortened);
        }
        else if (sin > 0.01)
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
        double before = (leaving.Reach - arriving.Reach * cos) / sin, after = (arriving.Reach - leaving.Reach * cos) / sin;

        // What the short cut leaves out must lie within both strips, and within the nearer half of each.
        bool fits = Math.Abs(cos) * Math.Max(arriving.Reach, leaving.Reach) <= Math.Min(arriving.Reach, leaving.Reach)
            && 2 * Math.Max(before, leaving.Reach * sin) <= arriving.Length && 2 * Math.Max(after, arriving.Reach * sin) <= leaving.Length;
        return fits ? before : null;
    }

    /// <summary>A clockwise ring over the outer corner where the widest line at a vertex ends, or turns past a narrower one.</summary>
    private static Vec2[]? OverhangAt(PlanarGraph lines, Vertex vertex, Func<long, double> reachOf)
    {
        double widest = 0, narrowest = double.MaxValue;
        Vec2 centre = lines.Point(vertex).Metres, one = default, other = default;
        var edge = lines.Leaving(vertex);
        do
        {
            double reach = reachOf(lines.Tag(edge));
            var direction = (lines.Point(lines.To(edge)).Metres - centre).Unit;
            if (reach > widest)
                (widest, one, other) = (reach, direction, direction);
            else if (reach == widest && direction.Dot(one) < other.Dot(one))
                other = direction;
            narrowest = Math.Min(narrowest, reach);
        }
        while ((edge = lines.Clockwise(edge)) != lines.Leaving(vertex));

        // However slight the bend, rounding may open a hairline between the two strips.
        double bend = (one + other).Length;
        if (widest - narrowest < 1 || bend < 1e-12)
            return null;
        if (bend > 0.4)
            return [.. Enumerable.Range(0, 8).Select(i => centre + Vec2.FromAngle(-Math.Tau * i / 8) * widest)];
        (one, other) = one.Cross(other) > 0 ? (one, other) : (other, one);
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
