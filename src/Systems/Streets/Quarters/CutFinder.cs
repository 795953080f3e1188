namespace Cityloom.Systems;

/// <summary>Tries streets across a face and keeps the best: along a grid's lines, or freely.</summary>
internal sealed class CutFinder(StreetSite site, Face face, SeededRandom random)
{
    private const int RandomStarts = 12;

    /// <summary>So many of the likeliest starts are traced, and more only until one will do.</summary>
    private const int UsualTraces = 4;

    /// <summary>The faults of a street that will do.</summary>
    private const double FairEnough = 1.5;

    /// <summary>The faults of one so good that no other need be tried.</summary>
    private const double Good = 0.3;

    private readonly StreetPlan plan = site.Plan;
    private readonly Tracer tracer = new(site, random);
    private readonly CutJudge judge = new(site, face);
    private readonly List<Start> starts = [];
    private Cut best = new();
    private Cut trial = new();

    public Cut? Along(GridLine line, Brief brief)
    {
        double least = CutJudge.Refused;
        foreach (HalfEdge edge in face.Edges)
        {
            double from = plan.Start(edge).Dot(line.Across) - line.Offset, to = plan.End(edge).Dot(line.Across) - line.Offset;
            if (!plan.IsStreet(edge) || from * to > 1e-6 || Math.Abs(from - to) < 0.01)
                continue;
            var spot = new EdgePoint(edge, plan.Start(edge).Toward(plan.End(edge), Math.Clamp(from / (from - to), 0, 1)));
            var heading = line.Across.Left * Math.Sign(to - from);
            Vertex junction = plan.JunctionNear(spot, CutJudge.JunctionSpacing);
            if (junction.Exists)
            {
                if (Leaving(junction, heading) is not { } moved)
                    continue;
                spot = moved;
            }
            Try(new Start(spot, heading, 0, 0), Course.Straight, brief, ref least);
        }
        return least < CutJudge.Refused ? best : null;
    }

    public Cut? Freely(Brief brief)
    {
        starts.Clear();
        AddOnwardStarts(brief);
        if (face.Area > 9 * brief.BlockArea && random.Chance(brief.Pattern.Diagonals))
            AddCornerStarts();
        for (int i = 0; i < RandomStarts; i++)
            AddSideStart(face.OnStreet((i + random.NextDouble()) / RandomStarts), brief);

        bool loops = brief.Way == Way.Local && face.Area is var area && area > 1.7 * brief.BlockArea && area < 16 * brief.BlockArea
            && random.Chance(brief.Pattern.Loops);
        double least = CutJudge.Refused;
        for (int i = 0; starts.Count > 0 && least > (i < UsualTraces ? Good : FairEnough); i++)
            Try(TakeLikeliest(), loops && i < 2 * UsualTraces ? Course.Loop : Course.Free, brief, ref least);
        return least < CutJudge.Refused ? best : null;
    }

    /// <summary>A straight line that parts the face into two tracts, each of which keeps a good share of its streets.</summary>
    public Cut? PropertyLine(Brief brief)
    {
        starts.Clear();
        for (int i = 0; i < RandomStarts; i++)
            AddSideStart(face.OnStreet((i + random.NextDouble()) / RandomStarts), brief);
        double least = FairEnough;
        for (int i = 0; starts.Count > 0 && i < UsualTraces; i++)
            Try(TakeLikeliest(), Course.Straight, brief, ref least);
        return least < FairEnough && face.LesserStreetLength(best.FirstEdge, best.Line, best.LastEdge) > 2 * brief.Width ? best : null;
    }

    /// <summary>A street that carries straight on from a junction, if that makes a fair one.</summary>
    public Cut? Onward(EdgePoint junction, Vec2 heading, Brief brief)
    {
        double least = FairEnough;
        Try(new Start(junction, heading, 0, 0), Course.Free, brief, ref least);
        return least < FairEnough ? best : null;
    }

    /// <summary>Only a main street that has stopped within the face is carried on.</summary>
    public Cut? FromLooseEnd(Brief brief)
    {
        double least = CutJudge.Refused;
        foreach (HalfEdge edge in face.Edges)
        {
            if (plan.Next(edge) != edge.Twin || !plan.IsStreet(edge))
                continue;
            foreach (double turn in (ReadOnlySpan<double>)[0, 0.35, -0.35, 0.8, -0.8])
            {
                var tip = new EdgePoint(edge.Twin, plan.End(edge));
                var start = new Start(tip, plan.Direction(edge).Turned(turn), 0, Bonus: -2 * Math.Abs(turn));
                Try(start, Course.Free, brief with { Width = brief.Width / 2, BlockArea = brief.BlockArea / 3 }, ref least);
            }
            if (least < CutJudge.Refused)
                return best;
        }
        return null;
    }

