namespace Cityloom.Systems;

/// <summary>Makes one network of a plan: it links each separate part to another, or gives up a part that no street can reach.</summary>
internal sealed class StreetLinks(StreetSite site, Bridges bridges)
{
    /// <summary>A link may be this many metres long, or half as long as the streets that it serves.</summary>
    private const double ShortLink = 80;

    /// <summary>No link but a highway's has more metres than this.</summary>
    private const double LongestLink = 900;

    /// <summary>A highway's link has a point every so many metres.</summary>
    private const double HighwayStep = 40;

    /// <summary>A link is probed for water every so many metres.</summary>
    private const double WaterProbeStep = 10;

    /// <summary>A bridge starts at the end of its link if it would start within so many metres of it.</summary>
    private const double ShortestApproach = 10;

    /// <summary>The share of the usual distance from other bridges that the only way to some streets must keep, 0 to 1.</summary>
    private const double LeastBridgeSpacing = 0.25;

    /// <summary>The cells of the index of vertices, in metres.</summary>
    private const double IndexCell = 100;

    private readonly StreetPlan plan = site.Plan;

    public void Join()
    {
        // Each round links or gives up every part but the largest, so few are needed.
        for (var parts = new StreetParts(plan); parts.Lesser.Count > 0; parts = new StreetParts(plan))
        {
            var index = new PointIndex([.. plan.Vertices.Select(plan.Point)], IndexCell);
            HashSet<int> changed = [];
            foreach (var part in parts.Lesser)
            {
                int number = parts.Owners[plan.From(part[0]).Index];
                if (changed.Contains(number))
                    continue;
                if (Link(part, index, parts.Owners) is { } other)
                    changed.Add(other);
                else
                    Abandon(part, parts.Owners);
            }
        }
    }

    /// <summary>The nearest vertex within reach that a test accepts, or none, from an index of all the vertices.</summary>
    private static Vertex Nearest(PointIndex index, Vec2 place, double reach, Func<Vertex, bool> accepts)
    {
        int nearest = index.Nearest(place, reach, point => accepts(new Vertex(point)));
        return nearest < 0 ? Vertex.None : new Vertex(nearest);
    }

    /// <returns>The part that it was linked to.</returns>
    private int? Link(List<HalfEdge> part, PointIndex index, int[] owners)
    {
        int own = owners[plan.From(part[0]).Index];
        bool hasHighway = part.Exists(edge => plan.WayOf(edge) == Way.Highway);
        double reach = hasHighway ? LongestLink : Math.Clamp(part.Sum(plan.Length) / 2, ShortLink, LongestLink);
        bool IsOther(Vertex vertex) => owners[vertex.Index] != own && owners[vertex.Index] != StreetParts.None;
        List<(Vertex From, Vertex To)> Options(double within) => [.. part.Select(plan.From).Distinct()
            .Select(from => (From: from, To: Nearest(index, plan.Point(from), within, IsOther)))
            .Where(option => option.To.Exists)
            .OrderBy(option => plan.Point(option.From).DistanceTo(plan.Point(option.To)))];

        // The wider search is made only if no short link will do, and a bridge stands close to another only if nothing else will.
        foreach (var (within, spacings) in (ReadOnlySpan<(double, double)>)[(ShortLink, 1), (reach, 1), (reach, LeastBridgeSpacing)])
        {
            foreach (var (from, to) in Options(within))
            {
                if (Route(plan.Point(from), plan.Point(to), spacings) is not { } route)
                    continue;
                Connect(from, route, to, Way.Collector);
                return owners[to.Index];
            }
        }
        if (!hasHighway)
            return null;
        var (start, end) = HighwayLink(part, index, IsOther);
        CutThrough(start, end);
        return owners[end.Index];
    }

