using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Refuses shares that table 2 does not allow, and says which would do.</summary>
internal static class ShareChecks
{
    /// <summary>The percentage points by which a share may miss a limit through rounding.</summary>
    private const double Rounding = 0.011;

    /// <summary>All that can be told before the city has its districts.</summary>
    public static void CheckSettings(CityLayout city)
    {
        var settings = city.Settings.Plan;
        var limits = city.Model.Planning.Districts.Limits;
        Check(settings.WantedShares, InputPlace.Option("shares"),
            use => limits[(int)use] with { Smallest = limits[(int)use].Everywhere > 0 ? limits[(int)use].Smallest : 0 });
        foreach (var (district, shares) in settings.Pins)
            Check(shares, InputPlace.Option("pins").Part(Invariant($"district {district}")), use => limits[(int)use]);
        if (settings.WantedShares.Residential == 0 && settings.Population != 0)
            throw InputException.InSetting("shares", "with no residential land, the city houses nobody. Give some, or add --population 0.");
    }

    /// <summary>The districts that are not pinned must be able to make up the city's totals.</summary>
    public static void CheckPins(PlanningState state)
    {
        var districts = state.Districts;
        var pins = state.Settings.Pins;
        var wanted = state.Settings.WantedShares;
        foreach (var pin in pins.Where(pin => (uint)pin.District >= districts.Count))
            throw InputException.InSetting(
                "pins",
                Invariant($"there is no district {pin.District}. This city has those from 0 to {districts.Count - 1}."));

        double area = districts.Sum(district => district.Area);
        double rest = 1 - pins.Sum(pin => districts[pin.District].Area) / area;
        foreach (var use in LandShares.Uses)
        {
            var limits = state.Rules.Districts.Limits[(int)use];
            double pinned = pins.Sum(pin => pin.Shares[use] * districts[pin.District].Area) / area;
            double least = pinned + 100 * rest * (limits.Everywhere > 0 ? limits.Least : 0);
            double most = pinned + 100 * rest * limits.Largest;
            if (wanted[use] < least - Rounding || wanted[use] > most + Rounding)
            {
                throw InputException.InSetting(
                    "pins",
                    Invariant($"with these the city can have from {Math.Ceiling(10 * least) / 10}% to {Math.Floor(10 * most) / 10}% ")
                    + Invariant($"{Names.Of(use)} land, and it is to have {wanted[use]}%. Change the pins, or --shares."));
            }
        }
    }

    private static void Check(LandShares shares, InputPlace where, Func<PlannedUse, SizeLimits> limitsOf)
    {
        foreach (var use in LandShares.Uses.Where(use => !limitsOf(use).Allows(shares[use] / 100)))
        {
            var limits = limitsOf(use);
            string rule = shares[use] > 100 * limits.Largest ? Invariant($"a district may have at most {100 * limits.Largest:0.##}%")
                : limits.Everywhere > 0 ? Invariant($"every district must have at least {100 * limits.Least:0.##}%")
                : Invariant($"a district must have none or at least {100 * limits.Least:0.##}%");
            throw where.Fault(
                Invariant($"{Names.Of(use)} is {shares[use]}%, but {rule}. {Nearest(shares, limitsOf)} would fit."));
        }
    }

    /// <summary>Each share brought within its limits, and the difference taken from or given to the largest that can bear it.</summary>
    private static LandShares Nearest(LandShares shares, Func<PlannedUse, SizeLimits> limitsOf)
    {
        double Least(PlannedUse use) => shares[use] == 0 && limitsOf(use).Everywhere == 0 ? 0 : 100 * limitsOf(use).Least;
        double[] fitted = Array.ConvertAll(LandShares.Uses, use => Math.Clamp(shares[use], Least(use), 100 * limitsOf(use).Largest));
        foreach (var use in LandShares.Uses.OrderByDescending(use => fitted[(int)use]))
            fitted[(int)use] = Math.Clamp(fitted[(int)use] + 100 - fitted.Sum(), Least(use), 100 * limitsOf(use).Largest);
        return LandShares.Of(use => Math.Round(fitted[(int)use], 3));
    }
}
