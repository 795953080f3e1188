namespace Cityloom.Systems;

/// <summary>Puts into words what makes a unit suit a use.</summary>
internal static class AllocationReasons
{
    /// <summary>The most reasons in one sentence.</summary>
    private const int MostReasons = 3;

    private static readonly string[][] Phrases =
    [
        ["it is at a highway's entrance", "it is on a highway", "it is away from the highways"],
        ["its land is dear", "its land is of middling value", "its land is cheap"],
        ["many live there", "a fair number live there", "few live there"],
    ];

    /// <summary>Where a use is, seen from a unit, in the order of table 1.</summary>
    private enum UsePresence
    {
        Local,
        Nearby,
        None,
    }

    /// <summary>The factors on which it does better than it might have, the weightiest first.</summary>
    public static string For(PlanningState state, AllocationTables tables, PlannedUse use, Factors unit)
    {
        UsePresence PresenceOf(int other) =>
            (unit.Local >> other & 1) != 0 ? UsePresence.Local : (unit.Nearby >> other & 1) != 0 ? UsePresence.Nearby : UsePresence.None;
        int[] types =
        [
            (int)unit.Highway, (int)unit.LandValue, (int)unit.Density,
            .. Enumerable.Range(0, LandShares.Count).Select(other => (int)PresenceOf(other)),
        ];

        string Phrase(int factor)
        {
            if (factor < Phrases.Length)
                return Phrases[factor][types[factor]];
            int other = factor - Phrases.Length;
            string label = state[(PlannedUse)other].Label.ToLowerInvariant();
            return PresenceOf(other) switch
            {
                UsePresence.Local => $"it has {label}",
                UsePresence.Nearby => $"it is next to {label}",
                _ => $"it is away from {label}",
            };
        }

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
