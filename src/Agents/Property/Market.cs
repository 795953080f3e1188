namespace Cityloom.Agents;

/// <summary>Tries a development on a site, and commits it if it pays (figures 9 and 10).</summary>
internal sealed class Market(Town town, Valuer valuer, Assessor assessor)
{
    /// <summary>The least rise in value that counts as a profit, as a share of the value. From 0 to 0.01.</summary>
    private const double Margin = 0.0006;

    /// <summary>
    /// Empty land is bought for this share of its value, plus any honey for another use. Table I's densities are means over the parcels
    /// around, so a house among houses raises none of them, and at the full price would never pay.
    /// </summary>
    private const double BareLandPrice = 0.85;

    /// <summary>A town with less land than this many of the largest industrial parcels is a hamlet. From 1 to 10.</summary>
    private const int HamletParcels = 4;

    /// <summary>After more than this many years without growth, a town builds even at a loss. From 1 to 10.</summary>
    private const int MostStalledYears = 2;

    private readonly ParcelShapes shapes = new(town, valuer);

    /// <summary>The use with the smallest parcels that is wanted at all. What is too small for it is too small for any.</summary>
    private readonly Use humblest = (Use)Array.FindIndex(town.Settings.Shares, share => share > 0);

    private readonly Dictionary<Use, Queue<int>> toSwap = [];
    private int swapYear;

    /// <summary>Whether a use may take more land.</summary>
    /// <remarks>The constraint λ alone cannot hold a share, since one parcel changes it less and less as the town grows.</remarks>
    public bool WantsLand(Use use)
    {
        var totals = town.Totals;
        var settings = town.Settings;
        if (use != Use.Park)
            return settings.Shares[(int)use] > 0 && totals.ShareOf(use) <= settings.Shares[(int)use];
        int parks = totals.Patches[(int)use];
        int residents = totals.People[(int)Use.Residential];
        return residents >= settings.ParkPopulation && parks < settings.ParkShare * town.Developed
            && parks * Land.PatchMetres * Land.PatchMetres < settings.ParkPerResident * residents;
    }

    /// <returns>Whether the town changed.</returns>
    public bool Develop(Use use, int site)
    {
        bool mayTake = WantsLand(use) || (use != Use.Park && town.Steering.Honey(use, site) > 0);
        int id = town[site].Parcel;
        if (id == 0)
            return mayTake && town.OpenSites[site] && Build(use, site);
        var parcel = town.ParcelWith(id);
        return parcel.Use == use ? Densify(parcel) : mayTake && Convert(parcel, use);
    }

    private static bool Pays(double before, double after) => after > 0 && after >= (1 + Margin) * before;

    private bool Build(Use use, int site)
    {
        var rules = UseRules.Of(use);
        int[] patches = use == Use.Park ? shapes.Park(site) : shapes.Strip(site, use);
        if (patches.Length < rules.Smallest)
            return use != Use.Park && UseRemnant(use, patches);

        var planned = new Parcel(0, use, rules.PeopleOn(patches.Length), town.Year, patches, Lot: null, Value: 0, Assessed: []);
        double honey = valuer.HoneyOn(use, patches);
        double value = valuer.Of(use, planned, null) + honey;

        // Among a few parcels one more upsets every share, and a use far over its share of the people is worth nothing anywhere. So a
        // hamlet, or a town that has stalled, builds whatever it is short of.
        bool isHamlet = town.Totals.Property < HamletParcels * UseRules.Of(Use.Industrial).Largest;
        bool mustBuild = isHamlet || town.Record.Stalled > MostStalledYears;
        double rivalHoney = patches.Average(patch => valuer.RivalHoney(use, patch));
        double price = BareLandPrice * valuer.Of(use, planned, null, isBuilt: false) + rivalHoney;
        if (!((mustBuild && rivalHoney == 0) || Pays(price, value)) || !MakeRoom(use, value))
            return false;
        assessor.Assess(town.AddParcel(planned));
        return true;
    }

    private bool UseRemnant(Use use, int[] patches)
    {
        if (WantsLand(use) && shapes.Absorber(patches, use) is { } other)
        {
            int people = other.Population + UseRules.Of(use).PeopleOn(patches.Length);
            town.Replace(other with { Patches = [.. other.Patches, .. patches], Population = people });
            return true;
        }
        if (use == humblest)
            town.SetScrap(patches[0], true);
        return false;
    }

    private bool Densify(in Parcel parcel)
    {
        var denser = parcel with { Population = parcel.Population + 1 };
        if (!Pays(valuer.Of(parcel.Use, parcel, parcel), valuer.Of(parcel.Use, denser, parcel)))
            return false;
        town.Replace(denser);
        return true;
    }

    /// <summary>The new use must gain more than the old one loses. Honey is paid only while a parcel has its use.</summary>
    private bool Convert(in Parcel parcel, Use use)
    {
        if (!UseRules.MayBecome(parcel.Use, use) || town.Steering.Reserved[parcel.Patches[0]])
            return false;
        var converted = parcel with { Use = use, Year = town.Year };
        double before = valuer.Of(use, parcel, parcel);
        double after = valuer.Of(use, converted, parcel) + valuer.HoneyOn(use, parcel.Patches);
        if (!Pays(before, after))
            return false;

        double loss = valuer.Of(parcel.Use, parcel, parcel) + valuer.HoneyOn(parcel.Use, parcel.Patches)
            - valuer.Of(parcel.Use, converted, parcel);
        if (after - before <= loss || !MakeRoom(use, after))
            return false;
        town.Replace(converted);
        assessor.Assess(parcel.Id);
        return true;
    }

    /// <summary>
    /// A use that has its share takes honeyed land only in a swap, for its least valuable parcel that borders another use.
    /// </summary>
    private bool MakeRoom(Use use, double value)
    {
        if (WantsLand(use))
            return true;
        if (swapYear != town.Year)
            toSwap.Clear();
        swapYear = town.Year;
        if (!toSwap.TryGetValue(use, out var queue))
        {
            var bordering = town.Parcels.Where(
                parcel => parcel.Use == use && valuer.HoneyOn(use, parcel.Patches) == 0 && BordersOther(parcel));
            queue = new Queue<int>(bordering.OrderBy(parcel => parcel.Value).Select(parcel => parcel.Id));
            toSwap[use] = queue;
        }

        while (queue.TryPeek(out int id) && !(town.HasParcel(id) && town.ParcelWith(id).Use == use))
            queue.Dequeue();
        if (queue.Count == 0 || town.ParcelWith(queue.Peek()).Value >= value)
            return false;
        town.RemoveParcel(queue.Dequeue());
        return true;
    }

    private bool BordersOther(Parcel parcel)
    {
        bool IsOtherUse(int id) => id != 0 && town.ParcelWith(id).Use != parcel.Use;
        return parcel.Patches.Any(patch => town.Land.Steps.Any(step => IsOtherUse(town[patch + step].Parcel)));
    }
}
