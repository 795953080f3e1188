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

    /// <summary>The shortest crossing of a river that lies between here and a goal, unless it is too long or near another bridge.</summary>
    public List<Node>? Toward(Node here, Vec2 goal)
    {
        var across = land.TowardWater(here.Patch);
        if (land.ToWater[here.Patch] > Land.Radius + 1 || across.Dot((goal - here.Point).Unit) < 0.35
            || town.Hubs.Exists(hub => land.ToWater[hub] < 2 && land.Distance(hub, here.Patch) < Spacing))
        {
            return null;
        }
        return Enumerable.Range(-2, 5).Select(i => Crossing(here, across.Turned(i * Skew))).OfType<List<Node>>()
            .Where(nodes => nodes[^1].Point.DistanceTo(goal) < here.Point.DistanceTo(goal) - 1)
            .MinBy(nodes => nodes[^1].Point.DistanceTo(here.Point));
    }

    private List<Node>? Crossing(Node from, Vec2 direction)
    {
        var nodes = Tracing.Trace(land, [land.CentreOf(from.Patch), from.Point + direction * (Longest * Land.PatchMetres)]);
        bool isOver = false;
        for (int i = 1; i < nodes.Count && land[nodes[i].Patch] != Ground.Blocked && !town.Steering.Reserved[nodes[i].Patch]; i++)
        {
            isOver |= land[nodes[i].Patch] == Ground.River;
            if (town[nodes[i].Patch].Road != Paving.None)
                return isOver && land[nodes[i].Patch] != Ground.River
                    ? [.. nodes[1..i], new Node(nodes[i].Patch, streets.PointOf(nodes[i].Patch))]
                    : null;
            if (isOver && land.ToWater[nodes[i].Patch] > 3)
                return nodes[1..(i + 1)];
        }
        return null;
    }
}
