namespace Cityloom.Systems;

/// <summary>Draws whole lines into a <see cref="StreetPlan"/>, with a vertex wherever they cross an edge.</summary>
internal static class PlanLines
{
    /// <summary>The cosine of the sharpest angle between two lesser streets at a junction, 40 degrees; from 0.5 to 0.9.</summary>
    public const double SharpestJunction = 0.77;

    /// <summary>A line bends up to this many metres aside to pass through a junction, from 5 to 30.</summary>
    private const double JunctionReach = 16;

    /// <summary>It bends aside by at most this share of the distance to its nearest corner, from 0.1 to 0.5.</summary>
    private const double JunctionReachShare = 0.4;

    /// <summary>A line has no corner of its own within this many metres of a crossing, from 3 to 12.</summary>
    private const double CornerClearance = 6;

    /// <summary>Away from crossings, a line that must keep its shape keeps corners that are this many metres apart, from 1 to 4.</summary>
    private const double ShortestEdge = 1.5;

    /// <summary>A point within this many metres of an edge or a vertex is taken to be on it.</summary>
    private const double SnapMetres = 1;

    /// <summary>A crossing within this many metres of a vertex is moved to that vertex.</summary>
    private const double CrossingSnapMetres = 0.5;

    /// <summary>A line that meets an edge within this many metres of its end touches the edge, and does not cross it.</summary>
    private const double TouchMetres = 0.05;

    /// <summary>The rest of a line is not searched for edges once it is this many metres long, or shorter.</summary>
    public const double ShortestRayMetres = 0.1;

    /// <summary>The vertex at the nearest place on an edge within reach, or else a new one at the point.</summary>
    public static Vertex Anchor(this StreetPlan plan, Vec2 point, double reach = SnapMetres) =>
        plan.Nearest(point, reach) is { } spot ? plan.VertexAt(spot, SnapMetres) : plan.AddVertex(point);

    /// <summary>Draws a line from the vertex at its first point to that at its last, if it has one, and lists its half-edges.</summary>
    /// <remarks>A line whose half-edges are listed keeps its shape, since a hairpin that lost a point would be too steep.</remarks>
    public static void Draw(
        this StreetPlan plan, StreetGround ground, Vertex at, ReadOnlySpan<Vec2> line, Vertex end, Way way, List<HalfEdge>? drawn)
    {
        for (int i = 1; i < line.Length; i++)
        {
            bool isLast = i == line.Length - 1;
            var heading = (line[i] - line[i - 1]).Unit;
            while ((line[i] - plan.Point(at)).Dot(heading) > LeastStep(isLast, drawn is not null && plan.Point(at) == line[i - 1]))
            {
                var from = plan.Point(at);
                var beyond = line[i] + (line[i] - from).Unit * (isLast ? SnapMetres : CornerClearance);
                Vertex next;
                if (plan.Cast(from, beyond) is { } crossing)
                    next = plan.CrossingAt(ground, crossing, from, line[i], way);
                else if (isLast && end.Exists)
                    next = end;
                else
                    next = plan.Anchor(line[i]);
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
        plan.Cast(from, to) is not { } spot || spot.Point.DistanceTo(to) < TouchMetres;

    /// <summary>The first edge that a straight line meets, of those that a test accepts.</summary>
    public static EdgePoint? FirstOf(this StreetPlan plan, Vec2 from, Vec2 to, Func<HalfEdge, bool> accepts)
    {
        while (from.DistanceTo(to) > ShortestRayMetres && plan.Cast(from, to) is { } spot)
        {
            if (accepts(spot.Edge))
                return spot;
            from = spot.Point;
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
            if (direction.Dot(heading) > SharpestJunction)
                return null;
            double turn = PseudoAngle(direction, heading);
            if (turn < least)
            {
                first = arm;
                least = turn;
            }
        }
        return new EdgePoint(first, plan.Point(vertex));
    }

    /// <summary>The highway that lies across a verge, on some heading from its border.</summary>
    public static EdgePoint? HighwayBeyond(this StreetPlan plan, Vec2 border, Vec2 heading, double reach) =>
        plan.Cast(border, border + heading * reach) is { } spot && plan.WayOf(spot.Edge) == Way.Highway ? spot : null;

    /// <summary>A number from 0 to 4 that grows with the anticlockwise angle from one direction to another.</summary>
    private static double PseudoAngle(Vec2 from, Vec2 to) => from.Cross(to) > 0 ? 1 - from.Dot(to) : 3 + from.Dot(to);

    /// <summary>How many metres ahead a line's next point must be, for an edge to be drawn to it.</summary>
    private static double LeastStep(bool isLast, bool keepsCorner)
    {
        if (isLast)
            return SnapMetres;
        return keepsCorner ? ShortestEdge : CornerClearance;
    }

    private static Vertex CrossingAt(this StreetPlan plan, StreetGround ground, EdgePoint crossing, Vec2 from, Vec2 toward, Way way)
    {
        double reach = JunctionReachShare * Math.Min(from.DistanceTo(crossing.Point), toward.DistanceTo(crossing.Point));
        Vertex junction = plan.JunctionNear(crossing, Math.Min(JunctionReach, reach));
        if (junction.Exists)
        {
            var point = plan.Point(junction);
            if (plan.IsClear(from, point) && ground.IsGentle(from, point, way) && ground.IsGentle(point, toward, way))
                return junction;
        }
        return plan.VertexAt(crossing, Math.Min(CrossingSnapMetres, from.DistanceTo(crossing.Point) / 2));
    }
}
