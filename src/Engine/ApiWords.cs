using System.Runtime.ExceptionServices;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cityloom.Engine;

/// <summary>Rewords errors and notes, which name the command's options, for a caller in C#.</summary>
/// <remarks>
/// An option becomes the <see cref="Setting.Property"/> of its row in the table of settings, and a value after it becomes C#.
/// What the user wrote is passed over: whatever is quoted, the texts of the call, and the paths of the files that it has read.
/// </remarks>
internal sealed partial class ApiWords
{
    private const string OptionsIndexer = "Options[";

    /// <summary>The options that are no settings.</summary>
    private static readonly Dictionary<string, string> OtherOptions = new()
    {
        ["image-height"] = "CityEngine.ImageHeight",
        ["theme"] = "CityEngine.Theme",
        ["series"] = "CityEngine.Series",
        ["with"] = "GrowthRun.Name",
    };

    /// <summary>Where the settings of a city that is made already come from instead.</summary>
    private static readonly Dictionary<string, string> OfSavedCity = new()
    {
        ["grow"] = "GrowthRun",
        ["plugin"] = "CityEngine.PluginFiles",
    };

    /// <summary>The remedies that say how to type something.</summary>
    private static readonly (string Pattern, string Words)[] Phrases =
    [
        (@"cityloom generate -o FILE\.city", "CityEngine.Generate(settings, \"FILE.city\")"),
        ("add the --plugin that offers it", "give the CityEngine the plug-in that offers it"),
        (@"For kilometres, write [0-9.]+km\.", "For kilometres, multiply by 1000."),
    ];

    private readonly InputLog log = new();
    private readonly CitySettings settings;
    private readonly IEnumerable<string> texts;

    /// <param name="settings">The settings of the call.</param>
    /// <param name="texts">Its other texts, such as its outputs.</param>
    public ApiWords(CitySettings settings, params IEnumerable<string> texts)
    {
        this.settings = settings;
        this.texts = texts;
    }

    private bool IsForSavedCity { get; init; }

    /// <summary>For a call that takes a <see cref="GrowthRun"/>, or nothing, in place of settings.</summary>
    public static ApiWords ForSavedCity(CitySettings settings, IEnumerable<string> texts) => new(settings, texts) { IsForSavedCity = true };

    /// <summary>Does the work of a call with a log of the files that it reads, and rewords any error of input.</summary>
    public T During<T>(Func<T> work)
    {
        try
        {
            return log.During(work);
        }
        catch (InputException error)
        {
            throw Reworded(error);
        }
    }

