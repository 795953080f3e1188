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
    /// <summary>Where it joins other streets, a new one may be near their neighbours for this share of the least distance.</summary>
    private const double Mouth = 0.6;

    private const int MostShapePoints = 12;

    private readonly StreetPlan plan = map.Plan;
    private readonly List<int> near = [];
    private readonly List<int> incident = [];
    private readonly List<int> neighbours = [];

    /// <summary>The first objection, with the cheap tests first.</summary>
    public Objection Judge(in Draft draft, in StreetLimits limits)
    {
        var (start, end) = (plan.Point(draft.From), draft.End);
        double length = start.DistanceTo(end), cos = Math.Cos(limits.MinAngle);
        var heading = (end - start) / length;
        bool joinsVertex = draft.Vertex != StreetPlan.None, joinsEdge = draft.Edge != StreetPlan.None;
        return length < limits.Length.Low || length > limits.Length.High ? Objection.Length
            : IsFull(draft.From, limits) || (joinsVertex && IsFull(draft.Vertex, limits)) ? Objection.Degree
            : IsSharp(draft.From, heading, cos) || (joinsVertex && IsSharp(draft.Vertex, -heading, cos))
                || (joinsEdge && Math.Abs(plan.Direction(draft.Edge).Dot(heading)) > cos) ? Objection.SharpAngle
            : (joinsVertex || joinsEdge ? !plan.IsClear(start, end) : plan.Cast(start, end) is not null) ? Objection.Intersects
            : FollowIncidentStreets(draft) ? Objection.Triangle
            : !joinsVertex && IsNearCrossing(draft, limits.CrossingDistance) ? Objection.NearCrossing
            : IsNearStreet(start, end, joinsVertex || joinsEdge, limits.StreetDistance) ? Objection.NearStreet
            : Objection.None;
    }

    /// <summary>Whether a street on some heading would leave a vertex closer to one of its arms than an angle of this cosine.</summary>
    public bool IsSharp(int vertex, Vec2 heading, double cos)
    {
        foreach (int arm in plan.ArmsOf(vertex))
        {
            if (plan.Direction(arm).Dot(heading) > cos)
                return true;
        }

        return false;
    }

    private bool IsFull(int vertex, in StreetLimits limits) => plan.StreetsAt(vertex) >= limits.MaxDegree;

    /// <summary>Lists the edges of the streets that the draft meets.</summary>
    /// <returns>Whether one from each of its ends leads to the same crossing, or one to its other end.</returns>
    private bool FollowIncidentStreets(in Draft draft)
    {
        incident.Clear();
        neighbours.Clear();
        foreach (int arm in plan.ArmsOf(draft.From))
            neighbours.Add(Follow(arm));

        if (draft.Edge != StreetPlan.None)
            return neighbours.Contains(Follow(draft.Edge)) | neighbours.Contains(Follow(StreetPlan.Twin(draft.Edge)));
        if (draft.Vertex == StreetPlan.None)
            return false;
        bool closes = neighbours.Contains(draft.Vertex);
        foreach (int arm in plan.ArmsOf(draft.Vertex))
            closes |= neighbours.Contains(Follow(arm));
        return closes;
    }

    /// <returns>The crossing or the corner that the street comes to.</returns>
    private int Follow(int edge)
    {
        incident.Add(edge & ~1);
        for (int points = 0; points < MostShapePoints && map.Beyond(edge) is not StreetPlan.None and var next; points++)
            incident.Add((edge = next) & ~1);
        return plan.To(edge);
    }

    private bool IsNearCrossing(in Draft draft, double least)
    {
        plan.FindEdges(Bounds.Around(draft.End, least), near);
        foreach (int edge in near)
        {
            foreach (int vertex in (ReadOnlySpan<int>)[plan.From(edge), plan.To(edge)])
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
        Vec2 from = start.Toward(end, mouth), to = joins ? end.Toward(start, mouth) : end;
        plan.FindEdges(Bounds.Of([from, to]).Grown(least), near);
        foreach (int edge in near)
        {
            if (Polyline.DistanceBetween(from, to, plan.Start(edge), plan.End(edge)) < least && !incident.Contains(edge))
                return true;
        }

        return false;
    }
}
