using System.Text.Json;

namespace Cityloom.Agents;

/// <summary>Table II as settings: for each use, the weight that its developers give to each attribute of table I.</summary>
internal static class WeightSettings
{
    private const double MostWeight = 100;

    /// <summary>By <see cref="Use"/>, for those that have developers.</summary>
    public static GrowthSetting<double[]>[] All { get; } = [.. Enum.GetValues<Use>().Where(use => use != Use.Other).Select(SettingOf)];

    /// <summary>The weights that a step's settings give, by <see cref="Use"/>.</summary>
    public static (Trait Trait, double Weight)[][] Read(GrowthStep step) =>
        [.. All.Select((setting, use) => TraitsOf((Use)use).Zip(step.Get(setting)).ToArray()), []];

    /// <summary>Anti-worth is made of the other uses' values, so only parks can weigh it.</summary>
    private static IEnumerable<Trait> TraitsOf(Use use) =>
        Enum.GetValues<Trait>().Where(trait => trait < Trait.AntiWorth || (trait == Trait.AntiWorth && use == Use.Park));

    private static string NameOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");

    private static GrowthSetting<double[]> SettingOf(Use use) => GrowthSetting.Amounts(
        $"{NameOf(use)}-weights",
        $"What land is worth to {NameOf(use)} developers: a weight from 0 to 100 for each trait. Only their proportions count.",
        [.. TraitsOf(use).Select(trait => (NameOf(trait), Array.Find(UseRules.Of(use).Weights, usual => usual.Trait == trait).Weight))],
        MostWeight,
        weights => weights.Sum() == 0 ? "the weights are all zero, so no land would be worth anything. Raise one." : null);
}
