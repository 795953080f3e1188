namespace Cityloom.Agents;

/// <summary>What land is worth to a use (section 5.2.1): the constraints of table III, times the weighted attributes, plus honey.</summary>
internal sealed class Valuer(Town town)
{
    /// <summary>How fast the share constraints fall as a use misses its share. From 0.5 to 2.</summary>
    private const double MissPenalty = 0.9;

    /// <summary>The smoothness constraint falls from 1 to 0 while the ratio of densities rises by this much.</summary>
    private const double SmoothnessSpan = 2;

    /// <summary>The density that homes are expected to reach, as a multiple of a new parcel's. From 1 to 3.</summary>
    private const double HomeDensification = 1.5;

    /// <summary>For anti-worth, land is worth at least this to each use, so that its inverse is bounded. From 0.01 to 0.2.</summary>
    private const double LeastWorth = 0.05;

    // The weights of the proximity constraint: a base, and one for the absence of each unwanted neighbour. A use's add up to 1.
    private const double HomeBase = 0.8, HomeWithoutIndustry = 0.2;
    private const double CommerceBase = 0.8, CommerceWithoutParks = 0.2;
    private const double IndustryBase = 0.4, IndustryWithoutHomes = 0.2, IndustryWithoutParks = 0.4;
    private const double ParkWithoutIndustry = 0.7, ParkWithoutCommerce = 0.3;

    // Powers are taken with Exp, which is several times as fast as Pow.
    private static readonly double LogTwo = Math.Log(2);
    private static readonly double LogTen = Math.Log(10);

    private readonly TerrainTraits terrain = new(town.Land);
    private readonly (Trait Trait, double Weight)[][] weights =
        [.. Enum.GetValues<Use>().Select(use => UseRules.Of(use).Clustered(town.Settings.Weights[(int)use], town.Settings.Clustering))];

    private readonly bool homesMindPrimaries = town.Settings.Weights[(int)Use.Residential]
        .Any(one => one.Trait is Trait.NearPrimary or Trait.NearMarket && one.Weight > 0);

    private readonly double[] populationTargets = PopulationTargets(town.Settings.Shares);
    private readonly double[] means = new double[Traits.Count];
    private readonly double[] traits = new double[Traits.Count];
    private (int[]? Patches, Use Use, long Changes, (int, double) Neighbours) surveyed;

    /// <summary>The paper's μ: 0 for nothing, 1 for the city's mean, and toward 2 beyond it.</summary>
    public static double Normalised(double value, double mean) =>
        value == mean || double.IsNaN(mean) ? 1
        : value <= 0 ? 0
        : value < mean ? Math.Exp(LogTwo * (1 - mean / value))
        : 2 - Math.Exp(LogTwo * (1 - value / mean));

    /// <summary>The constraints on population and land cover, π and λ, which are greatest where a use has just its share.</summary>
    public static double ShareConstraint(double part, double whole, double target)
    {
        if (whole == 0)
            return 1;
        double miss = MissPenalty * (part / (whole * target) - 1);
        return target > 0 ? Math.Max(0, 1 - miss * miss) : 0;
    }

    /// <summary>The smoothness constraint σ, from the ratio of a parcel's density to that of its least dense neighbour.</summary>
    public static double SmoothnessConstraint(double ratio, double step) =>
        ratio <= step ? 1
        : ratio >= SmoothnessSpan + step ? 0
        : Math.Log(1 + SmoothnessSpan + step - ratio, 1 + SmoothnessSpan);

    /// <summary>An empty patch, or the parcel that it is in, as it stands and with any honey for the use.</summary>
    public double OfSite(Use use, int patch)
    {
        int id = town[patch].Parcel;
        if (id != 0)
            return Of(use, town.ParcelWith(id), town.ParcelWith(id)) + HoneyOn(use, town.ParcelWith(id).Patches);
        town.Totals.GetMeans(means);
        Measure(patch, town.Around(patch), largestNeighbour: 1, use);
        return Shares(use, null, null) * Proximity(use) * Weighted(use) + town.Steering.Honey(use, patch) - RivalHoney(use, patch);
    }

