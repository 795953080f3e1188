namespace Cityloom.Agents;

/// <summary>Finds where a primary road may cross a river.</summary>
internal sealed class Bridges(Town town)
{
    // In patches.
    private const double Longest = 55;
    private const double Spacing = 33;

    /// <summary>Crossings are tried square to the bank, and turned by one and two times this angle.</summary>
    private const double Skew = Math.PI / 16;

    private readonly Streets streets = new(town);
    private readonly Land land = town.Land;

    /// <summary>Whether a place is on a bank with its goal beyond the river, and not just beyond a bend of it.</summary>
    public bool AreDue(Node here, Vec2 goal) => land.ToWater[here.Patch] <= Land.Radius + 1
        && Tracing.Trace(land, [here.Point, goal]) is var line
        && line.Zip(line.Skip(1)).Count(step => !IsWet(step.First.Patch) && IsWet(step.Second.Patch)) % 2 == 1;

    /// <summary>The shortest crossing of a river between a way's end and its goal, unless it is too long or near another bridge.</summary>
    public List<Node>? Toward(List<Node> way, Vec2 goal)
    {
        var (here, across) = (way[^1], land.TowardWater(way[^1].Patch));
        if (land.ToWater[here.Patch] > Land.Radius + 1 || across.Dot((goal - here.Point).Unit) < 0.35)
            return null;
        if (town.Hubs.Concat(way.Select(node => node.Patch).Where(IsWet))
            .Any(other => land.ToWater[other] < 2 && land.Distance(other, here.Patch) < Spacing))
        {
            return null;
        }
        return Enumerable.Range(-2, 5).Select(i => Crossing(here, across.Turned(i * Skew))).OfType<List<Node>>()
            .Where(nodes => nodes[^1].Point.DistanceTo(goal) < here.Point.DistanceTo(goal) - 1)
            .Where(nodes => land.Grades.IsGentle([here.Point, .. nodes.Select(node => node.Point)], Grades.SteepestPrimary))
            .MinBy(nodes => nodes[^1].Point.DistanceTo(here.Point));
    }

    /// <summary>Whether a stretch of road ends on land, and meets no other road and not itself while it is over water.</summary>
    public bool AreClear(List<Node> stretch) => !IsWet(stretch[0].Patch) && !IsWet(stretch[^1].Patch)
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
            if (isOver && land.ToWater[nodes[i].Patch] > 3)
                return nodes[1..(i + 1)];
        }
        return null;
    }
}
