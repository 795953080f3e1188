namespace Cityloom.Agents;

/// <summary>Tertiary connectors, which walk the roads and link places between which the way is too long (section 5.3.2).</summary>
internal sealed class Connectors(Town town, StreetBuilder builder)
{
    /// <summary>How far a connector looks for another road, in patches (the paper's r_c). From 8 to 25.</summary>
    private const int Reach = 14;

    /// <summary>How far from the connector the existing way is searched, in patches. A little more than the reach.</summary>
    private const int SearchRadius = Reach + 2;

    /// <summary>A way is too long at this many times the straight line (the paper's c_ratio). From 1.5 to 5.</summary>
    private const double Detour = 2.8;

    /// <summary>The patches that a connector walks in a year. From 10 to 50.</summary>
    private const int StepsInAYear = 24;

    /// <summary>The most steps back while it looks for a path. From 0 to 10.</summary>
    private const int Backtracks = 3;

    /// <summary>The directions that it tries from a dead end. Elsewhere it tries one. From 1 to 10.</summary>
    private const int DeadEndTries = 6;

    /// <summary>The chance that it looks straight on from a dead end, and not to a side. From 0 to 1.</summary>
    private const double StraightOnChance = 0.6;

    /// <summary>The standard deviation of the direction in which it looks, in radians. From 0 to 0.4.</summary>
    private const double DirectionSpread = 0.2;

    /// <summary>The chance that it moves to an empty site, and not to a parcel. From 0 to 1.</summary>
    private const double EmptySiteChance = 0.7;

    /// <summary>Where it starts to probe along that direction, and the distance between probes, in patches.</summary>
    private const double FirstProbe = 1.5;
    private const double ProbeStep = 0.5;

    /// <summary>Within this many patches, a probe is still beside the connector's own road.</summary>
    private const double OwnRoadReach = 2.5;

    // The weights of a step's cost, beside 1 for the distance to the goal. Each from -0.5 to 0.5; a negative one is a reward.
    private const double RoadDensityWeight = 0.2;
    private const double RoadDistanceWeight = -0.1;
    private const double HeightWeight = 0.04;

    private readonly Streets streets = new(town);
    private readonly NetworkSearch search = new(town);
    private readonly List<int> path = [];
    private readonly List<int> choices = [];

    public void Work(ref RoadDeveloper developer)
    {
        bool mustMove = developer.Idle > 0 || town[developer.Patch].Road == Paving.None;
        developer.Idle++;
        if (mustMove && !Relocate(ref developer))
            return;
        for (int step = 0, previous = -1; step < StepsInAYear; step++)
        {
            int here = developer.Patch;
            bool isDeadEnd = streets.DegreeOf(here) == 1;
            for (int tries = isDeadEnd ? DeadEndTries : 1; tries > 0 && town.IsNearTown(here); tries--)
            {
                if (Destination(here, isDeadEnd) is { } goal && IsDetour(here, goal) && Walk(here, goal)
                    && (path[^1] == goal || IsDetour(here, path[^1])) && builder.TryStreet(path) is not null)
                {
                    developer.Idle = 0;
                    return;
                }
            }
            developer.Patch = Onward(here, previous);
            previous = here;
        }
    }

    private bool Relocate(ref RoadDeveloper developer)
    {
        var pool = town.OpenSites.Count > 0 && town.Random.Chance(EmptySiteChance) ? town.OpenSites : town.Built;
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
        var random = town.Random;
        var grid = town.Steering.GridAt(start);
        var land = town.Land;
        double turn = isDeadEnd && random.Chance(StraightOnChance) ? 0 : random.Below(2) * Math.PI - Math.PI / 2;
        var direction = streets.HeadingAt(start).Turned(turn + DirectionSpread * random.NextBell());
        direction = grid.IsOrganic ? direction : grid.AxisNear(direction);
        for (double distance = FirstProbe; distance <= Reach; distance += ProbeStep)
        {
            int patch = land.PatchAt(streets.PointOf(start) + direction * (distance * Land.PatchMetres));
            if (distance >= OwnRoadReach && town.ToRoad[patch] <= 1)
            {
                int road = town[patch].Road != Paving.None ? patch : town.RoadBeside(patch);
                return road >= 0 ? road : null;
            }
            if (land[patch] != Ground.Buildable || (distance >= OwnRoadReach && !builder.HasRoom(patch)))
                return null;
        }
        return null;
    }

    /// <summary>Whether the way along the roads is too long, or leaves the connector's radius.</summary>
    private bool IsDetour(int from, int to) =>
        search.Nearest(from, Detour * town.Land.Distance(from, to), patch => patch == to, SearchRadius) is null;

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
        (RoadDensityWeight, patch => town.Around(patch).Roads),
        (RoadDistanceWeight, patch => town.ToRoad[patch]),
        (1, patch => town.Land.Distance(patch, goal)),
        (HeightWeight, patch => Math.Abs(town.Land.Heights[patch] - town.Land.Heights[goal])));
}
