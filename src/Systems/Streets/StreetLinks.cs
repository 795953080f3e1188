namespace Cityloom.Systems;

/// <summary>Makes one network of a plan: it links each separate part to another, or gives up a part that no street can reach.</summary>
internal sealed class StreetLinks(StreetSite site, Bridges bridges)
{
    /// <summary>A link may be this many metres long, or as long as the streets that it serves.</summary>
    private const double ShortLink = 80;

    private const double LongestLink = 900;

    private readonly StreetPlan plan = site.Plan;

    public void Join()
    {
        // Each round links or gives up every part but the largest, so few are needed.
        for (var parts = Parts(); parts.Count > 1; parts = Parts())
        {
            var owners = new int[plan.VertexCount];
            foreach (var (number, part) in parts.Index())
                part.ForEach(edge => owners[plan.From(edge)] = number + 1);
            var index = new PointIndex([.. Enumerable.Range(0, owners.Length).Select(plan.Point)], 100);
            var changed = new bool[parts.Count + 1];
            for (int number = parts.Count; number > 1; number--)
            {
                if (!changed[number] && Link(parts[number - 1], index, owners) is { } other)
                    changed[other] = true;
                else if (!changed[number])
                    Abandon(parts[number - 1], number, owners);
            }
        }
    }

    /// <summary>The half-edges of each connected part, with the one that has most street first.</summary>
    private List<List<int>> Parts()
    {
        var sets = new DisjointSets(plan.VertexCount);
        var streets = Enumerable.Range(0, plan.HalfEdgeCount).Where(plan.IsStreet).ToList();
        streets.ForEach(edge => sets.Join(plan.From(edge), plan.To(edge)));
        var parts = new List<int>?[plan.VertexCount];
        streets.ForEach(edge => (parts[sets.Find(plan.From(edge))] ??= []).Add(edge));
        return [.. parts.OfType<List<int>>().OrderByDescending(part => part.Sum(plan.Length))];
    }

    /// <returns>The part that it was linked to.</returns>
    private int? Link(List<int> part, PointIndex index, int[] owners)
    {
        int own = owners[plan.From(part[0])];
        bool hasHighway = part.Exists(edge => plan.WayOf(edge) == Way.Highway);
        double reach = hasHighway ? LongestLink : Math.Clamp(part.Sum(plan.Length) / 2, ShortLink, LongestLink);
        bool IsOther(int vertex) => owners[vertex] != own && owners[vertex] != 0;
        List<(int From, int To)> Options(double within) => [.. part.Select(plan.From).Distinct()
            .Select(from => (From: from, To: index.Nearest(plan.Point(from), within, IsOther)))
            .Where(option => option.To >= 0)
            .OrderBy(option => plan.Point(option.From).DistanceTo(plan.Point(option.To)))];

        // The wider search is made only if no short link will do.
        foreach (var (from, to) in Options(ShortLink).Concat(Enumerable.Repeat(reach, 1).SelectMany(Options)))
        {
            if (Route(plan.Point(from), plan.Point(to)) is not { } route)
                continue;
            Connect(from, route, to, Way.Collector);
            return owners[to];
        }
        if (!hasHighway)
            return null;

        // A highway is never given up, and it can be cut through what is too steep for a street. Local streets give way.
        var (start, end) = HighwayLink(part, index, IsOther);
        Vec2 first = plan.Point(start), last = plan.Point(end), heading = (last - first).Unit;
        for (var at = first - heading; (last - at).Dot(heading) > 0 && plan.Cast(at, last + heading) is var (edge, met); at = met)
            CloseIfLocal(edge);
        foreach (int vertex in (ReadOnlySpan<int>)[start, end])
        {
            foreach (int arm in plan.ArmsOf(vertex))
                CloseIfLocal(arm);
        }
        Connect(start, Polyline.Resample([first, last], 40)[1..^1], end, Way.Highway);
        return owners[end];
    }

    /// <summary>The shortest way from a part's highway to a main road of another part, or to any street if none has one.</summary>
    private (int From, int To) HighwayLink(List<int> part, PointIndex index, Func<int, bool> isOther)
    {
        bool IsMain(int vertex) => isOther(vertex)
            && (plan.HasArm(vertex, Way.Highway) || plan.HasArm(vertex, Way.Arterial) || plan.HasArm(vertex, Way.Collector));
        var bounds = site.Ground.Bounds;
        double anywhere = bounds.Width + bounds.Height;
        var accepts = index.Nearest(default, anywhere, IsMain) >= 0 ? IsMain : isOther;
        (int From, int To) shortest = default;
        double least = anywhere;
        foreach (int from in part.Where(edge => plan.WayOf(edge) == Way.Highway).Select(plan.From).Distinct())
        {
            int to = index.Nearest(plan.Point(from), least, accepts);
            if (to < 0)
                continue;
            shortest = (from, to);
            least = plan.Point(from).DistanceTo(plan.Point(to));
        }
        return shortest;
    }

    private void CloseIfLocal(int edge) => plan.SetWay(edge, plan.WayOf(edge) == Way.Local ? Way.Border : plan.WayOf(edge));

    /// <summary>No face is cut after this, so a link may cross other edges; the road network will give it junctions there.</summary>
    private void Connect(int from, Vec2[] between, int to, Way way)
    {
        foreach (int next in between.Select(plan.AddVertex).Append(to))
            from = plan.To(plan.Connect(from, next, way));
    }

    /// <summary>The corners of a street between two points: none if it can go straight, or the ends of a bridge.</summary>
    private Vec2[]? Route(Vec2 from, Vec2 to)
    {
        var ground = site.Ground;

        // Streets that nothing else reaches may end on a highway even in a planned city, but not run through it.
        if (site.IsBarred(from, to, Way.Collector, clearance: -1) || (site.IsPlanned && (IsEntrance(from) || IsEntrance(to))))
            return null;
        if (ground.Allows(from, to, Way.Collector))
            return [];
        var deepest = Polyline.Resample([from, to], 10).MinBy(ground.ShoreAt);
        if (ground.ShoreAt(deepest) > 0 || bridges.Find(deepest, (to - from).Unit, spacings: 0.25) is not var (near, far))
            return null;
        (near, far) = (near.DistanceTo(from) < 10 ? from : near, far.DistanceTo(to) < 10 ? to : far);
        if (!ground.Allows(from, near, Way.Collector) || !ground.Allows(far, to, Way.Collector))
            return null;
        bridges.Add(near, far);
        return [.. new[] { near, far }.Except([from, to])];
    }

    /// <summary>Whether a highway has a junction at a place already.</summary>
    private bool IsEntrance(Vec2 place) =>
        plan.Nearest(place, 0.1) is { } spot && plan.JunctionNear(spot, 1) is not StreetPlan.None and var junction
        && plan.StreetsAt(junction) > 2 && plan.HasArm(junction, Way.Highway);

    private void Abandon(List<int> part, int number, int[] owners)
    {
        foreach (int edge in part)
        {
            plan.SetWay(edge, Way.Border);
            owners[plan.From(edge)] = owners[plan.From(edge)] == number ? 0 : owners[plan.From(edge)];
        }
    }
}
