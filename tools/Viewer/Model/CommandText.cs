using System.Text.Json.Nodes;

namespace Cityloom.Viewer;

/// <summary>The command line that makes a city, quoted for a POSIX shell or for PowerShell.</summary>
internal static class CommandText
{
    public static string For(CitySettings settings, bool powerShell)
    {
        var defaults = SettingsJson.Write(new CitySettings());
        var words = new List<string> { "cityloom", "generate" };
        foreach (var (name, value) in SettingsJson.Write(settings)
            .Where(setting => !JsonNode.DeepEquals(setting.Value, defaults[setting.Key])))
        {
            // A text that starts with a dash could be taken for an option.
            foreach (string text in name == "plugin" ? settings.Plugins : [SettingsJson.AsTyped(value, name)])
                words.AddRange(text is ['-', not (>= '0' and <= '9'), ..] ? [$"--{name}={text}"] : [$"--{name}", text]);
        }
        return string.Join(' ', words.Select(word => ShellWord.Quote(word, powerShell)));
    }
}
