namespace Cityloom.Systems;

/// <summary>Puts a chosen cut into the plan: as a street all the way, or as a dead end and a border behind it.</summary>
internal sealed class CutBuilder(StreetSite site, SeededRandom random)
{
    private const double HighwayJunctionSpacing = 260;

    /// <summary>A collector crosses a verge if that is no more than this many metres.</summary>
    private const double VergeReach = 48;

    private readonly StreetPlan plan = site.Plan;

    /// <returns>Its first half-edge, and the junction that the street comes to, which is none if it stops short.</returns>
    public (HalfEdge First, Vertex End) Build(Cut cut, Brief brief)
    {
        var (end, heading) = cut.At(1);
        var highway = brief.Way == Way.Collector && cut.Paved == cut.Length && !site.IsPlanned ? HighwayJunction(end, heading) : null;
        bool isLeast = brief.Way == Way.Local && cut.Course != Course.Loop
            && brief.FaceSize * brief.FaceSize < 4.5 * brief.BlockArea && cut.Length > 1.3 * brief.Width;

        // A dead end stops about the depth of a lot short of the far side.
        double shortBy = highway is not null ? 0
            : !plan.IsStreet(cut.LastEdge) ? random.Between(0.15, 0.5 + 1.2 * site.Districts.OpennessAt(end))
            : cut.Paved < cut.Length || (isLeast && random.Chance(brief.Pattern.DeadEnds)) ? random.Between(0.5, 0.75)
            : 0;
        var (first, last) = Build(cut, brief.Way, Math.Min(cut.Paved, cut.Length - shortBy * brief.Width));
        return (first, highway is { } crossing ? CrossHighway(last, crossing, heading) : shortBy > 0 ? Vertex.None : last);
    }

    /// <returns>Its first half-edge and its last vertex.</returns>
    public (HalfEdge First, Vertex End) Build(Cut cut, Way way, double paved)
    {
        Vertex at = plan.Anchor(cut.Points[0], 0.1);
        Vertex end = plan.Anchor(cut.Points[^1], 0.1);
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
            Vec2 from = cut.Points[i - 1], to = cut.Points[i];
            double length = from.DistanceTo(to);
            if (paved > 3 && paved < length - 3)
                Extend(plan.AddVertex(from.Toward(to, paved / length)), way);
            Extend(i == cut.Points.Count - 1 ? end : plan.AddVertex(to), paved >= length - 3 ? way : Way.Border);
            paved -= length;
        }
        return (first, end);
    }

    /// <summary>Gives a face with no street a first one, along the level from its middle, to be linked up later.</summary>
    public HalfEdge OpenUp(Face face, Brief brief)
    {
        var slope = site.Ground.SlopeAt(face.Centre, brief.Width);
        var half = (slope.Length > 0.02 ? slope.Left.Unit : site.CityBearing) * 15;
        Vec2 from = face.Centre - half, to = face.Centre + half;
        if (face.Area < 0.5 * brief.BlockArea || !Ring.Contains(face.Points, face.Centre) || plan.Nearest(face.Centre, 20) is not null
            || !site.Ground.IsGentle(from, to, Way.Collector)
            || plan.Cast(to, to + half.Unit * Ring.Perimeter(face.Points)) is not { } border)
        {
            return HalfEdge.None;
        }
        Vertex end = plan.AddVertex(to);
        HalfEdge street = plan.Connect(plan.AddVertex(from), end, Way.Collector);
        plan.Connect(end, plan.VertexAt(border, 0.5), Way.Border);
        return street;
    }

    /// <summary>Where a collector that has come to a verge could join the highway, squarely and away from other junctions.</summary>
    private EdgePoint? HighwayJunction(Vec2 border, Vec2 heading) =>
        plan.HighwayBeyond(border, heading, VergeReach) is { } spot && Math.Abs(plan.Direction(spot.Edge).Dot(heading)) < 0.6
        && !plan.JunctionNear(spot, HighwayJunctionSpacing).Exists && site.Ground.Allows(border, spot.Point, Way.Collector)
            ? spot
            : null;

    /// <returns>The vertex on the far verge if the street could go on to it, or else the one on the highway.</returns>
    private Vertex CrossHighway(Vertex border, EdgePoint highway, Vec2 heading)
    {
        Vertex junction = plan.VertexAt(highway, 0.5);
        plan.Connect(border, junction, Way.Collector);
        var from = plan.Point(junction);
        if (plan.Cast(from, from + heading * VergeReach) is not { } verge || !site.Ground.Allows(from, verge.Point, Way.Collector)
            || plan.JunctionNear(verge, CutJudge.JunctionSpacing).Exists)
        {
            return junction;
        }
        Vertex beyond = plan.VertexAt(verge, 0.5);
        plan.Connect(junction, beyond, Way.Collector);
        return beyond;
    }
}
