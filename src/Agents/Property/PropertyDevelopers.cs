namespace Cityloom.Agents;

/// <summary>How the developers of homes, commerce, industry and parks prospect (figures 5 and 8).</summary>
internal sealed class PropertyDevelopers(Town town, Valuer valuer, Assessor assessor)
{
    /// <summary>The years without building after which a developer moves far. From 1 to 5.</summary>
    private const int Patience = 2;

    /// <summary>The number of sites that a developer draws when it moves far. From 10 to 50.</summary>
    private const int Sample = 20;

    /// <summary>It moves to one of the best part of them: 5 stands for the best fifth. From 2 to 10.</summary>
    private const int BestPart = 5;

    /// <summary>One draw in this many is from the land with honey for its use, if there is any. From 2 to 10.</summary>
    private const int HoneyDrawInterval = 4;

    /// <summary>The chance that a use that is short of land draws from the empty sites, and not from the parcels. From 0.5 to 1.</summary>
    private const double EmptySiteChance = 0.8;

    /// <summary>The most empty sites that a developer remembers. From 10 to 50.</summary>
    private const int Memory = 24;

    /// <summary>The share of the empty sites seen in a year that it remembers, best first. From 0.5 to 1.</summary>
    private const double RememberedShare = 0.9;

    /// <summary>The most by which it misjudges a far site, as a share of its value. This starts new quarters. From 0 to 0.5.</summary>
    private const double Misjudgement = 0.3;

    /// <summary>The value subtracted from a site on the town's rim, where a usual site is worth 1. From 0 to 2.</summary>
    private const double RimPenalty = 0.6;

    /// <summary>The yearly chance that a developer on the rim moves far. From 0 to 0.5.</summary>
    private const double RimLeavingChance = 0.15;

    /// <summary>That chance grows as this power of the remoteness. From 1 to 6.</summary>
    private const double RimLeavingPower = 4;

    /// <summary>Commerce and industry work once in this many years while they have their share and no honey. From 1 to 10.</summary>
    private const int SlackYears = 4;

    private readonly Market market = new(town, valuer, assessor);
    private readonly List<(int Patch, double Value)> parcels = [];
    private readonly List<(int Patch, double Value)> empty = [];

    public void Work(ref PropertyDeveloper developer)
    {
        var use = developer.Use;
        bool wantsLand = market.WantsLand(use);
        bool hasHoney = town.Steering.Honeyed[(int)use].Count > 0;
        if (!wantsLand && (use == Use.Park || (use != Use.Residential && !hasHoney && town.Year % SlackYears != 0)))
            return;

        double leavingChance = RimLeavingChance * Math.Pow(town.Remoteness(developer.Patch), RimLeavingPower);
        bool stays = developer.Idle < Patience && !town.Random.Chance(leavingChance);
        if (stays && BestNear(use, developer.Patch, wantsLand) is { } best)
        {
            developer.Patch = best;
        }
        else
        {
            developer.Patch = Relocate(use, wantsLand) ?? developer.Patch;
            developer.Seen = [];
            developer.Idle = 0;
        }

        Look(use, developer.Patch, developer.Seen);
        Rank(use, empty);
        developer.Seen = [.. empty.Take(Math.Min(Memory, (int)Math.Ceiling(RememberedShare * empty.Count))).Select(site => site.Patch)];
        int land = town.Totals.Patches[(int)use];
        bool hasBuilt = false;
        foreach (int site in developer.Seen.Concat(parcels.Select(parcel => parcel.Patch)))
            hasBuilt |= market.Develop(use, site);

        // For a use that is short of land, only new land counts as success; building higher does not.
        developer.Idle = (wantsLand ? town.Totals.Patches[(int)use] > land : hasBuilt) ? 0 : developer.Idle + 1;
    }

    private static int BestFirst((int Patch, double Value) one, (int Patch, double Value) other) =>
        (other.Value, one.Patch).CompareTo((one.Value, other.Patch));

    private bool IsSite(Use use, int patch)
    {
        int id = town[patch].Parcel;
        if (id == 0)
            return town.OpenSites[patch];
        return UseRules.MayBecome(town.ParcelWith(id).Use, use) && !town.Steering.Reserved[patch];
    }

    /// <summary>The most valuable site in a circle, and an empty one before any parcel if the use is short of land.</summary>
    private int? BestNear(Use use, int centre, bool wantsLand)
    {
        Look(use, centre, []);
        var sites = (wantsLand && empty.Count > 0) || parcels.Count == 0 ? empty : parcels;
        Rank(use, sites);
        return sites.Count > 0 ? sites[0].Patch : null;
    }

    /// <summary>Lists the sites in a circle, and those remembered.</summary>
    private void Look(Use use, int centre, int[] remembered)
    {
        parcels.Clear();
        empty.Clear();
        void See(int patch)
        {
            int id = town[patch].Parcel;
            var sites = id == 0 ? empty : parcels;
            int first = id == 0 ? patch : town.ParcelWith(id).Patches[0];
            if (!sites.Contains((first, 0)) && IsSite(use, patch))
                sites.Add((first, 0));
        }

        foreach (int offset in town.Land.Circle)
            See(centre + offset);
        Array.ForEach(remembered, See);
    }

    private void Rank(Use use, List<(int Patch, double Value)> sites)
    {
        for (int i = 0; i < sites.Count; i++)
            sites[i] = (sites[i].Patch, valuer.OfSite(use, sites[i].Patch));
        sites.Sort(BestFirst);
    }

    /// <summary>
    /// One of the most valuable fifth of the sites. A use that is short of land looks mostly at empty ones, and at unused honey.
    /// </summary>
    private int? Relocate(Use use, bool wantsLand)
    {
        var random = town.Random;
        var honeyed = town.Steering.Honeyed[(int)use];
        var pool = use == Use.Park || (wantsLand && random.Chance(EmptySiteChance)) || town.Built.Count == 0 ? town.OpenSites : town.Built;
        var sample = new List<(int Patch, double Value)>();
        bool IsOwn(int patch) => town[patch].Parcel != 0 && town.ParcelWith(town[patch].Parcel).Use == use;
        for (int draw = 0; draw < Sample; draw++)
        {
            var from = honeyed.Count > 0 && draw % HoneyDrawInterval == 0 ? honeyed : pool;
            if (from.Count == 0)
                continue;
            int patch = from.Draw(random);
            if (!IsSite(use, patch) || (from == honeyed && IsOwn(patch)))
                continue;
            double guess = valuer.OfSite(use, patch) * random.Between(1 - Misjudgement, 1 + Misjudgement);
            sample.Add((patch, guess - RimPenalty * town.Remoteness(patch)));
        }
        sample.Sort(BestFirst);
        return sample.Count == 0 ? null : sample[random.Below((sample.Count + BestPart - 1) / BestPart)].Patch;
    }
}
