namespace Cityloom.Agents;

/// <summary>Tertiary extenders, which open land by climbing away from the roads and building their way back (section 5.3.1).</summary>
internal sealed class Extenders(Town town, StreetBuilder builder, Valuer valuer)
{
    /// <summary>A place this many patches from a road needs one (the paper's d_min). From 4 to 8.</summary>
    private const double NeedsRoad = 5.5;

    /// <summary>The same amid industry, which wants larger blocks. Less than <see cref="Farthest"/>.</summary>
    private const double IndustryNeedsRoad = 9.5;

    /// <summary>An extender climbs up to this many patches farther than needed, at random. From 0 to 5.</summary>
    private const double MostOvershoot = 2.5;

    /// <summary>The farthest that it goes from a road, in patches (the paper's D_max). From 8 to 14.</summary>
    private const double Farthest = 11;

    /// <summary>While it climbs, a patch on which a street is allowed counts as this many patches higher. From 0 to 3.</summary>
    private const double AllowedBonus = 1.5;

    /// <summary>In patches. About twice <see cref="Farthest"/>.</summary>
    private const int LongestStreet = 22;

    /// <summary>The most attempts that an extender makes in a year. From 1 to 20.</summary>
    private const int ClimbsInAYear = 8;

    /// <summary>The empty sites that are enough for a town with no parcels. From 10 to 100.</summary>
    private const double FewestAmpleSites = 40;

    /// <summary>The further sites that are enough, for each patch in the square root of the town's area. From 3 to 20.</summary>
    private const double AmpleSites = 9;

    /// <summary>After this many years without growth, twice as many sites are wanted. From 4 to 20.</summary>
    private const double StallYears = 8;

    /// <summary>The chance that an extender on the town's rim moves far before an attempt. From 0 to 0.5.</summary>
    private const double RimLeavingChance = 0.2;

    /// <summary>The value subtracted from a site on the rim, where a usual site is worth 1. From 0 to 4.</summary>
    private const double RimPenalty = 2;

    /// <summary>The most by which it misjudges a site, as a share of its value. From 0 to 1.</summary>
    private const double Misjudgement = 0.5;

    /// <summary>The chance that it moves to an empty site, and not to a parcel. From 0.5 to 1.</summary>
    private const double EmptySiteChance = 0.85;

    /// <summary>The chance that it goes straight on from a dead end, and not to a side. From 0 to 1.</summary>
    private const double StraightOnChance = 0.7;

    /// <summary>The standard deviation of its heading in radians, after it has built and after it has moved. From 0 to 0.3.</summary>
    private const double OnwardSpread = 0.14;
    private const double StartSpread = 0.08;

    private readonly Streets streets = new(town);
    private readonly List<int> path = [];

    public void Work(ref RoadDeveloper developer)
    {
        if (HasAmpleSites())
            return;
        for (int climb = 0; climb < ClimbsInAYear; climb++)
        {
            if (developer.Idle > 0 || town[developer.Patch].Road == Paving.None || !town.IsNearTown(developer.Patch)
                || town.Random.Chance(RimLeavingChance * town.Remoteness(developer.Patch)))
                Relocate(ref developer);
            if (Climb(developer.Patch, developer.Heading) is { } start && Descend(start) && builder.TryStreet(path) is { } end)
            {
                var onward = streets.HeadingAt(end).Turned(OnwardSpread * town.Random.NextBell());
                developer = developer with { Patch = end, Heading = onward, Idle = 0 };
                return;
            }
            developer.Idle++;
        }
    }

    /// <summary>Whether enough land is open. A stalled town wants more, since it may have many sites and none that fits.</summary>
    private bool HasAmpleSites() =>
        town.PlainSites.Count > (FewestAmpleSites + AmpleSites * Math.Sqrt(town.Developed)) * (1 + town.Record.Stalled / StallYears);

    /// <summary>To a road at the edge of the town, facing away from it, and sooner where homes would like to be or honey lies.</summary>
    private void Relocate(ref RoadDeveloper developer)
    {
        var random = town.Random;
        var pool = town.OpenSites.Count > 0 && random.Chance(EmptySiteChance) ? town.OpenSites : town.Built;
        if (pool.Count == 0)
            return;
        int one = pool.Draw(random);
        int other = pool.Draw(random);
        int site = Promise(one) > Promise(other) ? one : other;
        int road = town.RoadBeside(site);
        if (road < 0)
            return;

        var heading = streets.HeadingAt(road);
        var aside = heading.Cross(town.Land.CentreOf(site) - streets.PointOf(road)) > 0 ? heading.Left : -heading.Left;
        bool goesOn = streets.DegreeOf(road) == 1 && random.Chance(StraightOnChance);
        developer.Patch = road;
        developer.Heading = (goesOn ? heading : aside).Turned(StartSpread * random.NextBell());
    }

    private double Promise(int site) =>
        valuer.OfSite(Use.Residential, site) * town.Random.Between(1 - Misjudgement, 1 + Misjudgement) - RimPenalty * town.Remoteness(site);

    /// <summary>Uphill through the distance to the roads. Where ways are equal it keeps its heading, so that streets run on.</summary>
    private int? Climb(int from, Vec2 heading)
    {
        var land = town.Land;
        var origin = streets.PointOf(from);
        double needs = town.IsIndustrial(from) ? IndustryNeedsRoad : NeedsRoad;
        double wanted = town.Random.Between(needs, needs + MostOvershoot);
        path.Clear();
        for (int here = from; path.Count < 2 * Farthest;)
        {
            path.Add(here);
            int best = -1;
            double most = double.MinValue;
            foreach (int step in land.Steps)
            {
                int next = here + step;
                bool isUphill = town.ToRoad[next] >= town.ToRoad[here] && town.ToRoad[next] <= Farthest;
                if (land[next] != Ground.Buildable || !isUphill || path.Contains(next))
                    continue;
                double aside = Math.Abs(heading.Cross(land.CentreOf(next) - origin)) / Land.PatchMetres;
                double height = town.ToRoad[next] - aside + (builder.MeetsConstraints(next) ? AllowedBonus : 0);
                if (height > most)
                {
                    best = next;
                    most = height;
                }
            }
            if (town.ToRoad[here] >= (best < 0 ? needs : wanted) && town[here].Road == Paving.None && builder.MeetsConstraints(here))
                return here;
            if (best < 0)
                return null;
            here = best;
        }
        return null;
    }

    /// <summary>Figure 12: downhill to a road, and among equals along a parcel's boundary, then on the level, then at random.</summary>
    private bool Descend(int start)
    {
        var land = town.Land;
        path.Clear();
        path.Add(start);
        for (int here = start; town[here].Road == Paving.None; path.Add(here))
        {
            int best = -1;
            (double ToRoad, int OffBoundary, double Gradient, double Chance) least = (double.MaxValue, 0, 0, 0);
            foreach (int step in land.Steps)
            {
                int next = here + step;
                if (town.ToRoad[next] > least.ToRoad || path.Contains(next) || !builder.MayStep(here, next))
                    continue;
                var key = (town.ToRoad[next], town.IsOnBoundary(next) ? 0 : 1, land.Gradient(here, next), town.Random.NextDouble());
                if (key.CompareTo(least) < 0)
                {
                    best = next;
                    least = key;
                }
            }
            if (best < 0 || path.Count > LongestStreet)
                return false;
            here = best;
        }
        return true;
    }
}
