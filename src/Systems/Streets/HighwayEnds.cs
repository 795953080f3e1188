namespace Cityloom.Systems;

/// <summary>Makes each loose end of a highway, such as a broken ring's, lead to another main road.</summary>
/// <param name="site">The plan, with its highways and arterials.</param>
/// <param name="rings">The lines of the ring highways. Where one of them ends by the sea, that is no harbour.</param>
internal sealed class HighwayEnds(StreetSite site, IEnumerable<Vec2[]> rings)
{
    /// <summary>The longest link from a loose end to an arterial, in metres, from 200 to 800.</summary>
    private const double LongestLinkMetres = 400;

    /// <summary>The shortest such link, in metres, from 5 to 40.</summary>
    private const double ShortestLinkMetres = 15;

    /// <summary>The cosine of the sharpest turn from a highway on to its link, 50 degrees; from 0.5 to 0.9.</summary>
    private const double SharpestTurn = 0.64;

    /// <summary>A link starts at least this many metres from the water, so that no highway runs on to the beach; from 30 to 200.</summary>
    private const double LeastShoreMetres = 80;

    /// <summary>The cosine of the widest angle at which a slip road merges, 60 degrees; from 0.3 to 0.9.</summary>
    private const double WidestMerge = 0.5;

    /// <summary>The longest piece of highway that is taken for a slip road, in metres, from 250 to 700.</summary>
    private const double LongestSlipMetres = 450;

    /// <summary>A highway that ends within this many terrain cells of the map's edge leaves the map; from 2 to 5.</summary>
    private const double EdgeCells = 3;

    /// <summary>An end within this many metres of a point of a ring highway belongs to that ring.</summary>
    private const double OnRingMetres = 1;

    private readonly StreetPlan plan = site.Plan;
    private readonly TerrainGrid terrain = site.City.Terrain!;
    private readonly PointIndex ringPoints = new([.. rings.SelectMany(ring => ring)], LongestLinkMetres);

    /// <summary>Carries each loose end on to an arterial, as an arterial, from as near its tip as the ground allows.</summary>
    public void Link()
    {
        foreach (HalfEdge tip in LooseTips())
        {
            var stub = StubFrom(tip, Way.Arterial);
            double left = stub.Sum(plan.Length);
            foreach (HalfEdge edge in stub)
            {
                if (LinkFrom(plan.Start(edge), -plan.Direction(edge), Math.Min(left, LongestLinkMetres)) is { } end)
                {
                    site.Draw([plan.Start(edge), end], Way.Arterial);
                    break;
                }
                left -= plan.Length(edge);
            }
        }
    }

    /// <summary>Cuts each loose end back to the last road that meets it, of at least some rank.</summary>
    /// <remarks>With collectors as the lowest rank, it cuts only highway that no street meets, so no street is cut off.</remarks>
    /// <returns>Whether any was cut.</returns>
    public bool Trim(Way lowest)
    {
        var tips = new Stack<HalfEdge>(LooseTips());
        bool any = false;
        while (tips.TryPop(out HalfEdge tip))
        {
            if (plan.WayOf(tip) != Way.Highway)
                continue;

            // A way out of the city is never given up: if no arterial meets it, a collector will do.
            var stub = StubFrom(tip, lowest);
            if (ReachesExit(stub))
                stub = StubFrom(tip, Way.Collector);
            if (stub.Count == 0 || ReachesExit(stub))
                continue;

            stub.ForEach(edge => plan.SetWay(edge, Way.Border));
            any = true;
            var rest = HighwaysAt(plan.To(stub[^1]));
            if (rest.Count == 1 || (rest.Count == 2 && IsSlipRoadsEnd(rest[0], rest[1])))
                rest.ForEach(tips.Push);
        }
        return any;
    }

    /// <summary>Whether two highways that end together are a slip road and the piece of ring that it joined.</summary>
    private bool IsSlipRoadsEnd(HalfEdge one, HalfEdge other) =>
        plan.Direction(one).Dot(plan.Direction(other)) > WidestMerge && ForksSoon(one) && ForksSoon(other);

    /// <summary>Whether a highway comes to a fork within a slip road's length.</summary>
    private bool ForksSoon(HalfEdge edge)
    {
        var stub = StubFrom(edge, Way.Collector);
        return stub.Count > 0 && stub.Sum(plan.Length) < LongestSlipMetres && HighwaysAt(plan.To(stub[^1])).Count > 2;
    }

    /// <summary>The half-edges that leave the ends that are no exits.</summary>
    private List<HalfEdge> LooseTips()
    {
        List<HalfEdge> tips = [];
        foreach (HalfEdge edge in plan.HalfEdges)
        {
            if (plan.WayOf(edge) == Way.Highway && HighwaysAt(plan.From(edge)).Count == 1 && !IsExit(plan.Start(edge)))
                tips.Add(edge);
        }
        return tips;
    }

    private bool IsExit(Vec2 end) => Outlets.IsEdge(terrain, end, EdgeCells * terrain.Layout.CellSize)
        || (Outlets.IsHarbour(terrain, end) && !ringPoints.AnyWithin(end, OnRingMetres));

    private bool ReachesExit(List<HalfEdge> stub) =>
        stub.Count > 0 && HighwaysAt(plan.To(stub[^1])).Count == 1 && IsExit(plan.End(stub[^1]));

    /// <summary>Whether a vertex has a street of at least some rank, other than a highway.</summary>
    private bool Joins(Vertex vertex, Way lowest) => plan.HasArm(vertex, Way.Arterial) || plan.HasArm(vertex, lowest);

    private List<HalfEdge> HighwaysAt(Vertex vertex)
    {
        List<HalfEdge> arms = [];
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            if (plan.WayOf(arm) == Way.Highway)
                arms.Add(arm);
        }
        return arms;
    }

    /// <summary>The half-edges from a tip back to the first other highway, or the first street of at least some rank.</summary>
    private List<HalfEdge> StubFrom(HalfEdge tip, Way lowest)
    {
        if (Joins(plan.From(tip), lowest))
            return [];
        List<HalfEdge> stub = [tip];
        while (plan.To(stub[^1]) != plan.From(tip) && !Joins(plan.To(stub[^1]), lowest))
        {
            var arms = HighwaysAt(plan.To(stub[^1]));
            if (arms.Count != 2)
                break;
            stub.Add(arms[0] == stub[^1].Twin ? arms[1] : arms[0]);
        }
        return stub;
    }

    /// <summary>The nearest place on an arterial that a straight link can reach from a highway's end.</summary>
    private Vec2? LinkFrom(Vec2 from, Vec2 heading, double reach)
    {
        if (site.Ground.ShoreAt(from) < LeastShoreMetres)
            return null;
        List<HalfEdge> near = [];
        plan.FindEdges(Bounds.Around(from, reach), near);
        var ends = near.Where(edge => plan.WayOf(edge) == Way.Arterial).Distinct().Order()
            .Select(edge => plan.Start(edge).Toward(plan.End(edge), Polyline.NearestFraction(from, plan.Start(edge), plan.End(edge))))
            .Where(end => end.DistanceTo(from) > ShortestLinkMetres && end.DistanceTo(from) < reach)
            .OrderBy(from.DistanceTo);
        foreach (var end in ends)
        {
            var way = (end - from).Unit;
            if (way.Dot(heading) > SharpestTurn && site.Ground.Allows(from, end, Way.Arterial)
                && plan.FirstOf(from + way, end - way, edge => plan.WayOf(edge) <= Way.Arterial) is null)
            {
                return end;
            }
        }
        return null;
    }
}
