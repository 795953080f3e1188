namespace Cityloom.Agents;

/// <summary>Finds the way for a primary road, patch by patch in the town and ray by ray in the country (figure 14).</summary>
internal sealed class PrimaryRoute(Town town)
{
    /// <summary>The half angle of the view slice.</summary>
    private const double Slice = Math.PI / 8;

    /// <summary>Ours: the cosine of the sharpest turn from one ray to the next on a slope, 70 degrees, against zigzags.</summary>
    private const double SharpestTurn = 0.34;

    /// <summary>Ground whose heights vary by less, in square metres, counts as level.</summary>
    private const double LevelVariance = 0.15;

    /// <summary>Ours: the weight of turning in the town, without which a road across a grid would be a flight of steps.</summary>
    private const double Turning = 0.9;

    /// <summary>Ours: the line that a road keeps to sways by so many metres, or on level ground it would be ruled.</summary>
    private const double Sway = 45;

    private readonly Streets streets = new(town);
    private readonly Bridges bridges = new(town);
    private readonly Land land = town.Land;

    public Vec2 EdgeToward(Vec2 from, Vec2 direction)
    {
        while (land.IsOnMap(from + direction))
            from += direction;
        return from;
    }

    /// <summary>
    /// The way from a road patch until a primary road, the goal or the edge. One that is cut short stops at its last street.
    /// </summary>
    public List<Node> Find(int start, Vec2 goal, Vec2 heading, bool keepsLooseEnd = false)
    {
        List<Node> way = [new(start, streets.PointOf(start))];
        var line = new Course(way[0].Point, goal, town.Settings.Streets == "grid" ? 0 : Sway, town.Random.NextAngle());
        while (way[^1].Point.DistanceTo(goal) > Land.Radius * Land.PatchMetres || town[way[^1].Patch].Road == Paving.Tertiary
            || IsUrban(way[^1], heading))
        {
            var here = way[^1];
            var next = (bridges.AreDue(here, goal) ? bridges.Toward(way, goal) : null)
                ?? (IsUrban(here, heading) ? UrbanStep(way, heading, goal, line) : RuralStep(way, heading, goal, line))
                ?? bridges.Toward(way, goal);
            if (next is null)
                return keepsLooseEnd ? way : way[..(way.FindLastIndex(node => town[node.Patch].Road != Paving.None) + 1)];
            way.AddRange(next);
            if (town[way[^1].Patch].Road == Paving.Primary && land.Distance(start, way[^1].Patch) > 2)
                return way;
            heading = heading.Toward((way[^1].Point - here.Point).Unit, next.Count > 1 ? 1 : 0.35).Unit;
        }
        way.AddRange(Ray(way[^1], (goal - way[^1].Point).Unit, way[^1].Point.DistanceTo(goal) / Land.PatchMetres) ?? []);
        return way;
    }

    private bool IsUrban(Node here, Vec2 heading) => Land.CircleCells.Where((cell, i) =>
        new Vec2(cell.X, cell.Y).Unit.Dot(heading) >= Math.Cos(Slice)
        && town[here.Patch + land.Circle[i]] is { Parcel: not 0 } or { Road: Paving.Tertiary }).Any();

    private bool IsPassable(Node from, Node to)
    {
        bool isOpen = (town[to.Patch].Road != Paving.None && land[to.Patch] != Ground.River)
            || (land[to.Patch] >= Ground.Rough && !town.Steering.Reserved[to.Patch]);
        return isOpen && land.Grades.IsGentle(from.Point, to.Point, Grades.SteepestPrimary);
    }

    /// <summary>The paper's ζ: heading for water that is near.</summary>
    private double TowardWater(int patch, Vec2 heading) => land.ToWater[patch] > Land.Radius
        ? 0
        : Math.Pow(Math.Max(0, heading.Dot(land.TowardWater(patch))) / (1 + Math.Max(0, land.ToWater[patch])), 2);

