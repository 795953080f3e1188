namespace Cityloom.Agents;

/// <summary>How the developers of homes, commerce, industry and parks prospect (figures 5 and 8).</summary>
internal sealed class PropertyDevelopers(Town town, Valuer valuer, Assessor assessor)
{
    /// <summary>A developer moves far after so many years without building.</summary>
    private const int Patience = 2;

    /// <summary>The most valuable fifth of all sites is judged from a sample of so many.</summary>
    private const int Sample = 20;

    /// <summary>It keeps so many empty sites in mind at most.</summary>
    private const int Memory = 24;

    /// <summary>From afar it misjudges a site by up to this share, and so sometimes starts a new quarter.</summary>
    private const double Doubt = 0.3;

    /// <summary>What a site on the town's rim loses in its eyes, and the yearly chance that it turns back from there.</summary>
    private const double Aversion = 0.6;
    private const double Wanderlust = 0.15;

    private readonly Market market = new(town, valuer, assessor);
    private readonly List<(int Patch, double Value)> parcels = [];
    private readonly List<(int Patch, double Value)> empty = [];

    public void Work(ref PropertyDeveloper developer)
    {
        var use = developer.Use;
        bool wantsLand = market.WantsLand(use), hasHoney = town.Steering.Honeyed[(int)use].Count > 0;
        if (!wantsLand && (use == Use.Park || (use != Use.Residential && !hasHoney && town.Year % 4 != 0)))
            return;

        bool stays = developer.Idle < Patience && !town.Random.Chance(Wanderlust * Math.Pow(town.Remoteness(developer.Patch), 4));
        if (stays && BestNear(use, developer.Patch, wantsLand) is { } best)
            developer.Patch = best;
        else
            (developer.Patch, developer.Seen, developer.Idle) = (Relocate(use, wantsLand) ?? developer.Patch, [], 0);

        Look(use, developer.Patch, developer.Seen);
        Rank(use, empty);
        developer.Seen = [.. empty.Take(Math.Min(Memory, (int)Math.Ceiling(0.9 * empty.Count))).Select(site => site.Patch)];
        var (land, hasBuilt) = (town.Totals.Patches[(int)use], false);
        foreach (int site in developer.Seen.Concat(parcels.Select(parcel => parcel.Patch)))
            hasBuilt |= market.Develop(use, site);

        // A use that is short of land is not content to build higher.
        developer.Idle = (wantsLand ? town.Totals.Patches[(int)use] > land : hasBuilt) ? 0 : developer.Idle + 1;
    }

    private static int BestFirst((int Patch, double Value) one, (int Patch, double Value) other) =>
        (other.Value, one.Patch).CompareTo((one.Value, other.Patch));

    private bool IsSite(Use use, int patch) => town[patch].Parcel is not 0 and var id
        ? UseRules.MayBecome(town.ParcelWith(id).Use, use) && !town.Steering.Reserved[patch]
        : town.OpenSites[patch];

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
            var (sites, first) = town[patch].Parcel is not 0 and var id ? (parcels, town.ParcelWith(id).Patches[0]) : (empty, patch);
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
        var (random, honeyed) = (town.Random, town.Steering.Honeyed[(int)use]);
        var pool = use == Use.Park || (wantsLand && random.Chance(0.8)) || town.Built.Count == 0 ? town.OpenSites : town.Built;
        var sample = new List<(int Patch, double Value)>();
        bool IsOwn(int patch) => town[patch].Parcel != 0 && town.ParcelWith(town[patch].Parcel).Use == use;
        for (int draw = 0; draw < Sample; draw++)
        {
            var from = honeyed.Count > 0 && draw % 4 == 0 ? honeyed : pool;
            if (from.Count > 0 && from.Draw(random) is var patch && IsSite(use, patch) && !(from == honeyed && IsOwn(patch)))
                sample.Add((patch, valuer.OfSite(use, patch) * random.Between(1 - Doubt, 1 + Doubt) - Aversion * town.Remoteness(patch)));
        }
        sample.Sort(BestFirst);
        return sample.Count == 0 ? null : sample[random.Below((sample.Count + 4) / 5)].Patch;
    }
}
