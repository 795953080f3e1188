namespace Cityloom.Agents;

/// <summary>Finds where a primary road may cross a river.</summary>
internal sealed class CrossingFinder(Town town)
{
    /// <summary>The longest bridge, in patches. From 20 to 80.</summary>
    private const double Longest = 55;

    /// <summary>The least distance between bridges, in patches. From 15 to 80.</summary>
    private const double Spacing = 33;

    /// <summary>A bridge may start within this many patches of the water.</summary>
    private const int StartReach = Land.Radius + 1;

    /// <summary>A bridge ends on the first patch that is more than this many patches from the water. From 2 to 5.</summary>
    private const int LandingPatches = 3;

    /// <summary>A hub less than this many patches from the water is the end of a bridge.</summary>
    private const int BridgeheadPatches = 2;

    /// <summary>The cosine of the widest angle between the way to the water and the way to the goal, 70 degrees. From 0 to 0.7.</summary>
    private const double LeastAlignment = 0.35;

    /// <summary>The angle between the crossings that are tried, in radians, and their number to each side of the square one.</summary>
    private const double Skew = Math.PI / 16;
    private const int SkewsEachSide = 2;

    private readonly Streets streets = new(town);
    private readonly Land land = town.Land;

    /// <summary>Whether a place is on a bank with its goal beyond the river, and not just beyond a bend of it.</summary>
    public bool IsNeeded(Node here, Vec2 goal)
    {
        if (land.ToWater[here.Patch] > StartReach)
            return false;
        var line = Tracing.Trace(land, [here.Point, goal]);
        int crossings = line.Zip(line.Skip(1)).Count(step => !IsWet(step.First.Patch) && IsWet(step.Second.Patch));
        return crossings % 2 == 1;
    }

    /// <summary>The shortest crossing of a river between a way's end and its goal, unless it is too long or near another bridge.</summary>
    public List<Node>? Toward(List<Node> way, Vec2 goal)
    {
        var here = way[^1];
        var across = land.TowardWater(here.Patch);
        if (land.ToWater[here.Patch] > StartReach || across.Dot((goal - here.Point).Unit) < LeastAlignment)
            return null;
        if (town.Hubs.Concat(way.Select(node => node.Patch).Where(IsWet))
            .Any(other => land.ToWater[other] < BridgeheadPatches && land.Distance(other, here.Patch) < Spacing))
        {
            return null;
        }
        return Enumerable.Range(-SkewsEachSide, 2 * SkewsEachSide + 1)
            .Select(i => Crossing(here, across.Turned(i * Skew))).OfType<List<Node>>()
            .Where(nodes => PrimaryRoute.IsNearer(nodes[^1], here, goal))
            .Where(nodes => land.Grades.IsGentle([here.Point, .. nodes.Select(node => node.Point)], Grades.SteepestPrimary))
            .MinBy(nodes => nodes[^1].Point.DistanceTo(here.Point));
    }

    /// <summary>Whether a stretch of road ends on land, and meets no other road and not itself while it is over water.</summary>
    public bool IsClear(List<Node> stretch) => !IsWet(stretch[0].Patch) && !IsWet(stretch[^1].Patch)
        && stretch.Select(node => node.Patch).Where(IsWet).CountBy(patch => patch).All(wet => wet.Value == 1
            && land.Steps.Append(0).All(step => !IsWet(wet.Key + step) || town[wet.Key + step].Road == Paving.None));

    private bool IsWet(int patch) => land[patch] == Ground.River;

    private List<Node>? Crossing(Node from, Vec2 direction)
    {
        var nodes = Tracing.Trace(land, [land.CentreOf(from.Patch), from.Point + direction * (Longest * Land.PatchMetres)]);
        bool isOver = false;
        for (int i = 1; i < nodes.Count && land[nodes[i].Patch] != Ground.Blocked && !town.Steering.Reserved[nodes[i].Patch]; i++)
        {
            isOver |= IsWet(nodes[i].Patch);
            if (town[nodes[i].Patch].Road != Paving.None)
                return isOver && !IsWet(nodes[i].Patch)
                    ? [.. nodes[1..i], new Node(nodes[i].Patch, streets.PointOf(nodes[i].Patch))]
                    : null;
            if (isOver && land.ToWater[nodes[i].Patch] > LandingPatches)
                return nodes[1..(i + 1)];
        }
        return null;
    }
}
