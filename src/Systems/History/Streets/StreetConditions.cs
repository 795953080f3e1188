namespace Cityloom.Systems;

/// <summary>Why a proposed street is refused: the conditions a to g of Beneš's section 4.2.6.</summary>
internal enum Objection
{
    None,
    Intersects,
    SharpAngle,
    Length,
    NearStreet,
    NearCrossing,
    Triangle,
    Degree,
}

/// <summary>The figures of the seven conditions, in metres and radians.</summary>
internal readonly record struct StreetLimits(
    double MinAngle, Interval Length, double StreetDistance, double CrossingDistance, int MaxDegree);

/// <summary>Judges a proposed street. A point that only gives a street its shape is no crossing, and does not end that street.</summary>
internal sealed class StreetConditions(StreetMap map)
{
    /// <summary>
    /// The length at a junction in which a new street may be near others, as a share of the least distance. From 0.3 to 1.
    /// </summary>
    private const double Mouth = 0.6;

    /// <summary>The most shape points that a street is followed through to its next crossing. From 5 to 30.</summary>
    private const int MostShapePoints = 12;

    private readonly StreetPlan plan = map.Plan;
    private readonly List<HalfEdge> near = [];
    private readonly List<HalfEdge> incident = [];
    private readonly List<Vertex> neighbours = [];

    /// <summary>The first objection, with the cheap tests first.</summary>
    public Objection Judge(in Draft draft, in StreetLimits limits)
    {
        var start = plan.Point(draft.From);
        var end = draft.End;
        double length = start.DistanceTo(end);
        double cos = Math.Cos(limits.MinAngle);
        var heading = (end - start) / length;
        bool joinsVertex = draft.Vertex.Exists;
        bool joinsEdge = draft.Edge.Exists;
        bool joins = joinsVertex || joinsEdge;
        if (length < limits.Length.Low || length > limits.Length.High)
            return Objection.Length;
        if (IsFull(draft.From, limits) || (joinsVertex && IsFull(draft.Vertex, limits)))
            return Objection.Degree;
        if (IsSharp(draft.From, heading, cos) || (joinsVertex && IsSharp(draft.Vertex, -heading, cos)))
            return Objection.SharpAngle;
        if (joinsEdge && Math.Abs(plan.Direction(draft.Edge).Dot(heading)) > cos)
            return Objection.SharpAngle;
        if (joins ? !plan.IsClear(start, end) : plan.Cast(start, end) is not null)
            return Objection.Intersects;
        if (FollowIncidentStreets(draft))
            return Objection.Triangle;
        if (!joinsVertex && IsNearCrossing(draft, limits.CrossingDistance))
            return Objection.NearCrossing;
        return IsNearStreet(start, end, joins, limits.StreetDistance) ? Objection.NearStreet : Objection.None;
    }

    /// <summary>Whether a street on some heading would leave a vertex closer to one of its arms than an angle of this cosine.</summary>
    public bool IsSharp(Vertex vertex, Vec2 heading, double cos)
    {
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            if (plan.Direction(arm).Dot(heading) > cos)
                return true;
        }

        return false;
    }

    private bool IsFull(Vertex vertex, in StreetLimits limits) => plan.StreetsAt(vertex) >= limits.MaxDegree;

    /// <summary>Lists the edges of the streets that the draft meets.</summary>
    /// <returns>Whether one from each of its ends leads to the same crossing, or one to its other end.</returns>
    private bool FollowIncidentStreets(in Draft draft)
    {
        incident.Clear();
        neighbours.Clear();
        foreach (HalfEdge arm in plan.ArmsOf(draft.From))
            neighbours.Add(Follow(arm));

        if (draft.Edge.Exists)
            return neighbours.Contains(Follow(draft.Edge)) | neighbours.Contains(Follow(draft.Edge.Twin));
        if (!draft.Vertex.Exists)
            return false;
        bool closes = neighbours.Contains(draft.Vertex);
        foreach (HalfEdge arm in plan.ArmsOf(draft.Vertex))
            closes |= neighbours.Contains(Follow(arm));
        return closes;
    }

    /// <returns>The crossing or the corner that the street comes to.</returns>
    private Vertex Follow(HalfEdge edge)
    {
        incident.Add(edge.Forward);
        for (int points = 0; points < MostShapePoints; points++)
        {
            HalfEdge next = map.Beyond(edge);
            if (!next.Exists)
                break;
            edge = next;
            incident.Add(edge.Forward);
        }
        return plan.To(edge);
    }

    private bool IsNearCrossing(in Draft draft, double least)
    {
        plan.FindEdges(Bounds.Around(draft.End, least), near);
        foreach (HalfEdge edge in near)
        {
            foreach (Vertex vertex in (ReadOnlySpan<Vertex>)[plan.From(edge), plan.To(edge)])
            {
                if (vertex != draft.From && plan.Point(vertex).DistanceTo(draft.End) < least && plan.StreetsAt(vertex) != 2)
                    return true;
            }
        }

        return false;
    }

    private bool IsNearStreet(Vec2 start, Vec2 end, bool joins, double least)
    {
        double mouth = Math.Min(Mouth * least / start.DistanceTo(end), 0.5);
        Vec2 from = start.Toward(end, mouth);
        Vec2 to = joins ? end.Toward(start, mouth) : end;
        plan.FindEdges(Bounds.Of([from, to]).Grown(least), near);
        foreach (HalfEdge edge in near)
        {
            if (Polyline.DistanceBetween(from, to, plan.Start(edge), plan.End(edge)) < least && !incident.Contains(edge))
                return true;
        }

        return false;
    }
}
