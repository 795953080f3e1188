namespace Cityloom.Systems;

/// <summary>Draws whole lines into a <see cref="StreetPlan"/>, with a vertex wherever they cross an edge.</summary>
internal static class PlanLines
{
    /// <summary>The cosine of the sharpest angle between two lesser streets at a junction, 40 degrees.</summary>
    public const double SharpestJunction = 0.77;

    /// <summary>A line bends this many metres aside to pass through a junction.</summary>
    private const double JunctionReach = 16;

    /// <summary>A line has no corner of its own this close to a crossing.</summary>
    private const double CornerClearance = 6;

    /// <summary>Away from crossings, a line that must keep its shape keeps corners that are this many metres apart.</summary>
    private const double ShortestEdge = 1.5;

    /// <summary>The vertex at the nearest place on an edge within reach, or else a new one at the point.</summary>
    public static Vertex Anchor(this StreetPlan plan, Vec2 point, double reach = 1) =>
        plan.Nearest(point, reach) is { } spot ? plan.VertexAt(spot, reach: 1) : plan.AddVertex(point);

    /// <summary>Draws a line from the vertex at its first point to that at its last, if it has one, and lists its half-edges.</summary>
    /// <remarks>A line whose half-edges are listed keeps its shape, since a hairpin that lost a point would be too steep.</remarks>
    public static void Draw(
        this StreetPlan plan, StreetGround ground, Vertex at, ReadOnlySpan<Vec2> line, Vertex end, Way way, List<HalfEdge>? drawn)
    {
        for (int i = 1; i < line.Length; i++)
        {
            bool isLast = i == line.Length - 1;
            var heading = (line[i] - line[i - 1]).Unit;
            double LeastStep(Vec2 corner) => isLast ? 1 : drawn is not null && plan.Point(at) == corner ? ShortestEdge : CornerClearance;
            while ((line[i] - plan.Point(at)).Dot(heading) > LeastStep(line[i - 1]))
            {
                var from = plan.Point(at);
                var beyond = line[i] + (line[i] - from).Unit * (isLast ? 1 : CornerClearance);
                Vertex next = plan.Cast(from, beyond) is { } crossing
                    ? plan.CrossingAt(ground, crossing, from, line[i], way)
                    : isLast && end.Exists ? end
                    : plan.Anchor(line[i]);
                if (next == at || (plan.Point(next) - from).Dot(heading) <= 0)
                    break;
                HalfEdge edge = plan.Connect(at, next, way);
                drawn?.Add(edge);
                at = next;
            }
        }

        if (end.Exists && at != end && plan.IsClear(plan.Point(at), plan.Point(end)))
        {
            HalfEdge last = plan.Connect(at, end, way);
            drawn?.Add(last);
        }
    }

    public static bool HasArm(this StreetPlan plan, Vertex vertex, Way way)
    {
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            if (plan.WayOf(arm) == way)
                return true;
        }

        return false;
    }

    /// <summary>The half-edge from one vertex to another, if there is one.</summary>
    public static HalfEdge? EdgeBetween(this StreetPlan plan, Vertex from, Vertex to)
    {
        foreach (HalfEdge arm in plan.ArmsOf(from))
        {
            if (plan.To(arm) == to)
                return arm;
        }

        return null;
    }

    /// <summary>Whether a straight line reaches a point, which may lie on an edge, without crossing any other.</summary>
    public static bool IsClear(this StreetPlan plan, Vec2 from, Vec2 to) =>
        plan.Cast(from, to) is not { } spot || spot.Point.DistanceTo(to) < 0.05;

    /// <summary>The first edge that a straight line meets, of those that a test accepts.</summary>
    public static EdgePoint? FirstOf(this StreetPlan plan, Vec2 from, Vec2 to, Func<HalfEdge, bool> accepts)
    {
        for (; from.DistanceTo(to) > 0.1 && plan.Cast(from, to) is { } spot; from = spot.Point)
        {
            if (accepts(spot.Edge))
                return spot;
        }

        return null;
    }

    /// <summary>Where a street on some heading would leave a vertex, unless it would run too close to an edge there.</summary>
    public static EdgePoint? Leaving(this StreetPlan plan, Vertex vertex, Vec2 heading)
    {
        // The face that a heading leads into is left of the first arm clockwise from it.
        var first = HalfEdge.None;
        double least = double.MaxValue;
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            var direction = plan.Direction(arm);
            double cos = direction.Dot(heading), turn = direction.Cross(heading) > 0 ? 1 - cos : 3 + cos;
            if (cos > SharpestJunction)
                return null;
            if (turn < least)
                (first, least) = (arm, turn);
        }
        return new EdgePoint(first, plan.Point(vertex));
    }

    /// <summary>The highway that lies across a verge, on some heading from its border.</summary>
    public static EdgePoint? HighwayBeyond(this StreetPlan plan, Vec2 border, Vec2 heading, double reach) =>
        plan.Cast(border, border + heading * reach) is { } spot && plan.WayOf(spot.Edge) == Way.Highway ? spot : null;

    private static Vertex CrossingAt(this StreetPlan plan, StreetGround ground, EdgePoint crossing, Vec2 from, Vec2 toward, Way way)
    {
        double reach = 0.4 * Math.Min(from.DistanceTo(crossing.Point), toward.DistanceTo(crossing.Point));
        Vertex junction = plan.JunctionNear(crossing, Math.Min(JunctionReach, reach));
        if (junction.Exists)
        {
            var point = plan.Point(junction);
            if (plan.IsClear(from, point) && ground.IsGentle(from, point, way) && ground.IsGentle(point, toward, way))
                return junction;
        }
        return plan.VertexAt(crossing, Math.Min(0.5, from.DistanceTo(crossing.Point) / 2));
    }
}
