namespace Cityloom.Agents;

/// <summary>Primary road developers, which find streets that are far from a main road and run one through them (section 5.3.3).</summary>
internal sealed class PrimaryDevelopers(Town town, PrimaryBuilder builder)
{
    /// <summary>The paper's d_minp: a street so many patches along the network from a primary road needs one.</summary>
    private const double NeedsPrimary = 46;

    /// <summary>And it must be so many from one as the crow flies.</summary>
    private const double Apart = 34;

    private const int StepsInAYear = 30;

    private readonly Streets streets = new(town);
    private readonly PrimaryRoute route = new(town);
    private readonly NetworkSearch search = new(town);

    public void Work(ref RoadDeveloper developer)
    {
        if ((developer.Idle++ > 1 || town[developer.Patch].Road != Paving.Tertiary) && !Relocate(ref developer))
            return;

        int start = developer.Patch = Climb(developer);
        if (town.ToPrimary[start] < Apart || town.Around(start).Parcels == 0 || town[start].InheritedLinks != 0)
            return;
        if (search.Nearest(start, 4 * NeedsPrimary, patch => town[patch].Road == Paving.Primary) is not (var near, >= NeedsPrimary))
            return;

        // Both halves are found before either is laid, or the second would end on the first.
        var inward = route.Find(start, town.Land.CentreOf(near), (town.Land.CentreOf(near) - town.Land.CentreOf(start)).Unit);
        if (inward is [_, _, ..] && town[inward[^1].Patch].Road == Paving.Primary)
        {
            var away = (inward[0].Point - inward[Math.Min(12, inward.Count - 1)].Point).Unit;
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
            Enumerable.Range(0, 6).Select(_ => town.Built.Draw(town.Random)).ToList().MaxBy(patch => town.ToPrimary[patch]));
        (developer.Patch, developer.Idle) = road < 0 ? (developer.Patch, developer.Idle) : (road, 0);
        return road >= 0;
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

    /// <summary>Half the time the centre of the population, unless that would double back; else the edge of the world.</summary>
    private Vec2 FarDestination(int start, Vec2 away)
    {
        var (from, grid) = (town.Land.CentreOf(start), town.Steering.GridAt(start));
        var moment = town.Parcels.Aggregate(
            default(Vec2), (sum, parcel) => sum + town.Land.CentreOf(parcel.Patches[0]) * parcel.Population);
        var centre = moment / Math.Max(1, town.Totals.Population);
        return town.Random.Chance(0.5) && (centre - from).Unit.Dot(away) > 0.3
            ? centre
            : route.EdgeToward(from, grid.IsOrganic ? away : grid.AxisNear(away));
    }
}
