namespace Cityloom.Systems;

/// <summary>Puts a chosen cut into the plan: as a street all the way, or as a dead end and a border behind it.</summary>
internal sealed class CutBuilder(StreetSite site, StreetPlan plan, SeededRandom random)
{
    /// <summary>A collector joins a highway at least so many metres from its other junctions.</summary>
    public const double HighwayJunctionSpacing = 260;

    /// <summary>A collector crosses a verge if that is no more than this many metres.</summary>
    public const double VergeReach = 48;

    /// <summary>The cosine of the sharpest angle at which a collector joins a highway, 53 degrees.</summary>
    private const double SharpestHighwayJunction = 0.6;

    /// <summary>A local street may be a dead end in a face of fewer blocks than this.</summary>
    private const double DeadEndFaceBlocks = 4.5;

    /// <summary>And if the way across is longer than so many widths of a block.</summary>
    private const double DeadEndCutWidths = 1.3;

    /// <summary>In open country a street may stop so many more widths of a block short of a border.</summary>
    private const double CountryGap = 1.2;

    /// <summary>A street ends at a corner of its cut if it would end within so many metres of it.</summary>
    private const double ShortestPiece = 3;

    /// <summary>The ends of a cut lie on edges, to within so many metres.</summary>
    private const double OnEdge = 0.1;

    /// <summary>An edge is not split within so many metres of its end.</summary>
    private const double VertexReach = 0.5;

    /// <summary>The length of the first street of a face that has none, in metres.</summary>
    private const double FirstStreetLength = 30;

    /// <summary>The middle of that street is so many metres from any edge.</summary>
    private const double FirstStreetClearance = 20;

    /// <summary>A face of fewer blocks than this gets no first street.</summary>
    private const double FirstStreetBlocks = 0.5;

    /// <summary>Ground counts as level up to this rise over run.</summary>
    private const double LevelSlope = 0.02;

    /// <summary>How far short of a border a street stops, in widths of a block.</summary>
    private static readonly Interval BorderGaps = new(0.15, 0.5);

    /// <summary>How far short of the next street a dead end stops, in widths of a block: about the depth of a lot.</summary>
    private static readonly Interval DeadEndGaps = new(0.5, 0.75);

    /// <returns>Its first half-edge, and the junction that the street comes to, which is none if it stops short.</returns>
    public (HalfEdge First, Vertex End) Build(Cut cut, CutRequest request)
    {
        var (end, heading) = cut.At(1);
        bool mayJoinHighway = request.Way == Way.Collector && cut.Paved == cut.Length && !site.IsPlanned;
        var highway = mayJoinHighway ? HighwayJunction(end, heading) : null;
        double gap = highway is null ? GapAtEnd(cut, end, request) : 0;
        var (first, last) = Build(cut, request.Way, Math.Min(cut.Paved, cut.Length - gap * request.Width));
        if (highway is { } crossing)
            return (first, CrossHighway(last, crossing, heading));
        return (first, gap > 0 ? Vertex.None : last);
    }

    /// <returns>Its first half-edge and its last vertex.</returns>
    public (HalfEdge First, Vertex End) Build(Cut cut, Way way, double paved)
    {
        Vertex at = plan.Anchor(cut.Points[0], OnEdge);
        Vertex end = plan.Anchor(cut.Points[^1], OnEdge);
        HalfEdge first = HalfEdge.None;
        void Extend(Vertex next, Way rank)
        {
            HalfEdge edge = plan.Connect(at, next, rank);
            if (!first.Exists)
                first = edge;
            at = next;
        }

        for (int i = 1; i < cut.Points.Count && at != end; i++)
        {
            var from = cut.Points[i - 1];
            var to = cut.Points[i];
            double length = from.DistanceTo(to);
            bool isPaved = paved >= length - ShortestPiece;
            if (!isPaved && paved > ShortestPiece)
                Extend(plan.AddVertex(from.Toward(to, paved / length)), way);
            Extend(i == cut.Points.Count - 1 ? end : plan.AddVertex(to), isPaved ? way : Way.Border);
            paved -= length;
        }
        return (first, end);
    }

    /// <summary>Gives a face with no street a first one, along the level from its middle, to be linked up later.</summary>
    public HalfEdge OpenUp(Face face, CutRequest request)
    {
        var slope = site.Ground.SlopeAt(face.Centre, request.Width);
        var half = (slope.Length > LevelSlope ? slope.Left.Unit : site.CityBearing) * (FirstStreetLength / 2);
        var from = face.Centre - half;
        var to = face.Centre + half;
        bool hasRoom = face.Area >= FirstStreetBlocks * request.BlockArea && Ring.Contains(face.Points, face.Centre)
            && plan.Nearest(face.Centre, FirstStreetClearance) is null;
        if (!hasRoom || !site.Ground.IsGentle(from, to, Way.Collector))
            return HalfEdge.None;
        if (plan.Cast(to, to + half.Unit * Ring.Perimeter(face.Points)) is not { } border)
            return HalfEdge.None;
        Vertex end = plan.AddVertex(to);
        HalfEdge street = plan.Connect(plan.AddVertex(from), end, Way.Collector);
        plan.Connect(end, plan.VertexAt(border, VertexReach), Way.Border);
        return street;
    }

    /// <summary>How far short of its cut's end a street stops, in widths of a block; 0 for a through street.</summary>
    private double GapAtEnd(Cut cut, Vec2 end, CutRequest request)
    {
        if (!plan.IsStreet(cut.LastEdge))
            return random.Between(BorderGaps.Low, BorderGaps.High + CountryGap * site.Districts.OpennessAt(end));
        bool mayBeDeadEnd = request.Way == Way.Local && cut.Course != Course.Loop
            && request.FaceSize * request.FaceSize < DeadEndFaceBlocks * request.BlockArea && cut.Length > DeadEndCutWidths * request.Width;
        bool isDeadEnd = cut.Paved < cut.Length || (mayBeDeadEnd && random.Chance(request.Pattern.DeadEnds));
        return isDeadEnd ? DeadEndGaps.Draw(random) : 0;
    }

    /// <summary>Where a collector that has come to a verge could join the highway, squarely and away from other junctions.</summary>
    private EdgePoint? HighwayJunction(Vec2 border, Vec2 heading)
    {
        if (plan.HighwayBeyond(border, heading, VergeReach) is not { } spot)
            return null;
        bool fits = Math.Abs(plan.Direction(spot.Edge).Dot(heading)) < SharpestHighwayJunction
            && !plan.JunctionNear(spot, HighwayJunctionSpacing).Exists && site.Ground.Allows(border, spot.Point, Way.Collector);
        return fits ? spot : null;
    }

    /// <returns>The vertex on the far verge if the street could go on to it, or else the one on the highway.</returns>
    private Vertex CrossHighway(Vertex border, EdgePoint highway, Vec2 heading)
    {
        Vertex junction = plan.VertexAt(highway, VertexReach);
        plan.Connect(border, junction, Way.Collector);
        var from = plan.Point(junction);
        if (plan.Cast(from, from + heading * VergeReach) is not { } verge)
            return junction;
        if (!site.Ground.Allows(from, verge.Point, Way.Collector) || plan.JunctionNear(verge, CutJudge.JunctionSpacing).Exists)
            return junction;
        Vertex beyond = plan.VertexAt(verge, VertexReach);
        plan.Connect(junction, beyond, Way.Collector);
        return beyond;
    }
}
