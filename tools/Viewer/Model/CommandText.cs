using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cityloom.Viewer;

/// <summary>The command line that makes a city, quoted for a POSIX shell or for PowerShell.</summary>
internal static partial class CommandText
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
        return string.Join(' ', words.Select(word => Quote(word, powerShell)));
    }

    private static string Quote(string word, bool powerShell) =>
        PlainWord().IsMatch(word) && !(powerShell && word.Contains(',')) ? word
        : powerShell ? $"'{PowerShellQuote().Replace(word, "$0$0")}'"
        : $"'{word.Replace("'", @"'\''")}'";

    [GeneratedRegex(@"\A[A-Za-z0-9_.,/-]+\z")]
    private static partial Regex PlainWord();

    /// <summary>PowerShell also ends a quotation at the typographic single quotes.</summary>
    [GeneratedRegex("['\u2018-\u201b]")]
    private static partial Regex PowerShellQuote();
}
