using static System.FormattableString;

namespace Cityloom.City;

/// <summary>So many steps of one growth system, or of several that share each year.</summary>
/// <param name="Name">The growth system, or up to eight joined by + in the order of their turns, such as agents+tram.</param>
/// <param name="Steps">From 1 to 100,000.</param>
public sealed record GrowthRun(string Name, int Steps)
{
    internal const int MostSteps = 100_000;
    internal const int MostSystems = 8;
    internal const char Joiner = '+';

    /// <summary>Settings that hold from this run on, each under its whole name, such as agents.smoothness.</summary>
    public GrowthOptions Options { get; init; } = GrowthOptions.None;

    /// <summary>The names of its growth systems.</summary>
    internal string[] Systems => Name.Split(Joiner);

    /// <summary>The step after which the method was cut short for this run, if it was.</summary>
    internal int? After { get; init; }

    /// <summary>The run as the setting "grow" takes it, such as "suburbs 10 depth=150".</summary>
    public override string ToString() => string.Join(' ', [
        Invariant($"{Name} {Steps}{(After is null ? "" : "@")}{After}"),
        .. Options.Entries.Select(entry => $"{AsTyped(entry.Name)}={Escaped(entry.Value)}")]);

    internal static ValueList<GrowthRun> ParseAll(TypedValue runs) => [.. runs.Phrases().Select(words => Parse(words, runs.Where))];

    /// <summary>A setting needs its system's name only where there are several.</summary>
    private string AsTyped(string setting) => Name.Contains(Joiner) ? setting : setting[(setting.IndexOf('.') + 1)..];

    private static string WholeName(string setting, string run, InputPlace where)
    {
        if (setting.Contains('.'))
            return setting;
        return run.Contains(Joiner)
            ? throw where.Fault($"'{setting}' could belong to any of {run}. Write it as {run.Split(Joiner)[^1]}.{setting}, or the like.")
            : $"{run}.{setting}";
    }

    private static string Escaped(string value) => string.Concat(
        value.Select(letter => letter is '%' or ';' || char.IsWhiteSpace(letter) ? Uri.EscapeDataString([letter]) : $"{letter}"));

    private static GrowthRun Parse(string[] words, InputPlace where)
    {
        if (words is not [var typed, var steps, .. var settings] || !settings.All(setting => setting.Contains('=')))
            throw where.Fault($"'{string.Join(' ', words)}' is not a name and steps, such as 'suburbs 10 depth=150'.");

        string name = typed.ToLowerInvariant();
        int[] counts = [.. steps.Split('@', 2).Select(count => new TypedValue(count, where).Whole<int>())];
        return new GrowthRun(name, counts[0])
        {
            After = counts is [_, var after] ? after : null,
            Options = settings.Select(setting => setting.Split('=', 2))
                .Aggregate(GrowthOptions.None, (all, one) => all.With(WholeName(one[0], name, where), Uri.UnescapeDataString(one[1]))),
        };
    }
}