    /// <summary>The mean over a parcel's patches without honey, if it took the place of what is there.</summary>
    /// <param name="use">To whom.</param>
    /// <param name="planned">The parcel.</param>
    /// <param name="standing">The parcel now on those patches, if any.</param>
    /// <param name="isBuilt">False to leave the patches as they are.</param>
    /// <param name="assessed">Takes the mean of each trait, if given.</param>
    public double Of(Use use, in Parcel planned, Parcel? standing, bool isBuilt = true, float[]? assessed = null)
    {
        town.Totals.GetMeans(means);
        var (largest, leastDense) = Neighbours(planned);
        bool changes = isBuilt && (standing is not { } old || old.Use != planned.Use || old.Population != planned.Population);
        double sum = 0;
        foreach (int patch in planned.Patches)
        {
            var around = town.Around(patch);
            if (changes)
            {
                int within = CountWithin(planned.Patches, patch);
                if (standing is { } gone)
                    around.Add(gone.Use, CircleSums.PartsEach(gone), -within);
                around.Add(planned.Use, CircleSums.PartsEach(planned), within);
            }
            Measure(patch, around, largest, assessed is null ? use : Use.Park);
            sum += Proximity(use) * Weighted(use);
            for (int trait = 0; trait < assessed?.Length; trait++)
                assessed[trait] += (float)(traits[trait] / planned.Patches.Length);
        }

        // People are whole numbers, and one more is a large step on a small parcel. So one person is not counted.
        double smoothness = isBuilt && use == planned.Use && use != Use.Park
            ? SmoothnessConstraint((planned.Population - 1.0) / planned.Patches.Length / leastDense, town.Settings.DensityStep)
            : 1;
        return Shares(use, changes ? planned : null, changes ? standing : null) * smoothness * sum / planned.Patches.Length;
    }

    public double HoneyOn(Use use, int[] patches) =>
        town.Steering.Honeyed[(int)use].Count == 0 ? 0 : patches.Average(patch => town.Steering.Honey(use, patch));

    /// <summary>The honey that is offered on a patch to any other use, and that a developer must outbid.</summary>
    public double RivalHoney(Use use, int patch)
    {
        double honey = 0;
        for (var other = Use.Residential; other <= Use.Park; other++)
            honey += other == use ? 0 : Math.Max(0, town.Steering.Honey(other, patch));
        return honey;
    }

    /// <summary>Each use's share of the people follows from its share of the land and its expected density.</summary>
    private static double[] PopulationTargets(double[] shares)
    {
        double[] people = [.. shares.Select((share, use) => share * UseRules.Of((Use)use).Density)];
        people[(int)Use.Residential] *= HomeDensification;
        return Array.ConvertAll(people, part => part / people.Sum());
    }

    private double Shares(Use use, Parcel? added, Parcel? removed)
    {
        if (use >= Use.Park)
            return 1;
        var totals = town.Totals;
        double land = totals.Patches[(int)use];
        double allLand = totals.Property;
        double people = totals.People[(int)use];
        double allPeople = totals.Population;
        foreach (var (parcel, sign) in (ReadOnlySpan<(Parcel?, int)>)[(added, 1), (removed, -1)])
        {
            if (parcel is not { } one)
                continue;
            int own = one.Use == use ? sign : 0;
            land += own * one.Patches.Length;
            allLand += sign * one.Patches.Length;
            people += own * one.Population;
            allPeople += sign * one.Population;
        }
        return ShareConstraint(people, allPeople, populationTargets[(int)use])
            * ShareConstraint(land, allLand, town.Settings.Shares[(int)use]);
    }

    private int CountWithin(int[] patches, int centre)
    {
        int columns = town.Land.Grid.Columns, count = 0;
        var (row, column) = Math.DivRem(centre, columns);
        foreach (int patch in patches)
        {
            var (y, x) = Math.DivRem(patch, columns);
            count += (x - column) * (x - column) + (y - row) * (y - row) <= Land.Radius * Land.Radius ? 1 : 0;
        }
        return count;
    }

