namespace Cityloom.Systems;

/// <summary>Tries streets across a face and keeps the best: along a grid's lines, or freely.</summary>
/// <remarks>Faults and bonuses are in the units of <see cref="CutWeights"/>. The cut that it gives holds until the next search.</remarks>
internal sealed class CutFinder(StreetPlan plan, StreetGround ground, Face face, SeededRandom random)
{
    private const int RandomStarts = 12;

    /// <summary>So many of the likeliest starts are traced, and more only until one will do.</summary>
    private const int UsualTraces = 4;

    /// <summary>Where a loop is wanted, so many starts are traced as loops and the rest freely.</summary>
    private const int LoopTraces = 8;

    /// <summary>The faults of a street that will do.</summary>
    private const double FairEnough = 1.5;

    /// <summary>The faults of one so good that no other need be tried.</summary>
    private const double Good = 0.3;

    /// <summary>Up to so many faults are added by chance to a street that is not straight, so that the best does not always win.</summary>
    private const double Luck = 0.25;

    /// <summary>The share of a start's bonus that also counts toward its being tried early, 0 to 1.</summary>
    private const double HeuristicWeight = 0.5;

    /// <summary>The least chance that a street is tried on from a junction; the pattern's liking for through streets is added.</summary>
    private const double OnwardChance = 0.1;

    /// <summary>How much earlier such a start is tried where through streets are liked most, in sides of the face.</summary>
    private const double OnwardLead = 0.3;

    /// <summary>The bonus for carrying on a collector or a larger road. It is added to the chance as well.</summary>
    private const double MainStreetBonus = 0.35;

    /// <summary>The bonus for a diagonal from a corner.</summary>
    private const double DiagonalBonus = 1;

    /// <summary>Only a face of more blocks than this gets a diagonal.</summary>
    private const double DiagonalBlocks = 9;

    /// <summary>The sine of the least turn that makes a corner for a diagonal, 37 degrees.</summary>
    private const double LeastCorner = 0.6;

    /// <summary>The bonus for setting out along the contour of a hillside.</summary>
    private const double ContourBonus = 0.5;

    /// <summary>The slope for that is taken over so many metres to each side.</summary>
    private const double SlopeReach = 40;

    /// <summary>A street that starts at no junction starts so many metres from one.</summary>
    private const double SideClearance = 1.4 * CutJudge.JunctionSpacing;

    /// <summary>The share of the pattern's kink by which such a street sets out askew, 0 to 1.</summary>
    private const double SideKink = 0.7;

    /// <summary>Each of two tracts keeps more street than so many widths of a block.</summary>
    private const double TractFrontage = 2;

    /// <summary>The faults for each radian by which a street turns at a loose end.</summary>
    private const double LooseEndTurnFaults = 2;

    /// <summary>A street from a loose end is judged as if blocks were so many times narrower.</summary>
    private const double LooseEndNarrowing = 2;

    /// <summary>And as if their area were so many times smaller.</summary>
    private const double LooseEndShrinking = 3;

    /// <summary>The sizes of a face that may get a loop, in blocks.</summary>
    private static readonly Interval LoopBlocks = new(1.7, 16);

    private readonly Tracer tracer = new(plan, ground, face, random);
    private readonly CutJudge judge = new(plan, ground, face, CutWeights.Usual);
    private readonly List<Start> starts = [];
    private Cut best = new();
    private Cut trial = new();

    /// <summary>The turns that are tried at a loose end, in radians.</summary>
    private static ReadOnlySpan<double> LooseEndTurns => [0, 0.35, -0.35, 0.8, -0.8];

    public Cut? Along(GridLine line, in CutRequest request)
    {
        double least = CutJudge.Refused;
        foreach (HalfEdge edge in face.Edges)
        {
            double from = plan.Start(edge).Dot(line.Across) - line.Offset;
            double to = plan.End(edge).Dot(line.Across) - line.Offset;
            bool crossesLine = from * to <= 1e-6 && Math.Abs(from - to) >= 0.01;
            if (!crossesLine || !plan.IsStreet(edge))
                continue;
            var spot = new EdgePoint(edge, plan.Start(edge).Toward(plan.End(edge), Math.Clamp(from / (from - to), 0, 1)));
            var heading = line.Across.Left * Math.Sign(to - from);
            Vertex junction = plan.JunctionNear(spot, CutJudge.JunctionSpacing);
            var start = junction.Exists ? Leaving(junction, heading) : spot;
            if (start is not null)
                Try(new Start(start.Value, heading), Course.Straight, request, ref least);
        }
        return least < CutJudge.Refused ? best : null;
    }

    public Cut? Freely(in CutRequest request)
    {
        starts.Clear();
        AddOnwardStarts(request.Pattern);
        if (face.Area > DiagonalBlocks * request.BlockArea && random.Chance(request.Pattern.Diagonals))
            AddCornerStarts();
        AddSideStarts(request.Pattern);

        bool loops = request.Way == Way.Local && LoopBlocks.Surrounds(face.Area / request.BlockArea)
            && random.Chance(request.Pattern.Loops);
        double least = CutJudge.Refused;
        for (int i = 0; starts.Count > 0 && least > (i < UsualTraces ? Good : FairEnough); i++)
            Try(TakeLikeliest(), loops && i < LoopTraces ? Course.Loop : Course.Free, request, ref least);
        return least < CutJudge.Refused ? best : null;
    }