    /// <summary>A highway is never given up, and it can be cut through what is too steep for a street. Local streets give way.</summary>
    private void CutThrough(Vertex start, Vertex end)
    {
        var first = plan.Point(start);
        var last = plan.Point(end);
        var heading = (last - first).Unit;
        var at = first - heading;
        while ((last - at).Dot(heading) > 0 && plan.Cast(at, last + heading) is { } met)
        {
            CloseIfLocal(met.Edge);
            at = met.Point;
        }
        foreach (Vertex vertex in (ReadOnlySpan<Vertex>)[start, end])
        {
            foreach (HalfEdge arm in plan.ArmsOf(vertex))
                CloseIfLocal(arm);
        }
        Connect(start, Polyline.Resample([first, last], HighwayStep)[1..^1], end, Way.Highway);
    }

    /// <summary>The shortest way from a part's highway to a main road of another part, or to any street if none has one.</summary>
    private (Vertex From, Vertex To) HighwayLink(List<HalfEdge> part, PointIndex index, Func<Vertex, bool> isOther)
    {
        bool IsMain(Vertex vertex) => isOther(vertex)
            && (plan.HasArm(vertex, Way.Highway) || plan.HasArm(vertex, Way.Arterial) || plan.HasArm(vertex, Way.Collector));
        var bounds = site.Ground.Bounds;
        double anywhere = bounds.Width + bounds.Height;
        var accepts = Nearest(index, default, anywhere, IsMain).Exists ? IsMain : isOther;
        (Vertex From, Vertex To) shortest = default;
        double least = anywhere;
        foreach (Vertex from in part.Where(edge => plan.WayOf(edge) == Way.Highway).Select(plan.From).Distinct())
        {
            Vertex to = Nearest(index, plan.Point(from), least, accepts);
            if (!to.Exists)
                continue;
            shortest = (from, to);
            least = plan.Point(from).DistanceTo(plan.Point(to));
        }
        return shortest;
    }

    private void CloseIfLocal(HalfEdge edge) => plan.SetWay(edge, plan.WayOf(edge) == Way.Local ? Way.Border : plan.WayOf(edge));

    /// <summary>No face is cut after this, so a link may cross other edges; the road network will give it junctions there.</summary>
    private void Connect(Vertex from, Vec2[] between, Vertex to, Way way)
    {
        foreach (Vertex next in between.Select(plan.AddVertex).Append(to))
            from = plan.To(plan.Connect(from, next, way));
    }

    /// <summary>The corners of a street between two points: none if it can go straight, or the ends of a bridge.</summary>
    private Vec2[]? Route(Vec2 from, Vec2 to, double bridgeSpacings)
    {
        var ground = site.Ground;

        // Streets that nothing else reaches may end on a highway even in a planned city, but not run through it.
        if (site.IsBarred(from, to, Way.Collector, clearance: -1) || (site.IsPlanned && (IsEntrance(from) || IsEntrance(to))))
            return null;
        if (ground.Allows(from, to, Way.Collector))
            return [];
        var deepest = Polyline.Resample([from, to], WaterProbeStep).MinBy(ground.ShoreAt);
        if (ground.ShoreAt(deepest) > 0 || bridges.Find(deepest, (to - from).Unit, bridgeSpacings) is not var (near, far))
            return null;
        near = near.DistanceTo(from) < ShortestApproach ? from : near;
        far = far.DistanceTo(to) < ShortestApproach ? to : far;
        if (!ground.Allows(from, near, Way.Collector) || !ground.Allows(far, to, Way.Collector))
            return null;
        bridges.Add(near, far);
        return [.. new[] { near, far }.Except([from, to])];
    }

    /// <summary>Whether a highway has a junction at a place already.</summary>
    private bool IsEntrance(Vec2 place)
    {
        if (plan.Nearest(place, 0.1) is not { } spot)
            return false;
        Vertex junction = plan.JunctionNear(spot, 1);
        return junction.Exists && plan.StreetsAt(junction) > 2 && plan.HasArm(junction, Way.Highway);
    }

    private void Abandon(List<HalfEdge> part, int[] owners)
    {
        foreach (HalfEdge edge in part)
        {
            plan.SetWay(edge, Way.Border);
            owners[plan.From(edge).Index] = StreetParts.None;
        }
    }
}
