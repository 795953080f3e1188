namespace Cityloom.Systems;

/// <summary>Says how good a street a cut would be: square to those it meets, clear of those beside it, and leaving usable blocks.</summary>
internal sealed class CutJudge(StreetSite site, Face face)
{
    public const double Refused = double.PositiveInfinity;

    /// <summary>Two junctions are this many metres apart, or they are one.</summary>
    public const double JunctionSpacing = 16;

    private const double ShortestStreet = 38;

    private readonly StreetPlan plan = site.Plan;
    private readonly List<Vec2> moved = [];

    /// <summary>The cut's faults added up, or refused; as soon as they pass the best so far it is refused too.</summary>
    /// <remarks>A cut that ends near a junction is bent to end on it.</remarks>
    public double Judge(Cut cut, Brief brief, double toBeat)
    {
        double smaller = face.SmallerPart(cut.FirstEdge, cut.Line, cut.LastEdge);
        if (cut.Paved < (plan.IsStreet(cut.LastEdge) ? ShortestStreet : 1.1 * brief.Width) || smaller < 0.3 * brief.BlockArea)
            return Refused;

        double lopsided = 1 - 2 * smaller / face.Area, through = brief.Pattern.Through;
        double faults = cut.Course == Course.Loop ? 0
            : 1.1 * lopsided * lopsided + 0.6 * Math.Abs(cut.Length / brief.FaceSize - brief.Reach);
        faults += 1.5 * (1 - cut.Paved / cut.Length);
        if (faults - 1.2 * through >= toBeat)
            return Refused;

        faults += Narrowness(cut, brief.Width);
        if (faults - 1.2 * through >= toBeat)
            return Refused;

        Vertex first = plan.JunctionNear(new EdgePoint(cut.FirstEdge, cut.Points[0]), 0.1);
        faults += Skew(first, cut.FirstEdge, cut.Points[1] - cut.Points[0]) - (first.Exists ? 0.7 * through : 0);
        if (!plan.IsStreet(cut.LastEdge) || cut.Paved < cut.Length)
            return faults + 0.9 * Math.Max(0, 1 - 2 * brief.Pattern.DeadEnds);

        double reach = JunctionSpacing + (cut.Course == Course.Straight ? 0 : 0.12 * through * Math.Min(cut.Length, 200));
        Vertex last = plan.JunctionNear(new EdgePoint(cut.LastEdge, cut.Points[^1]), reach);
        if (last.Exists && !BendTo(cut, plan.Point(last), brief.Way))
        {
            if (plan.Point(last).DistanceTo(cut.Points[^1]) < JunctionSpacing)
                return Refused;
            last = Vertex.None;
        }
        return faults + Skew(last, cut.LastEdge, cut.Points[^2] - cut.Points[^1]) - (last.Exists ? 0.5 * through : 0);
    }

    /// <summary>How far from square a street leaves a junction, or an edge where there is none.</summary>
    private double Skew(Vertex junction, HalfEdge edge, Vec2 leaving)
    {
        leaving = leaving.Unit;
        double nearest = junction.Exists ? 0 : Math.Abs(plan.Direction(edge).Dot(leaving));
        if (junction.Exists)
        {
            foreach (HalfEdge arm in plan.ArmsOf(junction))
                nearest = Math.Max(nearest, plan.Direction(arm).Dot(leaving));
        }
        return nearest > PlanLines.SharpestJunction ? Refused : 1.3 * nearest * nearest;
    }

    /// <summary>How far the ground to each side falls short of a block's width. Beside a border, one row of lots is enough.</summary>
    private double Narrowness(Cut cut, double width)
    {
        double total = 0;
        int probes = cut.Length > 3 * width ? 5 : 3;
        for (int probe = 0; probe < probes; probe++)
        {
            var (point, heading) = cut.At((probe + 0.5) / probes);
            for (int side = -1; side <= 1; side += 2)
            {
                if (plan.Cast(point, point + heading.Left * (side * 0.85 * width)) is not var (edge, met))
                    continue;
                double shortfall = Math.Max(0, 1 - point.DistanceTo(met) / (width * (plan.IsStreet(edge) ? 0.85 : 0.45)));
                if (shortfall > (probe == 0 || probe == probes - 1 ? 0.72 : 0.45))
                    return Refused;
                total += shortfall;
            }
        }
        return 3 * total / probes;
    }

    /// <summary>Moves a cut's end to a point, and the rest of it less and less, if it stays clear and gentle.</summary>
    private bool BendTo(Cut cut, Vec2 end, Way way)
    {
        var shift = end - cut.Points[^1];
        if (shift.Length > 0.3 * cut.Length)
            return false;
        moved.Clear();
        moved.Add(cut.Points[0]);
        double travelled = 0;
        for (int i = 1; i < cut.Points.Count; i++)
        {
            travelled += cut.Points[i - 1].DistanceTo(cut.Points[i]);
            moved.Add(i == cut.Points.Count - 1 ? end : cut.Points[i] + shift * (travelled / cut.Length));
            if (!plan.IsClear(moved[^2], moved[^1]) || !site.Ground.IsGentle(moved[^2], moved[^1], way))
                return false;
        }
        cut.Points.Clear();
        cut.Points.AddRange(moved);
        cut.Paved = cut.Length = Polyline.Length(cut.Line);
        return true;
    }
}
