namespace Cityloom.Agents;

/// <summary>Tertiary extenders, which open land by climbing away from the roads and building their way back (section 5.3.1).</summary>
internal sealed class Extenders(Town town, StreetBuilder builder, Valuer valuer)
{
    /// <summary>The paper's d_min: a place so many patches from a road needs one.</summary>
    private const double NeedsRoad = 5.5;

    /// <summary>The paper's D_max.</summary>
    private const double Farthest = 11;

    private const int LongestStreet = 22;
    private const int ClimbsInAYear = 8;

    /// <summary>No more land is opened while there are so many empty sites for each patch in the root of the town's area.</summary>
    private const double AmpleSites = 9;

    private readonly Streets streets = new(town);
    private readonly List<int> path = [];

    public void Work(ref RoadDeveloper developer)
    {
        // A town that has stalled may have many sites and none that fits.
        if (town.PlainSites.Count > (40 + AmpleSites * Math.Sqrt(town.Developed)) * (1 + town.Record.Stalled / 8.0))
            return;
        for (int climb = 0; climb < ClimbsInAYear; climb++)
        {
            if (developer.Idle > 0 || town[developer.Patch].Road == Paving.None || !town.IsNearTown(developer.Patch)
                || town.Random.Chance(0.2 * town.Remoteness(developer.Patch)))
                Relocate(ref developer);
            if (Climb(developer.Patch, developer.Heading) is { } start && Descend(start) && builder.TryStreet(path) is { } end)
            {
                var onward = streets.HeadingAt(end).Turned(0.14 * town.Random.NextBell());
                developer = developer with { Patch = end, Heading = onward, Idle = 0 };
                return;
            }
            developer.Idle++;
        }
    }

    /// <summary>To a road at the edge of the town, facing away from it, and sooner where homes would like to be or honey lies.</summary>
    private void Relocate(ref RoadDeveloper developer)
    {
        var (random, pool) = (town.Random, town.OpenSites.Count > 0 && town.Random.Chance(0.85) ? town.OpenSites : town.Built);
        if (pool.Count == 0)
            return;
        int one = pool.Draw(random), other = pool.Draw(random), site = Promise(one) > Promise(other) ? one : other;
        if (town.RoadBeside(site) is not (>= 0 and var road))
            return;

        var heading = streets.HeadingAt(road);
        var aside = heading.Cross(town.Land.CentreOf(site) - streets.PointOf(road)) > 0 ? heading.Left : -heading.Left;
        bool goesOn = streets.DegreeOf(road) == 1 && random.Chance(0.7);
        (developer.Patch, developer.Heading) = (road, (goesOn ? heading : aside).Turned(0.08 * random.NextBell()));
    }

    private double Promise(int site) =>
        valuer.OfSite(Use.Residential, site) * town.Random.Between(0.5, 1.5) - 2 * town.Remoteness(site);

    /// <summary>Uphill through the distance to the roads. Where ways are equal it keeps its heading, so that streets run on.</summary>
    private int? Climb(int from, Vec2 heading)
    {
        var (land, origin) = (town.Land, streets.PointOf(from));
        double needs = town.IsIndustrial(from) ? Farthest - 1.5 : NeedsRoad, wanted = town.Random.Between(needs, needs + 2.5);
        path.Clear();
        for (int here = from; path.Count < 2 * Farthest;)
        {
            path.Add(here);
            var (best, most) = (-1, double.MinValue);
            foreach (int step in land.Steps)
            {
                int next = here + step;
                bool isUphill = town.ToRoad[next] >= town.ToRoad[here] && town.ToRoad[next] <= Farthest;
                if (land[next] != Ground.Buildable || !isUphill || path.Contains(next))
                    continue;
                double aside = Math.Abs(heading.Cross(land.CentreOf(next) - origin)) / Land.PatchMetres;
                if (town.ToRoad[next] - aside + (builder.MeetsConstraints(next) ? 1.5 : 0) is var height && height > most)
                    (best, most) = (next, height);
            }
            if (town.ToRoad[here] >= (best < 0 ? needs : wanted) && town[here].Road == Paving.None && builder.MeetsConstraints(here))
                return here;
            if ((here = best) < 0)
                return null;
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
            var (best, least) = (-1, (double.MaxValue, 0, 0.0, 0.0));
            foreach (int step in land.Steps)
            {
                int next = here + step;
                if (town.ToRoad[next] > least.Item1 || path.Contains(next) || !builder.MayStep(here, next))
                    continue;
                var key = (town.ToRoad[next], town.IsOnBoundary(next) ? 0 : 1, land.Gradient(here, next), town.Random.NextDouble());
                if (key.CompareTo(least) < 0)
                    (best, least) = (next, key);
            }
            if ((here = best) < 0 || path.Count > LongestStreet)
                return false;
        }
        return true;
    }
}