    /// <summary>Few starts are ever tried, so they are not sorted.</summary>
    private Start TakeLikeliest()
    {
        int likeliest = 0;
        for (int i = 1; i < starts.Count; i++)
            likeliest = starts[i].Promise < starts[likeliest].Promise ? i : likeliest;
        var start = starts[likeliest];
        starts.RemoveAt(likeliest);
        return start;
    }

    private void Try(Start start, Course course, Brief brief, ref double least)
    {
        if (!tracer.Trace(trial, start.Spot, start.Heading, course, brief))
            return;
        double luck = (course == Course.Straight ? 0 : 0.25 * random.NextDouble()) - start.Bonus;
        double faults = judge.Judge(trial, brief, least - luck) + luck;
        if (faults < least)
            (least, best, trial) = (faults, trial, best);
    }

    /// <summary>Where a street could carry straight on: across a junction, or where the face's own street turns away.</summary>
    private void AddOnwardStarts(Brief brief)
    {
        foreach (HalfEdge edge in face.Edges)
        {
            var along = plan.Direction(edge);
            foreach (HalfEdge arm in plan.ArmsOf(plan.From(edge)))
            {
                var heading = -plan.Direction(arm);
                if (arm == edge || !plan.IsStreet(arm) || along.Dot(heading) > PlanLines.SharpestJunction)
                    continue;
                double bonus = plan.WayOf(arm) <= Way.Collector ? 0.35 : 0;
                bool isTried = random.Chance(0.1 + brief.Pattern.Through + bonus);
                if (isTried && plan.Leaving(plan.From(edge), heading) is { } spot && spot.Edge == edge)
                    starts.Add(new Start(spot, heading, OffCentre(spot.Point, heading) - 0.3 * brief.Pattern.Through - bonus / 2, bonus));
            }
        }
    }

    /// <summary>The corners of the face, from which a street would halve the angle.</summary>
    private void AddCornerStarts()
    {
        foreach (HalfEdge edge in face.Edges)
        {
            HalfEdge next = plan.Next(edge);
            var heading = (plan.Direction(next) - plan.Direction(edge)).Unit;
            if (plan.IsStreet(edge) && plan.IsStreet(next) && plan.Direction(edge).Cross(plan.Direction(next)) > 0.6
                && Leaving(plan.From(next), heading) is { } spot)
            {
                starts.Add(new Start(spot, heading, OffCentre(spot.Point, heading) - 0.5, Bonus: 1));
            }
        }
    }

    private void AddSideStart(EdgePoint spot, Brief brief)
    {
        if (plan.JunctionNear(spot, 1.4 * CutJudge.JunctionSpacing).Exists)
            return;
        var heading = plan.Direction(spot.Edge).Left;
        if (brief.Pattern.Kink > 0)
            heading = heading.Turned(0.7 * brief.Pattern.Kink * random.NextBell());

        // On a hillside, the streets that set out along the slope come first.
        double bonus = brief.Pattern.Contours > 0 ? 0.5 * Math.Abs(site.Ground.SlopeAt(spot.Point, 40).Unit.Cross(heading)) : 0;
        starts.Add(new Start(spot, heading, OffCentre(spot.Point, heading) - bonus / 2, bonus));
    }

    private double OffCentre(Vec2 point, Vec2 heading) => Math.Abs(heading.Cross(face.Centre - point)) / Math.Sqrt(face.Area);

    private EdgePoint? Leaving(Vertex vertex, Vec2 heading) =>
        plan.Leaving(vertex, heading) is { } spot && face.Has(spot.Edge) ? spot : null;

    /// <param name="Spot">Where a street would start.</param>
    /// <param name="Heading">The way it would set out.</param>
    /// <param name="Promise">The lower, the sooner it is tried.</param>
    /// <param name="Bonus">Taken off its faults.</param>
    private readonly record struct Start(EdgePoint Spot, Vec2 Heading, double Promise, double Bonus);
}
