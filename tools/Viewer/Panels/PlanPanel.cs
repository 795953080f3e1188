using Avalonia.Controls;
using static System.FormattableString;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The choices that only a planned city has.</summary>
internal static class PlanPanel
{
    public static StackPanel For(SettingFields fields, Func<LandUseModel?> model)
    {
        StackPanel Choice(
            string label, IReadOnlyList<string> names, Func<PlanSettings, LandUseModel, string> read, Func<PlanSettings, string,
                PlanSettings> write) =>
            fields.Choice(
                label,
                () => names,
                settings => model() is { } known ? read(settings.Plan, known) : null,
                (settings, name) => settings with { Plan = write(settings.Plan, name) });

        // Other roads make other districts, to which the pins' numbers would not apply.
        return fields.When(fields.Heeded("shares"), Column(
            12,
            fields.Field("Population", "population", () => Invariant($"{model()?.Planning.PeoplePerHectare} a hectare")),
            fields.Field("Shares, in percent", "shares", () => $"{new PlanSettings().WantedShares}"),
            Choice(
                "Density",
                PlanSettings.DensityModels,
                (plan, _) => plan.Density ?? "clark",
                (plan, name) => plan with { Density = name, DensityCrest = name == "newling" ? plan.DensityCrest : null }),
            Choice("Arterials", PlanSettings.ArterialPatterns, (plan, known) => plan.ArterialsFor(known),
                (plan, name) => plan with { Arterials = name, Pins = [] }),
            Choice(
                "Highway rings",
                PlanSettings.HighwayPatterns,
                (plan, known) => plan.HighwayPatternFor(known),
                (plan, name) => plan with { HighwayPattern = name, Pins = [] }),
            Folded("More of the plan", Column(
                10,
                fields.Field(
                    "Density gradient, per km", "density-gradient", () => "from the size", settings => !settings.Plan.DensityIsFile),
                fields.Field("Densest ring, m", "density-crest", () => "from the size", settings => settings.Plan.Density == "newling"),
                fields.Field("Density: a name or a file", "density", () => "clark"),
                fields.Field("Between arterials, m", "arterial-spacing", () => "the region's"),
                fields.Field("Radial arterials, 4 or 8", "radials", () => "4"),
                fields.Field("Between highway rings, m", "ring-spacing", () => "three arterials"),
                fields.Field("Pinned districts", "pins", () => "click a district to pin it")))));
    }
}