    public string Reworded(string message) => Reworded(message, setting: null);

    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)")]
    private static partial Regex Quoted();

    /// <summary>An option as a word of its own, and the word after it, which may be a value.</summary>
    [GeneratedRegex(@"\G(?<=\A|[\s(])--(?<name>[a-z][a-z0-9-]*(\.[a-z][a-z0-9-]*)?)(?=[:,.;)]?(\s|\z))(?= (?<next>\S*[\w])|)")]
    private static partial Regex Option();

    /// <summary>What stands for a value, such as FILE or LON,LAT.</summary>
    [GeneratedRegex(@"\A[A-Z]+(,[A-Z]+)?\z")]
    private static partial Regex Placeholder();

    /// <summary>A word as C#, if it is a value of a setting; otherwise null.</summary>
    private static string? ValueOf(Setting setting, string word)
    {
        if (setting.Words.Contains(word))
            return $"\"{word}\"";
        if (word is not ([>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..]))
            return null;
        try
        {
            return setting.Write(setting.Read(new CitySettings(), new TypedValue(word, ""))) switch
            {
                JsonArray pair => $"({pair[0]}, {pair[1]})",
                var value => value?.ToJsonString(),
            };
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The length of the user's text that starts at a place, or 0.</summary>
    private static int UsersTextAt(string message, int at, string[] own)
    {
        if (message[at] == '\'' && Quoted().Match(message, at) is { Success: true } quoted && quoted.Index == at)
            return quoted.Length;

        // A text that is spelt just like an option is the user's only where it is the subject of the message.
        bool IsHere(string text) => message.AsSpan(at).StartsWith(text, StringComparison.Ordinal)
            && (at == 0 || Option().Match(text).Length != text.Length);
        return own.Where(IsHere).Select(text => text.Length).DefaultIfEmpty().Max();
    }

    private static Setting? Row(string name) =>
        name.Contains('.') ? Setting.Named(name, "") : Setting.All.FirstOrDefault(setting => setting.Name == name);

    private InputException Reworded(InputException error)
    {
        var cause = error.InnerException is InputException inner ? Reworded(inner) : error.InnerException;
        var reworded = new InputException(Reworded(error.Message, error.Setting), cause) { Setting = error.Setting };
        if (error.StackTrace is { } trace)
            ExceptionDispatchInfo.SetRemoteStackTrace(reworded, trace);
        return reworded;
    }

    /// <param name="message">An error or a note.</param>
    /// <param name="setting">The setting whose option is known to begin it, if any.</param>
    private string Reworded(string message, string? setting)
    {
        string start = "";
        if (setting is not null && PropertyOf(setting) is { } property)
        {
            start = property;
            message = message[InputPlace.Option(setting).Text.Length..];
        }

        string[] own = UsersTexts();
        var reworded = new StringBuilder(start);
        for (int at = 0; at < message.Length;)
        {
            int kept = UsersTextAt(message, at, own);
            var (length, words) = kept > 0 ? (kept, message.Substring(at, kept)) : OursAt(message, at);
            reworded.Append(words);
            at += length;
        }
        return reworded.ToString();
    }

    /// <summary>The length of the phrase, the option or else the letter that starts at a place, and what is to stand for it.</summary>
    private (int Length, string Words) OursAt(string message, int at)
    {
        foreach (var (pattern, words) in Phrases)
        {
            if (pattern[0] == message[at] && Regex.Match(message[at..], $@"\A{pattern}") is { Success: true } phrase)
                return (phrase.Length, words);
        }

        var option = Option().Match(message, at);
        string name = option.Groups["name"].Value;
        if (!option.Success || PropertyOf(name) is not { } property)
            return (1, message[at..(at + 1)]);
        string next = option.Groups["next"].Value;
        int withNext = option.Length + 1 + next.Length;
        if (Placeholder().IsMatch(next))
            return (withNext, property);
        return Row(name) is { } row && ValueOf(row, next) is { } value ? (withNext, $"{property} = {value}") : (option.Length, property);
    }

    /// <summary>What a caller sets in place of an option; null if there is no such option.</summary>
    private string? PropertyOf(string name)
    {
        if (IsForSavedCity && OfSavedCity.TryGetValue(name, out string? given))
            return given;
        if (Row(name)?.Property is not { } property)
            return OtherOptions.GetValueOrDefault(name);
        bool isOfRun = IsForSavedCity && property.StartsWith(OptionsIndexer, StringComparison.Ordinal);
        return $"{(isOfRun ? nameof(GrowthRun) : nameof(CitySettings))}.{property}";
    }

    /// <summary>Those that could be taken for ours. Advice makes new names from a path without its extension.</summary>
    private string[] UsersTexts()
    {
        string?[] given =
        [
            settings.Name, settings.Model, settings.Terrain, settings.Water, settings.Plan.Density, .. settings.Plugins,
            .. settings.Grow.Select(run => run.Options).Append(settings.Options).SelectMany(all => all.Entries).Select(one => one.Value),
            .. texts, .. log.Paths,
        ];
        return [.. given.OfType<string>().SelectMany(text => new[] { text, Path.ChangeExtension(text, null) })
            .Where(text => text.Contains("--", StringComparison.Ordinal) && text.Any(char.IsLetter))];
    }
}
