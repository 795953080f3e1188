using System.Text.Json.Nodes;

namespace Cityloom.Cli;

/// <summary>One combination of a sweep's values.</summary>
/// <param name="Label">What it adds to a file's name; empty where nothing is varied.</param>
/// <param name="Settings">The batch's settings with those values.</param>
internal sealed record Variant(string Label, CitySettings Settings);

/// <summary>The settings that a batch varies, each given as NAME=a,b,c.</summary>
internal sealed class Sweep
{
    private const int MostVariants = 10_000;
    private const int LongestValueInName = 32;

    /// <summary>File systems allow 255 bytes in a name, of which the seed and the extension take some.</summary>
    private const int LongestLabel = 200;

    private readonly (Setting Setting, string[] Values)[] varied;

    public Sweep(string[] typed)
    {
        varied = [.. typed.Select(Parse).OrderBy(one => one.Setting.Name, StringComparer.Ordinal)];
        if (varied.CountBy(one => one.Setting.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new InputException($"--vary: {twice} is varied twice. List all its values once.");
        if (varied.Aggregate(1.0, (count, one) => count * one.Values.Length) > MostVariants)
            throw new InputException($"--vary: the values make more than {MostVariants} combinations. Vary fewer.");
    }

    public IEnumerable<string> Arguments => varied.Select(one => $"{one.Setting.Name}={string.Join(',', one.Values)}");

    public JsonObject ToJson() =>
        new(varied.Select(one => KeyValuePair.Create(one.Setting.Name, (JsonNode?)string.Join(',', one.Values))));

    /// <summary>Every combination, with the last setting changing fastest.</summary>
    public Variant[] Of(CitySettings settings)
    {
        Variant[] variants = [new("", settings)];
        foreach (var (setting, values) in varied)
        {
            string[] names = InFileNames(values);
            CitySettings With(CitySettings others, string value) => setting.Read(others, new TypedValue(value, $"--vary {setting.Name}"));
            if (values.DistinctBy(value => With(settings, value)).Count() < values.Length)
                throw new InputException($"--vary: {setting.Name} has the same value twice.");
            variants =
            [
                .. from variant in variants
                   from value in values.Index()
                   select new Variant($"{variant.Label}_{setting.Name}={names[value.Index]}", With(variant.Settings, value.Item)),
            ];
        }
        return Array.TrueForAll(variants, variant => variant.Label.Length <= LongestLabel)
            ? variants
            : throw new InputException("--vary: so many settings would make file names too long. Vary fewer.");
    }

    private static (Setting Setting, string[] Values) Parse(string typed)
    {
        if (typed.Split('=', 2) is not [var name, var list])
            throw new InputException($"--vary: '{typed}' has no values. Write NAME=a,b,c, such as diameter=2km,4km.");
        var setting = Setting.Named(name.TrimStart('-'), "--vary");
        if (setting.Name is "seed" or "sketch" or "plugin")
            throw new InputException(
                $"--vary: {setting.Name} cannot be varied. Use {(setting.Name == "seed" ? "--seeds" : "a batch for each")}.");

        // The values of a setting such as the centre are pairs.
        string[] values = list.Split(',', StringSplitOptions.TrimEntries);
        return (setting, setting.Placeholder.Contains(',') ? [.. values.Chunk(2).Select(pair => string.Join(',', pair))] : values);
    }

    /// <summary>Values as any file system and shell will take them, and numbered if that makes two alike.</summary>
    private static string[] InFileNames(string[] values)
    {
        static string Plain(string value) => string.Concat(value[(value.AsSpan().LastIndexOfAny('/', '\\') + 1)..].Take(LongestValueInName)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' ? letter : '+'));
        string[] names = Array.ConvertAll(values, Plain);
        return names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length
            ? names
            : [.. names.Select((name, place) => FormattableString.Invariant($"{place + 1}+{name}"))];
    }
}
