namespace Cityloom.Agents;

/// <summary>Finds the way for a primary road, patch by patch in the town and ray by ray in the country (figure 14).</summary>
internal sealed class PrimaryRoute(Town town)
{
    /// <summary>The half angle of the view slice, in radians.</summary>
    private const double Slice = Math.PI / 8;

    /// <summary>The rays to each side of the heading. From 2 to 8.</summary>
    private const int RaysEachSide = 4;

    /// <summary>Not in the paper: the cosine of the sharpest turn from one ray to the next on a slope, 70 degrees.</summary>
    private const double SharpestTurn = 0.34;

    /// <summary>Ground whose heights vary by less, in square metres, counts as level. From 0.05 to 1.</summary>
    private const double LevelVariance = 0.15;

    /// <summary>Not in the paper: how far a road's course sways, in metres, so that it is not dead straight. From 0 to 100.</summary>
    private const double Sway = 45;

    /// <summary>The share by which the heading turns toward a step of one patch. From 0.1 to 1.</summary>
    private const double HeadingBlend = 0.35;

    /// <summary>A way does not end on a primary road within this many patches of its start.</summary>
    private const double StartPatches = 2;

    /// <summary>The least by which each step must come nearer to the goal, in metres.</summary>
    private const double LeastProgress = 1;

    /// <summary>The slices that are tried in turn: the half angle, and the least cosine of a ray's angle from the goal.</summary>
    private static readonly (double HalfAngle, double LeastAlignment)[] Slices = [(Slice, 0.85), (2 * Slice, 0.6), (5 * Slice, 0.05)];

    private readonly Streets streets = new(town);
    private readonly CrossingFinder crossings = new(town);
    private readonly Land land = town.Land;

