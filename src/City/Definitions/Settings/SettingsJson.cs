using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Settings as a JSON object, the same in a settings file, a GeoJSON file and a .city file.</summary>
/// <remarks>A plug-in is read as a path, and written as its <see cref="PluginNames">name</see>.</remarks>
internal static class SettingsJson
{
    public static JsonObject Write(CitySettings settings)
    {
        var json = new JsonObject();
        foreach (var setting in Setting.All)
        {
            if (setting.Write(settings) is { } value)
                json[setting.Name] = value;
        }
        foreach (var (name, value) in settings.Options.Entries)
            json[name] = value;
        return json;
    }

    public static CitySettings Read(JsonSection json)
    {
        var settings = new CitySettings();
        foreach (var (key, value) in json.Members)
        {
            var setting = Setting.Named(key, json.Around(key));
            string where = json.Where(key);
            var options = settings.Options;
            if (value is JsonArray files && key == "plugin")
                settings = settings with { Plugins = [.. files.Select(file => AsTyped(file, where))] };
            else if (key is "shares" or "pins" && value is JsonObject members)
                settings = setting.Read(
                    settings, new TypedValue(key == "pins" ? PinsAsTyped(members, where) : SharesAsTyped(members, where), where));
            else if (value is not null)
                settings = setting.Read(settings, new TypedValue(AsTyped(value, where), where));

            // Some settings have two names, such as history and history.eras. Which stands last must not decide.
            if (options.Entries.Except(settings.Options.Entries).FirstOrDefault().Name is { } twice)
                throw new InputException($"{where}: another key gives {twice} another value. Remove one of the two.");
        }
        return settings;
    }

    /// <summary>A value as it would be typed after its option.</summary>
    public static string AsTyped(JsonNode? value, string where) => value?.GetValueKind() switch
    {
        JsonValueKind.String => value.GetValue<string>(),
        JsonValueKind.Number => value.ToJsonString(),
        JsonValueKind.Array => string.Join(',', value.AsArray().Select(item => AsTyped(item, where))),
        _ =>
            throw new InputException(
                $"{where} should be a text, a number or a pair of numbers, but is {Names.Shortened(value?.ToJsonString() ?? "null")}."),
    };

    private static string SharesAsTyped(JsonNode? shares, string where) => shares is JsonObject uses
        ? string.Join(',', uses.Select(use => $"{use.Key}={AsTyped(use.Value, $"{where}.{use.Key}")}"))
        : AsTyped(shares, where);

    private static string PinsAsTyped(JsonObject pins, string where) =>
        string.Join(';', pins.OrderBy(pin => TextInput.Number(pin.Key.TrimEnd(':')))
            .Select(pin => $"{pin.Key} {SharesAsTyped(pin.Value, $"{where}.{pin.Key}")}"));
}
