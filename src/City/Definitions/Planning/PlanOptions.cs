using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The settings of the planned method as text, and the values that each may take.</summary>
internal static class PlanOptions
{
    public static Setting[] All { get; } =
    [
        Option("population", "N", "The people who live in the city. Default: the model's for each hectare.",
            (p, v) => p with { Population = v.Whole<int>() }, p => p.Population),
        Option("shares", "USE=PERCENT", "The lots' land by use. Default: residential=60,industrial=10,office=10,commercial=15,green=5.",
            (p, v) => p with { Shares = LandShares.Parse(v) }, p => p.Shares?.ToString()),
        Option("density", "NAME|FILE", "The draft of the population map: clark (default), newling, or a raster in any terrain format.",
            (p, v) => p with { Density = v.WordOrPath }, p => p.Density),
        Option("density-gradient", "N", "How much the logarithm of the density falls in a kilometre. Default: 1.5 from centre to edge.",
            (p, v) => p with { DensityGradient = v.Number() }, p => p.DensityGradient),
        Option("density-crest", "LENGTH", "With newling, from the centre to the densest ring. Default: a quarter of the way to the edge.",
            (p, v) => p with { DensityCrest = v.Metres() }, p => p.DensityCrest),
        Option("highway-pattern", "NAME", "ring or checker; --highways gives the entrances, 4 to 8, or 0. Default: as the arterials.",
            (p, v) => p with { HighwayPattern = v.Word }, p => p.HighwayPattern),
        Option("ring-spacing", "LENGTH", "From one highway ring to the next. Default: three times the arterials' spacing.",
            (p, v) => p with { RingSpacing = v.Metres() }, p => p.RingSpacing),
        Option("arterials", "NAME", "radial or checker. Default: the model's.",
            (p, v) => p with { Arterials = v.Word }, p => p.Arterials),
        Option("arterial-spacing", "LENGTH", "Between arterials, 300m to 10km. Default: the model's, or a third of the diameter.",
            (p, v) => p with { ArterialSpacing = v.Metres() }, p => p.ArterialSpacing),
        Option("radials", "N", "The radial arterials that leave the centre: 4 (default) or 8.",
            (p, v) => p with { Radials = v.Whole<int>() }, p => p.Radials),
        Option("pins", "DISTRICTS", "Districts whose shares are given, such as \"0 office=70,commercial=25,green=5; 7 industrial=...\".",
            (p, v) => p with { Pins = DistrictPin.ParseAll(v) }, p => p.Pins.Count == 0 ? null : string.Join("; ", p.Pins)),
    ];

    public static void Check(CitySettings settings)
    {
        var plan = settings.Plan;
        if (settings.Method != PlanSettings.Method)
        {
            if (Array.Find(All, option => option.Write(settings) is not null) is { } given)
                throw InputException.InSetting(
                    given.Name,
                    $"this is for --method planned, not '{Names.Shortened(settings.Method)}'. Change one of the two.");
            return;
        }

        SettingLimits.Within("population", plan.Population, 0, PlanSettings.MostPeople);
        plan.Shares?.Check(InputPlace.Option("shares"));
        if (!plan.DensityIsFile)
            SettingLimits.OneOf("density", plan.Density ?? "clark", PlanSettings.DensityModels, ", or name a file");
        SettingLimits.Within("density-gradient", plan.DensityGradient, -1, 10, " a kilometre");
        SettingLimits.Within("density-crest", plan.DensityCrest, 0, 0.4 * settings.Diameter, " m, four fifths of the way to the edge");
        if (plan.DensityCrest is not null && plan.Density != "newling")
            throw InputException.InSetting("density-crest", $"{plan.Density ?? "clark"} has none. Leave it out.");
        if (plan.DensityGradient is not null && plan.DensityIsFile)
            throw InputException.InSetting("density-gradient", $"{plan.Density} has none. Leave it out.");

        SettingLimits.OneOf("highway-pattern", plan.HighwayPattern ?? "ring", PlanSettings.HighwayPatterns);
        SettingLimits.OneOf("arterials", plan.Arterials ?? "radial", PlanSettings.ArterialPatterns);
        SettingLimits.Within("arterial-spacing", plan.ArterialSpacing, 300, 10_000, " m");
        SettingLimits.Within("ring-spacing", plan.RingSpacing, 600, 30_000, " m");
        if (plan.Radials is not (null or 4 or 8))
            throw InputException.InSetting("radials", Invariant($"{plan.Radials} is neither 4 nor 8."));
        if (settings.Highways is 1 or 2 or > PlanSettings.MostEntrances)
            throw InputException.InSetting(
                "highways", Invariant($"a planned city has 4 to 8 entrances, or 0, and not {settings.Highways}."));
        if (settings.Streets != "realistic")
            throw InputException.InSetting("streets", $"a planned city has no {settings.Streets} streets. Leave it out.");
        foreach (var (i, pin) in plan.Pins.Index())
        {
            pin.Shares.Check(InputPlace.Option("pins").Part(Invariant($"district {pin.District}")));
            if (plan.Pins.Take(i).Any(other => other.District == pin.District))
                throw InputException.InSetting("pins", Invariant($"district {pin.District} is pinned twice."));
        }
    }

    private static Setting Option(
        string name,
        string placeholder,
        string help,
        Func<PlanSettings, TypedValue, PlanSettings> read,
        Func<PlanSettings, JsonNode?> write) =>
        new(name, placeholder, $"Planned: {help}", (settings, value) => settings with { Plan = read(settings.Plan, value) },
            settings => write(settings.Plan))
        {
            Property = $"Plan.{Setting.PropertyFor(name)}",
        };
}
