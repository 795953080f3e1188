namespace Cityloom.Systems;

/// <summary>Cuts a rebuilding road through the town: straightens a city road, clears what is in its way, and queues the scar.</summary>
internal sealed class Demolition(GrowingTown town)
{
    /// <summary>Streets this near the new centreline are demolished, in metres. From 15 to 40.</summary>
    private const double Swathe = 24;

    /// <summary>How far the cut may lie from the streets that it replaces, in metres. From 100 to 500.</summary>
    private const double Straying = 320;

    /// <summary>The least length of a cut, in metres. From 100 to 400.</summary>
    private const double ShortestCut = 180;

    /// <summary>The greatest distance between two roads that run side by side, in metres. From 80 to 250.</summary>
    private const double Alongside = 140;

    /// <summary>The cosine of the greatest angle between them, 26 degrees.</summary>
    private const double Parallel = 0.9;

    /// <summary>How far ahead or behind a point of the other road may lie, in metres.</summary>
    private const double Abreast = Alongside / 3;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;

    /// <summary>
    /// How far a route runs on from one of its points before it meets a major road or a bridge, if that is far enough to cut.
    /// </summary>
    public int EndOfCut(List<Waypoint> route, int start)
    {
        bool Stands(int i) => route[i].Vertex.Exists && route[i + 1].Vertex.Exists
            && plan.EdgeBetween(route[i].Vertex, route[i + 1].Vertex) is { } edge
            && (map.StreetOn(edge).Major is not null || map.IsBridge(edge));

        int end = start;
        bool MeetsMajorRoad(int i) => route[i].Vertex.Exists && map.MajorArms(route[i].Vertex) > 0;
        while (end < route.Count - 1 && !Stands(end) && (end == start || !MeetsMajorRoad(end)))
            end++;
        return route[start].Point.DistanceTo(route[end].Point) >= ShortestCut && !Doubles(Straightened(route[start..(end + 1)]))
            ? end
            : start;
    }

    /// <summary>A path without the points that it can do without on this ground. Bridgeheads stay.</summary>
    public List<Waypoint> Straightened(List<Waypoint> path)
    {
        var from = path[0].Point;
        var to = path[^1].Point;
        if (path.Count == 2)
            return path;
        var (index, farthest) = path.Index().Skip(1).SkipLast(1)
            .MaxBy(one => one.Item.IsBridgehead ? double.MaxValue : Polyline.DistanceToSegment(one.Item.Point, from, to));
        return !farthest.IsBridgehead && Polyline.DistanceToSegment(farthest.Point, from, to) < Straying
            && town.Ground.Allows(from, to, Way.Local)
            ? [path[0], path[^1]]
            : [.. Straightened(path[..(index + 1)]), .. Straightened(path[index..]).Skip(1)];
    }

    /// <summary>Whether a cut would run beside an arterial, or leave one at a sliver of an angle.</summary>
    public bool Doubles(List<Waypoint> cut)
    {
        var points = Polyline.Resample([.. cut.Select(one => one.Point)], Alongside / 2);
        var near = new List<HalfEdge>();
        return points.Zip(points.Skip(1)).Any(piece =>
        {
            plan.FindEdges(Bounds.Around(piece.First, Alongside), near);
            return piece.First != points[0]
                && near.Exists(edge => plan.WayOf(edge) <= Way.Arterial && RunsBeside(edge, piece.First, piece.Second));
        });
    }

    public void Clear(Vec2[] line)
    {
        var doomed = new SortedSet<HalfEdge>();
        var near = new List<HalfEdge>();
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            plan.FindEdges(Bounds.Of([from, to]).Grown(Swathe), near);
            doomed.UnionWith(near.Where(edge => map.StreetOn(edge).Major is null && !map.IsBridge(edge)
                && Polyline.DistanceBetween(from, to, plan.Start(edge), plan.End(edge)) < Swathe));
        }

        foreach (HalfEdge edge in doomed)
            map.Demolish(edge);
        var halves = doomed.SelectMany(edge => new[] { edge, edge.Twin });
        foreach (HalfEdge half in halves.Where(half => plan.StreetsAt(plan.From(half)) > 0))
        {
            map.CrossingAt(plan.From(half)).Scar = plan.Direction(half);
            town.Frontier.AddScar(plan.From(half));
        }
    }

    private bool RunsBeside(HalfEdge edge, Vec2 from, Vec2 to)
    {
        var along = plan.Direction(edge);
        var offset = plan.Start(edge) - from;
        return Math.Abs(along.Dot((to - from).Unit)) > Parallel && offset.Length < Alongside && Math.Abs(offset.Dot(along)) < Abreast;
    }
}
