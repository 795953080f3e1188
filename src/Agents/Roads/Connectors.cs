namespace Cityloom.Agents;

/// <summary>Tertiary connectors, which walk the roads and link places between which the way is too long (section 5.3.2).</summary>
internal sealed class Connectors(Town town, StreetBuilder builder)
{
    /// <summary>The paper's r_c, in patches.</summary>
    private const int Reach = 14;

    /// <summary>The paper's c_ratio: a way that is so many times the straight line is too long.</summary>
    private const double Detour = 2.8;

    private const int StepsInAYear = 24;
    private const int Backtracks = 3;

    private readonly Streets streets = new(town);
    private readonly NetworkSearch search = new(town);
    private readonly List<int> path = [];
    private readonly List<int> choices = [];

    public void Work(ref RoadDeveloper developer)
    {
        if ((developer.Idle++ > 0 || town[developer.Patch].Road == Paving.None) && !Relocate(ref developer))
            return;
        for (int step = 0, previous = -1; step < StepsInAYear; step++)
        {
            int here = developer.Patch;
            bool isDeadEnd = streets.DegreeOf(here) == 1;
            for (int tries = isDeadEnd ? 6 : 1; tries > 0 && town.IsNearTown(here); tries--)
            {
                if (Destination(here, isDeadEnd) is { } goal && IsDetour(here, goal) && Walk(here, goal)
                    && (path[^1] == goal || IsDetour(here, path[^1])) && builder.TryStreet(path) is not null)
                {
                    developer.Idle = 0;
                    return;
                }
            }
            (previous, developer.Patch) = (here, Onward(here, previous));
        }
    }

    private bool Relocate(ref RoadDeveloper developer)
    {
        var pool = town.OpenSites.Count > 0 && town.Random.Chance(0.7) ? town.OpenSites : town.Built;
        int road = pool.Count > 0 ? town.RoadBeside(pool.Draw(town.Random)) : -1;
        developer.Patch = road < 0 ? developer.Patch : road;
        return road >= 0;
    }

    private int Onward(int here, int previous)
    {
        choices.Clear();
        foreach (int next in streets.LinksOf(here))
        {
            if (next != previous && town[next].Road != Paving.Highway)
                choices.Add(next);
        }
        return choices.Count > 0 ? choices[town.Random.Below(choices.Count)] : previous < 0 ? here : previous;
    }

    /// <summary>The first road in a direction drawn at random, about square to this road or straight on from its end.</summary>
    private int? Destination(int start, bool isDeadEnd)
    {
        var (random, grid, land) = (town.Random, town.Steering.GridAt(start), town.Land);
        double turn = isDeadEnd && random.Chance(0.6) ? 0 : random.Below(2) * Math.PI - Math.PI / 2;
        var direction = streets.HeadingAt(start).Turned(turn + 0.2 * random.NextBell());
        direction = grid.IsOrganic ? direction : grid.AxisNear(direction);
        for (double distance = 1.5; distance <= Reach; distance += 0.5)
        {
            int patch = land.PatchAt(streets.PointOf(start) + direction * (distance * Land.PatchMetres));
            if (distance >= 2.5 && town.ToRoad[patch] <= 1)
                return town[patch].Road != Paving.None ? patch : town.RoadBeside(patch) is >= 0 and var road ? road : null;
            if (land[patch] != Ground.Buildable || (distance >= 2.5 && !builder.HasRoom(patch)))
                return null;
        }
        return null;
    }

    /// <summary>Whether the way along the roads is too long, or leaves the connector's radius.</summary>
    private bool IsDetour(int from, int to) =>
        search.Nearest(from, Detour * town.Land.Distance(from, to), patch => patch == to, radius: Reach + 2) is null;

    /// <summary>Figure 13: toward the goal by the cheapest neighbour, until any road is reached, and back a step at a dead end.</summary>
    private bool Walk(int start, int goal)
    {
        var barred = new List<int>();
        path.Clear();
        path.Add(start);
        while (path.Count == 1 || town[path[^1]].Road == Paving.None)
        {
            int here = path[^1];
            choices.Clear();
            choices.AddRange(town.Land.Steps.Select(step => here + step).Where(next =>
                !path.Contains(next) && !barred.Contains(next) && (town[next].Road == Paving.None || path.Count > 2)
                    && builder.MayStep(here, next)));
            if (choices.Count > 0 && path.Count < 2 * Reach)
            {
                path.Add(choices.Contains(goal) ? goal : Cheapest(goal));
                continue;
            }
            if (path.Count == 1 || barred.Count == Backtracks)
                return false;
            barred.Add(here);
            path.RemoveAt(path.Count - 1);
        }
        return true;
    }

    /// <summary>The paper's c_tc.</summary>
    private int Cheapest(int goal) => Costs.Cheapest(
        choices,
        (0.2, patch => town.Around(patch).Roads),
        (-0.1, patch => town.ToRoad[patch]),
        (1, patch => town.Land.Distance(patch, goal)),
        (0.04, patch => Math.Abs(town.Land.Heights[patch] - town.Land.Heights[goal])));
}