    /// <summary>
    /// Of the parcels next to one or across its street: the largest size, and the least density of its use, or a new parcel's.
    /// </summary>
    private (int Largest, double LeastDense) Neighbours(in Parcel parcel)
    {
        // A site is valued as it is and as it would be, one after the other.
        if (parcel.Patches == surveyed.Patches && parcel.Use == surveyed.Use && town.Changes == surveyed.Changes)
            return surveyed.Neighbours;

        int[] steps = town.Land.Steps;
        var all = town.Patches;
        int largest = 1;
        double least = double.PositiveInfinity;
        int last = 0;
        foreach (int patch in parcel.Patches)
        {
            for (int direction = 0; direction < 8; direction += 2)
            {
                int next = patch + steps[direction];
                int id = all[all[next].Road == Paving.None ? next : next + steps[direction]].Parcel;
                if (id == 0 || id == parcel.Id || id == last)
                    continue;
                last = id;
                ref var other = ref town.ParcelWith(id);
                largest = Math.Max(largest, other.Patches.Length);
                least = other.Use == parcel.Use ? Math.Min(least, other.Density) : least;
            }
        }
        double usual = UseRules.Of(parcel.Use).Density;
        surveyed = (parcel.Patches, parcel.Use, town.Changes, (largest, double.IsFinite(least) ? Math.Max(usual, least) : usual));
        return surveyed.Neighbours;
    }

    /// <summary>Works out table I, but skips slow attributes to which the use gives no weight. Parks need all, for anti-worth.</summary>
    private void Measure(int patch, in CircleSums around, int largestNeighbour, Use use)
    {
        ref readonly var ground = ref terrain[patch];
        double built = Math.Max(1, (int)around.Parcels);
        double people = built * CircleSums.Parts;
        double nearPrimary = use == Use.Residential && !homesMindPrimaries ? 0 : Math.Exp(-town.ToPrimary[patch]);
        traits[(int)Trait.ElevationAdvantage] = ground.ElevationAdvantage;
        traits[(int)Trait.Levelness] = ground.Levelness;
        traits[(int)Trait.Ruggedness] = ground.Ruggedness;
        traits[(int)Trait.FloodPlain] = ground.FloodPlain;
        traits[(int)Trait.NearWater] = ground.NearWater;
        traits[(int)Trait.ResidentialDensity] = around.Residents / people;
        traits[(int)Trait.CommercialDensity] = around.Traders / people;
        traits[(int)Trait.IndustrialDensity] = around.Workers / people;
        traits[(int)Trait.ParkDensity] = around.Parks / built;
        traits[(int)Trait.FromPark] = town.ToPark[patch];
        traits[(int)Trait.FromCommerce] = town.ToCommerce[patch];
        traits[(int)Trait.NearPrimary] = nearPrimary;
        traits[(int)Trait.NearMarket] = 0.5 * (1 + nearPrimary) / largestNeighbour * traits[(int)Trait.CommercialDensity];
        if (use == Use.Park)
            traits[(int)Trait.AntiWorth] = Inverse(Use.Residential) + Inverse(Use.Commercial) + Inverse(Use.Industrial);

        double Inverse(Use other) => 1 / Math.Max(LeastWorth, Proximity(other) * Weighted(other));
    }

    private double Weighted(Use use)
    {
        double sum = 0;
        foreach (var (trait, weight) in weights[(int)use])
            sum += weight * Normalised(traits[(int)trait], means[(int)trait]);
        return sum;
    }

    /// <summary>The proximity constraint δ.</summary>
    private double Proximity(Use use) => use switch
    {
        Use.Residential => HomeBase + HomeWithoutIndustry * Absence(Trait.IndustrialDensity),
        Use.Commercial => CommerceBase + CommerceWithoutParks * Absence(Trait.ParkDensity),
        Use.Industrial =>
            IndustryBase + IndustryWithoutHomes * Absence(Trait.ResidentialDensity) + IndustryWithoutParks * Absence(Trait.ParkDensity),
        _ => ParkWithoutIndustry * Absence(Trait.IndustrialDensity) + ParkWithoutCommerce * Absence(Trait.CommercialDensity),
    };

    private double Absence(Trait trait) =>
        traits[(int)trait] == 0 ? 1 : Math.Exp(-LogTen * Normalised(traits[(int)trait], means[(int)trait]));
}