    /// <summary>The paper's c_pu, among the neighbours that are nearer the goal.</summary>
    private List<Node>? UrbanStep(List<Node> way, Vec2 heading, Vec2 goal, Course line)
    {
        var here = way[^1];
        bool IsRoad(int patch) => town[patch].Road != Paving.None;
        Vec2 Direction(Node node) => (node.Point - here.Point).Unit;
        List<Node> choices = [.. land.Steps.Select(step => here.Patch + step)
            .Where(next => !IsRoad(here.Patch) || !IsRoad(next) || streets.AreLinked(here.Patch, next))
            .Select(next => new Node(next, IsRoad(next) ? streets.PointOf(next) : land.CentreOf(next)))
            .Where(next => IsPassable(here, next) && next.Point.DistanceTo(goal) < here.Point.DistanceTo(goal) - 1)];

        // A way across lots is smoothed later, but one along the streets keeps their corners.
        var backward = way.TakeLast(Corners.ShortestLeg + 1).Reverse();
        List<Vec2> followed = [.. backward.TakeWhile(node => IsRoad(node.Patch)).Select(node => node.Point)];
        choices.RemoveAll(next => IsRoad(next.Patch) && Corners.AreJagged(land, [next.Point, .. followed]));
        return choices.Count == 0 ? null :
        [
            Costs.Cheapest(
                choices,
                (0.3, next => next.Point.DistanceTo(goal)),
                (0.2, next => line.DistanceTo(next.Point)),
                (1, next => IsRoad(next.Patch) ? 0 : 1),
                (0.1, next => town.IsOnBoundary(next.Patch) ? 0 : 1),
                (1, next => town.ToPrimary[next.Patch]),
                (3, next => IsRoad(next.Patch) ? 0 : TowardWater(next.Patch, Direction(next))),
                (Turning, next => 1 - heading.Dot(Direction(next)))),
        ];
    }

    /// <summary>The paper's c_pr, among the rays of the view slice, which widens while none of them gets nearer the goal.</summary>
    private List<Node>? RuralStep(List<Node> way, Vec2 heading, Vec2 goal, Course line)
    {
        var here = way[^1];
        var arriving = (here.Point - way[Math.Max(0, way.Count - Land.Radius)].Point).Unit;
        bool turnsFreely = way.Count == 1 || !land.Grades.IsOnSlope(here.Point);
        foreach (var (width, progress) in (ReadOnlySpan<(double, double)>)[(Slice, 0.85), (2 * Slice, 0.6), (5 * Slice, 0.05)])
        {
            List<List<Node>> rays = [.. Enumerable.Range(-4, 9).Select(i => heading.Turned(i * width / 4))
                .Where(direction => direction.Dot((goal - here.Point).Unit) > progress)
                .Where(direction => turnsFreely || direction.Dot(arriving) > SharpestTurn)
                .Select(direction => Ray(here, direction, Land.Radius)).OfType<List<Node>>()
                .Where(ray => ray[^1].Point.DistanceTo(goal) < here.Point.DistanceTo(goal) - 1)];
            if (rays.Count == 0)
                continue;
            return Costs.Cheapest(
                rays,
                (0.3, ray => LevelVariance + Variance(here, ray)),
                (0.5, ray => ray.Count(node => town[node.Patch].Road == Paving.None) / (double)ray.Count),
                (0.1, ray => ray[^1].Point.DistanceTo(goal)),
                (0.2, ray => line.DistanceTo(ray[^1].Point) + Land.PatchMetres),
                (1, ray => town.ToPrimary[ray[^1].Patch] + Land.Radius * Land.PatchMetres),
                (3, ray => TowardWater(ray[^1].Patch, (ray[^1].Point - here.Point).Unit)));
        }
        return null;
    }

    private double Variance(Node here, List<Node> ray)
    {
        double[] heights = [.. ray.Prepend(here).Select(node => (double)land.Heights[node.Patch])];
        double mean = heights.Average();
        return heights.Average(height => (height - mean) * (height - mean));
    }

    /// <summary>So many patches ahead, or as far as the first road; null if anything is in the way.</summary>
    private List<Node>? Ray(Node from, Vec2 direction, double length)
    {
        var nodes = Tracing.Trace(land, [from.Point, from.Point + direction * (length * Land.PatchMetres)]);
        if (nodes[0].Patch != from.Patch)
            nodes.Insert(0, from);
        for (int i = 1; i < nodes.Count; i++)
        {
            if (!IsPassable(nodes[i - 1], nodes[i]) || land.Distance(nodes[i - 1].Patch, nodes[i].Patch) > 1.5)
                return null;
            if (town[nodes[i].Patch].Road != Paving.None && (i > 1 || town[from.Patch].Road == Paving.None))
                return [.. nodes[1..i], new Node(nodes[i].Patch, streets.PointOf(nodes[i].Patch))];
        }
        return nodes.Count > 1 ? nodes[1..] : null;
    }

    /// <summary>The line that a road keeps to, which sways less and less toward its ends.</summary>
    private readonly record struct Course(Vec2 From, Vec2 To, double Sway, double Phase)
    {
        public double DistanceTo(Vec2 point)
        {
            var heading = (To - From).Unit;
            double along = heading.Dot(point - From);
            double freedom = Math.Clamp(Math.Min(along, heading.Dot(To - point)) / (10 * Sway + 1), 0, 1);
            double aside = Math.Sin(along / 330 + Phase) + 0.4 * Math.Sin(along / 140 + 3 * Phase);
            return Math.Abs(heading.Cross(point - From) - Sway * freedom * aside);
        }
    }
}
