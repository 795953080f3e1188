namespace Cityloom.Agents;

/// <summary>Primary road developers, which find streets that are far from a main road and run one through them (section 5.3.3).</summary>
internal sealed class PrimaryDevelopers(Town town, PrimaryBuilder builder)
{
    /// <summary>A street this many patches along the roads from a primary road needs one (the paper's d_minp). From 30 to 80.</summary>
    private const double NeedsPrimary = 46;

    /// <summary>It must also be this many patches from one in a straight line. From 20 to 46.</summary>
    private const double Apart = 34;

    /// <summary>The longest way to a primary road that is searched, in patches.</summary>
    private const double SearchReach = 4 * NeedsPrimary;

    /// <summary>The patches that a developer walks in a year. From 10 to 60.</summary>
    private const int StepsInAYear = 30;

    /// <summary>After more than this many idle years, a developer moves far. From 0 to 5.</summary>
    private const int Patience = 1;

    /// <summary>It then moves to the farthest from a primary road of this many random parcels. From 1 to 20.</summary>
    private const int Sample = 6;

    /// <summary>The outward half of a road continues the direction of this many patches of the inward half. From 5 to 20.</summary>
    private const int HeadingPatches = 12;

    /// <summary>The chance that the outward half heads for the centre of the population. From 0 to 1.</summary>
    private const double CentreChance = 0.5;

    /// <summary>The cosine of the sharpest turn that it makes to head there, 73 degrees. From 0 to 0.7.</summary>
    private const double SharpestTurn = 0.3;

    private readonly Streets streets = new(town);
    private readonly PrimaryRoute route = new(town);
    private readonly NetworkSearch search = new(town);

    public void Work(ref RoadDeveloper developer)
    {
        bool mustMove = developer.Idle > Patience || town[developer.Patch].Road != Paving.Tertiary;
        developer.Idle++;
        if (mustMove && !Relocate(ref developer))
            return;

        int start = Climb(developer);
        developer.Patch = start;
        if (town.ToPrimary[start] < Apart || town.Around(start).Parcels == 0 || town[start].InheritedLinks != 0)
            return;
        var nearest = search.Nearest(start, SearchReach, patch => town[patch].Road == Paving.Primary);
        if (nearest is null || nearest.Value.Distance < NeedsPrimary)
            return;

        // Both halves are found before either is laid, or the second would end on the first.
        var goal = town.Land.CentreOf(nearest.Value.Patch);
        var inward = route.Find(start, goal, (goal - town.Land.CentreOf(start)).Unit);
        if (inward.Count > 1 && town[inward[^1].Patch].Road == Paving.Primary)
        {
            var away = (inward[0].Point - inward[Math.Min(HeadingPatches, inward.Count - 1)].Point).Unit;
            var outward = route.Find(start, FarDestination(start, away), away);
            if (builder.Lay(inward))
                builder.LayWhatFits(outward);
        }
        developer.Idle = Workforce.Restless;
    }

    private bool Relocate(ref RoadDeveloper developer)
    {
        if (town.Built.Count == 0)
            return false;
        int road = town.RoadBeside(
            Enumerable.Range(0, Sample).Select(_ => town.Built.Draw(town.Random)).ToList().MaxBy(patch => town.ToPrimary[patch]));
        if (road < 0)
            return false;
        developer.Patch = road;
        developer.Idle = 0;
        return true;
    }

    /// <summary>Along the streets, away from the primary roads, never back, and never into another developer's circle.</summary>
    private int Climb(RoadDeveloper developer)
    {
        var rivals = new List<int>();
        town.World.Query(new QueryDescription().WithAll<RoadDeveloper>(), (ref RoadDeveloper other) =>
            rivals.AddRange(other.Trade == RoadTrade.Primary && other.Number != developer.Number ? [other.Patch] : []));

        List<int> visited = [developer.Patch];
        for (int step = 0; step < StepsInAYear; step++)
        {
            int[] onward = [.. streets.LinksOf(visited[^1])];
            visited.AddRange(onward.Except(visited).Where(next => !rivals.Exists(rival => town.Land.Distance(rival, next) <= Land.Radius))
                .OrderByDescending(next => town.ToPrimary[next]).Take(1).ToList());
        }
        return visited.MaxBy(patch => town.ToPrimary[patch]);
    }

    /// <summary>By chance the centre of the population, unless that would double back; else the edge of the world.</summary>
    private Vec2 FarDestination(int start, Vec2 away)
    {
        var from = town.Land.CentreOf(start);
        var grid = town.Steering.GridAt(start);
        var moment = town.Parcels.Aggregate(
            default(Vec2), (sum, parcel) => sum + town.Land.CentreOf(parcel.Patches[0]) * parcel.Population);
        var centre = moment / Math.Max(1, town.Totals.Population);
        return town.Random.Chance(CentreChance) && (centre - from).Unit.Dot(away) > SharpestTurn
            ? centre
            : route.EdgeToward(from, grid.IsOrganic ? away : grid.AxisNear(away));
    }
}
