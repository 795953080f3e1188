namespace Cityloom.Systems;

/// <summary>Says how good a street a cut would be: square to those it meets, clear of those beside it, and leaving usable blocks.</summary>
internal sealed class CutJudge(StreetPlan plan, StreetGround ground, Face face, CutWeights weights)
{
    public const double Refused = double.PositiveInfinity;

    /// <summary>Two junctions are this many metres apart, or they are one.</summary>
    public const double JunctionSpacing = 16;

    /// <summary>No cut looks for a junction more than so many metres along a street.</summary>
    public const double FarthestJunction = JunctionSpacing + JunctionPull * LongestPulled;

    /// <summary>The least length of a street that leads toward another, in metres.</summary>
    private const double ShortestStreet = 38;

    /// <summary>The least length of one that leads toward a border, in widths of a block.</summary>
    private const double ShortestToBorder = 1.1;

    /// <summary>The least that a cut may leave on either side, as a share of a usual block.</summary>
    private const double SmallestPart = 0.3;

    /// <summary>A cut starts at a junction if it is within so many metres.</summary>
    private const double AtJunction = 0.1;

    /// <summary>Where through streets are liked most, a cut looks this share of its length further for a junction to end on.</summary>
    private const double JunctionPull = 0.12;

    /// <summary>A cut of more metres than this looks no further than one of this length.</summary>
    private const double LongestPulled = 200;

    /// <summary>The end of a cut moves by no more than this share of its length.</summary>
    private const double LargestShift = 0.3;

    /// <summary>The room that a street wants between it and the next, in widths of a block.</summary>
    private const double RoomToStreet = 0.85;

    /// <summary>The same to a border, where one row of lots is enough.</summary>
    private const double RoomToBorder = 0.45;

    /// <summary>The share of that room that may be missing along the middle of a cut, 0 to 1.</summary>
    private const double MostShortfall = 0.45;

    /// <summary>The same near its ends, where streets may draw together.</summary>
    private const double MostShortfallAtEnds = 0.72;

    /// <summary>The room is probed at more places along a cut that is longer than so many widths of a block.</summary>
    private const double LongCutWidths = 3;

    private const int LongCutProbes = 5;
    private const int ShortCutProbes = 3;

    private readonly List<Vec2> moved = [];

    /// <summary>The cut's faults added up, or refused; as soon as they pass the best so far it is refused too.</summary>
    /// <remarks>A cut that ends near a junction is bent to end on it.</remarks>
    public double Judge(Cut cut, in CutRequest request, double toBeat)
    {
        double smaller = face.SmallerPart(cut.FirstEdge, cut.Line, cut.LastEdge);
        double shortest = plan.IsStreet(cut.LastEdge) ? ShortestStreet : ShortestToBorder * request.Width;
        if (cut.Paved < shortest || smaller < SmallestPart * request.BlockArea)
            return Refused;

        double through = request.Pattern.Through;
        double mostEarned = (weights.FromJunction + weights.ToJunction) * through;
        double faults = cut.Course == Course.Loop ? 0 : ShapeFaults(cut, request, smaller);
        faults += weights.Unpaved * (1 - cut.Paved / cut.Length);
        if (faults - mostEarned >= toBeat)
            return Refused;

        faults += Narrowness(cut, request.Width);
        if (faults - mostEarned >= toBeat)
            return Refused;

        Vertex first = plan.JunctionNear(new EdgePoint(cut.FirstEdge, cut.Points[0]), AtJunction);
        faults += Skew(first, cut.FirstEdge, cut.Points[1] - cut.Points[0]) - (first.Exists ? weights.FromJunction * through : 0);
        if (!plan.IsStreet(cut.LastEdge) || cut.Paved < cut.Length)
            return faults + weights.DeadEnd * Math.Max(0, 1 - 2 * request.Pattern.DeadEnds);

        double pull = cut.Course == Course.Straight ? 0 : JunctionPull * through * Math.Min(cut.Length, LongestPulled);
        Vertex last = plan.JunctionNear(new EdgePoint(cut.LastEdge, cut.Points[^1]), JunctionSpacing + pull);
        if (last.Exists && !BendTo(cut, plan.Point(last), request.Way))
        {
            if (plan.Point(last).DistanceTo(cut.Points[^1]) < JunctionSpacing)
                return Refused;
            last = Vertex.None;
        }
        return faults + Skew(last, cut.LastEdge, cut.Points[^2] - cut.Points[^1]) - (last.Exists ? weights.ToJunction * through : 0);
    }

    /// <summary>How far a cut is from halving the face, and from the length that was asked for.</summary>
    private double ShapeFaults(Cut cut, in CutRequest request, double smallerPart)
    {
        double imbalance = 1 - 2 * smallerPart / face.Area;
        double lengthError = Math.Abs(cut.Length / request.FaceSize - request.BestLength);
        return weights.Imbalance * imbalance * imbalance + weights.Length * lengthError;
    }

    /// <summary>How far from square a street leaves a junction, or an edge where there is none.</summary>
    private double Skew(Vertex junction, HalfEdge edge, Vec2 leaving)
    {
        leaving = leaving.Unit;
        double cosine = 0;
        if (junction.Exists)
        {
            foreach (HalfEdge arm in plan.ArmsOf(junction))
                cosine = Math.Max(cosine, plan.Direction(arm).Dot(leaving));
        }
        else
        {
            cosine = Math.Abs(plan.Direction(edge).Dot(leaving));
        }
        return cosine > PlanLines.SharpestJunction ? Refused : weights.Skew * cosine * cosine;
    }

    /// <summary>How far the ground to each side falls short of a block's width.</summary>
    private double Narrowness(Cut cut, double width)
    {
        double total = 0;
        int probes = cut.Length > LongCutWidths * width ? LongCutProbes : ShortCutProbes;
        for (int probe = 0; probe < probes; probe++)
        {
            var (point, heading) = cut.At((probe + 0.5) / probes);
            double most = probe == 0 || probe == probes - 1 ? MostShortfallAtEnds : MostShortfall;
            for (int side = -1; side <= 1; side += 2)
            {
                if (face.Cast(point, point + heading.Left * (side * RoomToStreet * width)) is not { } met)
                    continue;
                double room = width * (plan.IsStreet(met.Edge) ? RoomToStreet : RoomToBorder);
                double shortfall = Math.Max(0, 1 - point.DistanceTo(met.Point) / room);
                if (shortfall > most)
                    return Refused;
                total += shortfall;
            }
        }
        return weights.Narrowness * total / probes;
    }

    /// <summary>Moves a cut's end to a point, and the rest of it less and less, if it stays clear and gentle.</summary>
    private bool BendTo(Cut cut, Vec2 end, Way way)
    {
        var shift = end - cut.Points[^1];
        if (shift.Length > LargestShift * cut.Length)
            return false;
        moved.Clear();
        moved.Add(cut.Points[0]);
        double travelled = 0;
        for (int i = 1; i < cut.Points.Count; i++)
        {
            travelled += cut.Points[i - 1].DistanceTo(cut.Points[i]);
            moved.Add(i == cut.Points.Count - 1 ? end : cut.Points[i] + shift * (travelled / cut.Length));
            if (!plan.IsClear(moved[^2], moved[^1]) || !ground.IsGentle(moved[^2], moved[^1], way))
                return false;
        }
        cut.Points.Clear();
        cut.Points.AddRange(moved);
        cut.Length = Polyline.Length(cut.Line);
        cut.Paved = cut.Length;
        return true;
    }
}
