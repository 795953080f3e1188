namespace Cityloom.Systems;

/// <summary>Puts into words what makes a unit suit a use.</summary>
internal static class AllocationReasons
{
    private const int MostReasons = 3;

    private static readonly string[][] Phrases =
    [
        ["it is at a highway's entrance", "it is on a highway", "it is away from the highways"],
        ["its land is dear", "its land is of middling value", "its land is cheap"],
        ["many live there", "a fair number live there", "few live there"],
    ];

    /// <summary>The factors on which it does better than it might have, the weightiest first.</summary>
    public static string For(PlanningState state, AllocationTables tables, PlannedUse use, Factors unit)
    {
        int TypeOf(int other) => (unit.Local >> other & 1) != 0 ? 0 : (unit.Nearby >> other & 1) != 0 ? 1 : 2;
        int[] types = [unit.Highway, unit.LandValue, unit.Population, .. Enumerable.Range(0, LandShares.Count).Select(TypeOf)];
        string Phrase(int factor) => factor < Phrases.Length ? Phrases[factor][types[factor]]
            : state[(PlannedUse)(factor - Phrases.Length)].Label.ToLowerInvariant() is var label && types[factor] == 0 ? $"it has {label}"
            : types[factor] == 1 ? $"it is next to {label}"
            : $"it is away from {label}";

        string[] reasons = [.. tables.Weighted[(int)use].Select((row, factor) => (Factor: factor, Gain: row[types[factor]] - row.Min()))
            .Where(one => one.Gain > 0).OrderByDescending(one => one.Gain).Take(MostReasons).Select(one => Phrase(one.Factor))];
        return reasons switch
        {
            [] => "since nothing better is left.",
            [var only] => $"since {only}.",
            _ => $"since {string.Join(", ", reasons[..^1])} and {reasons[^1]}.",
        };
    }
}