    /// <summary>A straight line that parts the face into two tracts, each of which keeps a good share of its streets.</summary>
    public Cut? PropertyLine(in CutRequest request)
    {
        starts.Clear();
        AddSideStarts(request.Pattern);
        double least = FairEnough;
        for (int i = 0; starts.Count > 0 && i < UsualTraces; i++)
            Try(TakeLikeliest(), Course.Straight, request, ref least);
        if (least >= FairEnough)
            return null;
        return face.LesserStreetLength(best.FirstEdge, best.Line, best.LastEdge) > TractFrontage * request.Width ? best : null;
    }

    /// <summary>A street that carries straight on from a junction, if that makes a fair one.</summary>
    public Cut? Onward(EdgePoint junction, Vec2 heading, in CutRequest request)
    {
        double least = FairEnough;
        Try(new Start(junction, heading), Course.Free, request, ref least);
        return least < FairEnough ? best : null;
    }

    /// <summary>Only a main street that has stopped within the face is carried on.</summary>
    public Cut? FromLooseEnd(in CutRequest request)
    {
        double least = CutJudge.Refused;
        foreach (HalfEdge edge in face.Edges)
        {
            if (plan.Next(edge) != edge.Twin || !plan.IsStreet(edge))
                continue;
            var tip = new EdgePoint(edge.Twin, plan.End(edge));
            var lenient = request with { Width = request.Width / LooseEndNarrowing, BlockArea = request.BlockArea / LooseEndShrinking };
            foreach (double turn in LooseEndTurns)
            {
                var start = new Start(tip, plan.Direction(edge).Turned(turn), Bonus: -LooseEndTurnFaults * Math.Abs(turn));
                Try(start, Course.Free, lenient, ref least);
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
            likeliest = starts[i].Estimate < starts[likeliest].Estimate ? i : likeliest;
        var start = starts[likeliest];
        starts.RemoveAt(likeliest);
        return start;
    }

    private void Try(in Start start, Course course, in CutRequest request, ref double least)
    {
        if (!tracer.Trace(trial, start.Spot, start.Heading, course, request))
            return;
        double handicap = (course == Course.Straight ? 0 : Luck * random.NextDouble()) - start.Bonus;
        double faults = judge.Judge(trial, request, least - handicap) + handicap;
        if (faults < least)
        {
            least = faults;
            (best, trial) = (trial, best);
        }
    }

    /// <summary>Where a street could carry straight on: across a junction, or where the face's own street turns away.</summary>
    private void AddOnwardStarts(StreetPattern pattern)
    {
        foreach (HalfEdge edge in face.Edges)
        {
            var along = plan.Direction(edge);
            foreach (HalfEdge arm in plan.ArmsOf(plan.From(edge)))
            {
                var heading = -plan.Direction(arm);
                if (arm == edge || !plan.IsStreet(arm) || along.Dot(heading) > PlanLines.SharpestJunction)
                    continue;
                double bonus = plan.WayOf(arm) <= Way.Collector ? MainStreetBonus : 0;
                bool isTried = random.Chance(OnwardChance + pattern.Through + bonus);
                if (isTried && plan.Leaving(plan.From(edge), heading) is { } spot && spot.Edge == edge)
                    AddStart(spot, heading, bonus, lead: OnwardLead * pattern.Through);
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
            bool isCorner = plan.IsStreet(edge) && plan.IsStreet(next) && plan.Direction(edge).Cross(plan.Direction(next)) > LeastCorner;
            if (isCorner && Leaving(plan.From(next), heading) is { } spot)
                AddStart(spot, heading, DiagonalBonus);
        }
    }

    /// <summary>Places spread along the streets round the face, clear of their junctions.</summary>
    private void AddSideStarts(StreetPattern pattern)
    {
        for (int i = 0; i < RandomStarts; i++)
        {
            var spot = face.OnStreet((i + random.NextDouble()) / RandomStarts);
            if (plan.JunctionNear(spot, SideClearance).Exists)
                continue;
            var heading = plan.Direction(spot.Edge).Left;
            if (pattern.Kink > 0)
                heading = heading.Turned(SideKink * pattern.Kink * random.NextBell());

            // On a hillside, the streets that set out along the slope come first.
            double alongSlope = pattern.Contours > 0 ? Math.Abs(ground.SlopeAt(spot.Point, SlopeReach).Unit.Cross(heading)) : 0;
            AddStart(spot, heading, ContourBonus * alongSlope);
        }
    }

    /// <summary>A start is the likelier, the nearer it aims at the centre of the face.</summary>
    private void AddStart(EdgePoint spot, Vec2 heading, double bonus, double lead = 0)
    {
        double offCentre = Math.Abs(heading.Cross(face.Centre - spot.Point)) / Math.Sqrt(face.Area);
        starts.Add(new Start(spot, heading, bonus, Estimate: offCentre - lead - HeuristicWeight * bonus));
    }

    private EdgePoint? Leaving(Vertex vertex, Vec2 heading) =>
        plan.Leaving(vertex, heading) is { } spot && face.Has(spot.Edge) ? spot : null;

    /// <param name="Spot">Where a street would start.</param>
    /// <param name="Heading">The way it would set out.</param>
    /// <param name="Bonus">Taken off its faults.</param>
    /// <param name="Estimate">A guess at its faults: the lower, the sooner it is tried.</param>
    private readonly record struct Start(EdgePoint Spot, Vec2 Heading, double Bonus = 0, double Estimate = 0);
}
