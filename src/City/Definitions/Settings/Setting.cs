using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>One setting as text. The command line, settings files and exported files all go through this one table.</summary>
/// <param name="Name">The option without its dashes, which is also the key in JSON.</param>
/// <param name="Placeholder">What stands for the value in the help.</param>
/// <param name="Help">What it does, and its default.</param>
/// <param name="Read">Applies a typed value.</param>
/// <param name="Write">The value as JSON, or null if it is not set.</param>
internal sealed record Setting(
    string Name, string Placeholder, string Help, Func<CitySettings, TypedValue, CitySettings> Read, Func<CitySettings, JsonNode?> Write)
{
    public static IReadOnlyList<Setting> All => SettingTable.Rows;

    /// <summary>How C# reaches it from a <see cref="CitySettings"/>, such as SeaLevel or Plan.Shares.</summary>
    public string Property { get; init; } = PropertyFor(Name);

    /// <summary>The values that a message may suggest by name, such as none.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>The usual property of a name: SeaLevel for sea-level, and an entry of Options for a growth system's setting.</summary>
    public static string PropertyFor(string name) => name.Contains('.')
        ? $"Options[\"{name}\"]"
        : string.Concat(name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>The setting of a name. One with a dot in it belongs to a growth system, which checks it when a city is started.</summary>
    public static Setting Named(string name, InputPlace where)
    {
        string key = name.Trim().ToLowerInvariant();
        if (!key.Contains('.'))
            return All[Names.IndexOf(name, [.. All.Select(setting => setting.Name)], where)];
        return new Setting(
            key,
            "VALUE",
            "",
            (settings, typed) => settings with { Options = settings.Options.With(key, typed.Text) },
            settings => settings.Options[key]);
    }
}