    /// <summary>Whether a step from one node to the next makes progress toward a goal.</summary>
    public static bool IsNearer(Node next, Node here, Vec2 goal) =>
        next.Point.DistanceTo(goal) < here.Point.DistanceTo(goal) - LeastProgress;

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
        var line = new Course(way[0].Point, goal, town.Settings.Streets == StreetStyle.Grid ? 0 : Sway, town.Random.NextAngle());
        while (way[^1].Point.DistanceTo(goal) > Land.Radius * Land.PatchMetres || town[way[^1].Patch].Road == Paving.Tertiary
            || IsUrban(way[^1], heading))
        {
            var here = way[^1];
            var next = NextStep(way, heading, goal, line);
            if (next is null)
                return keepsLooseEnd ? way : way[..(way.FindLastIndex(node => town[node.Patch].Road != Paving.None) + 1)];
            way.AddRange(next);
            if (town[way[^1].Patch].Road == Paving.Primary && land.Distance(start, way[^1].Patch) > StartPatches)
                return way;
            heading = heading.Toward((way[^1].Point - here.Point).Unit, next.Count > 1 ? 1 : HeadingBlend).Unit;
        }
        way.AddRange(Ray(way[^1], (goal - way[^1].Point).Unit, way[^1].Point.DistanceTo(goal) / Land.PatchMetres) ?? []);
        return way;
    }

    /// <summary>A bridge if the goal lies beyond a river; else a step over land; else a bridge as the last way on.</summary>
    private List<Node>? NextStep(List<Node> way, Vec2 heading, Vec2 goal, Course line)
    {
        var here = way[^1];
        if (crossings.IsNeeded(here, goal) && crossings.Toward(way, goal) is { } bridge)
            return bridge;
        var overLand = IsUrban(here, heading) ? UrbanStep(way, heading, goal, line) : RuralStep(way, heading, goal, line);
        return overLand ?? crossings.Toward(way, goal);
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
            .Where(next => IsPassable(here, next) && IsNearer(next, here, goal))];

        // A way across lots is smoothed later, but one along the streets keeps their corners.
        var backward = way.TakeLast(Corners.ShortestLeg + 1).Reverse();
        List<Vec2> followed = [.. backward.TakeWhile(node => IsRoad(node.Patch)).Select(node => node.Point)];
        choices.RemoveAll(next => IsRoad(next.Patch) && Corners.AreJagged(land, [next.Point, .. followed]));
        return choices.Count == 0 ? null :
        [
            Costs.Cheapest(
                choices,
                (UrbanWeights.FromGoal, next => next.Point.DistanceTo(goal)),
                (UrbanWeights.FromCourse, next => line.DistanceTo(next.Point)),
                (UrbanWeights.NewRoad, next => IsRoad(next.Patch) ? 0 : 1),
                (UrbanWeights.ThroughParcel, next => town.IsOnBoundary(next.Patch) ? 0 : 1),
                (UrbanWeights.FromPrimary, next => town.ToPrimary[next.Patch]),
                (UrbanWeights.TowardWater, next => IsRoad(next.Patch) ? 0 : TowardWater(next.Patch, Direction(next))),
                (UrbanWeights.Turning, next => 1 - heading.Dot(Direction(next)))),
        ];
    }

    /// <summary>The paper's c_pr, among the rays of the view slice, which widens while none of them gets nearer the goal.</summary>
    private List<Node>? RuralStep(List<Node> way, Vec2 heading, Vec2 goal, Course line)
    {
        var here = way[^1];
        var arriving = (here.Point - way[Math.Max(0, way.Count - Land.Radius)].Point).Unit;
        bool turnsFreely = way.Count == 1 || !land.Grades.IsOnSlope(here.Point);
        foreach (var (halfAngle, leastAlignment) in Slices)
        {
            List<List<Node>> rays = [.. Enumerable.Range(-RaysEachSide, 2 * RaysEachSide + 1)
                .Select(i => heading.Turned(i * halfAngle / RaysEachSide))
                .Where(direction => direction.Dot((goal - here.Point).Unit) > leastAlignment)
                .Where(direction => turnsFreely || direction.Dot(arriving) > SharpestTurn)
                .Select(direction => Ray(here, direction, Land.Radius)).OfType<List<Node>>()
                .Where(ray => IsNearer(ray[^1], here, goal))];
            if (rays.Count == 0)
                continue;
            return Costs.Cheapest(
                rays,
                (RuralWeights.Unevenness, ray => LevelVariance + Variance(here, ray)),
                (RuralWeights.NewRoad, ray => ray.Count(node => town[node.Patch].Road == Paving.None) / (double)ray.Count),
                (RuralWeights.FromGoal, ray => ray[^1].Point.DistanceTo(goal)),
                (RuralWeights.FromCourse, ray => line.DistanceTo(ray[^1].Point) + Land.PatchMetres),
                (RuralWeights.FromPrimary, ray => town.ToPrimary[ray[^1].Patch] + Land.Radius * Land.PatchMetres),
                (RuralWeights.TowardWater, ray => TowardWater(ray[^1].Patch, (ray[^1].Point - here.Point).Unit)));
        }
        return null;
    }

    private double Variance(Node here, List<Node> ray)
    {
        double[] heights = [.. ray.Prepend(here).Select(node => (double)land.Heights[node.Patch])];
        double mean = heights.Average();
        return heights.Average(height => (height - mean) * (height - mean));
    }

    /// <summary>The nodes ahead for a length in patches, or as far as the first road; null if anything is in the way.</summary>
    private List<Node>? Ray(Node from, Vec2 direction, double length)
    {
        var nodes = Tracing.Trace(land, [from.Point, from.Point + direction * (length * Land.PatchMetres)]);
        if (nodes[0].Patch != from.Patch)
            nodes.Insert(0, from);
        for (int i = 1; i < nodes.Count; i++)
        {
            if (!IsPassable(nodes[i - 1], nodes[i]) || land.Distance(nodes[i - 1].Patch, nodes[i].Patch) > Land.NeighbourReach)
                return null;
            if (town[nodes[i].Patch].Road != Paving.None && (i > 1 || town[from.Patch].Road == Paving.None))
                return [.. nodes[1..i], new Node(nodes[i].Patch, streets.PointOf(nodes[i].Patch))];
        }
        return nodes.Count > 1 ? nodes[1..] : null;
    }

    /// <summary>The weights of a step's cost in the town. Each measure is scaled to at most 1, so weights run from 0 to about 3.</summary>
    private static class UrbanWeights
    {
        public const double FromGoal = 0.3;
        public const double FromCourse = 0.2;
        public const double NewRoad = 1;
        public const double ThroughParcel = 0.1;
        public const double FromPrimary = 1;
        public const double TowardWater = 3;

        /// <summary>Not in the paper. Without it, a road across a grid would turn at every corner.</summary>
        public const double Turning = 0.9;
    }

    /// <summary>The weights of a ray's cost in the country, on the same scale.</summary>
    private static class RuralWeights
    {
        public const double Unevenness = 0.3;
        public const double NewRoad = 0.5;
        public const double FromGoal = 0.1;
        public const double FromCourse = 0.2;
        public const double FromPrimary = 1;
        public const double TowardWater = 3;
    }

    /// <summary>The line that a road keeps to, which sways less and less toward its ends.</summary>
    private readonly record struct Course(Vec2 From, Vec2 To, double Sway, double Phase)
    {
        /// <summary>The sway is full at this many times its size from the ends. From 5 to 20.</summary>
        private const double FadeLength = 10;

        /// <summary>The metres along the road for each radian of the long wave and of the short one. From 100 to 500.</summary>
        private const double LongWaveMetres = 330;
        private const double ShortWaveMetres = 140;

        /// <summary>The height of the short wave, as a share of the long one's. From 0 to 1.</summary>
        private const double ShortWaveShare = 0.4;

        public double DistanceTo(Vec2 point)
        {
            var heading = (To - From).Unit;
            double along = heading.Dot(point - From);
            double freedom = Math.Clamp(Math.Min(along, heading.Dot(To - point)) / (FadeLength * Sway + 1), 0, 1);
            double aside = Math.Sin(along / LongWaveMetres + Phase) + ShortWaveShare * Math.Sin(along / ShortWaveMetres + 3 * Phase);
            return Math.Abs(heading.Cross(point - From) - Sway * freedom * aside);
        }
    }
}
