using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Command = System.CommandLine.Command;

namespace Cityloom.Cli;

/// <summary>An option for each setting, and --settings for a file of them.</summary>
internal sealed partial class SettingOptions
{
    private readonly Option<string> file = new("--settings")
    {
        HelpName = "FILE",
        Description = "A JSON file of these settings, with the options' names as keys, or a city's .city or .geojson file; "
            + "options override it.",
    };

    private readonly List<(Setting Setting, Option Option)> options = [];

    /// <param name="arguments">
    /// The command line, in which any option with a dot is taken for a plug-in's, to be checked once that is loaded.
    /// </param>
    /// <param name="takes">Whether the command takes the setting of a name.</param>
    public SettingOptions(string[] arguments, Func<string, bool> takes)
    {
        // Only the help needs the built-in growth systems so soon, and loading them would slow every start.
        var described = arguments.Intersect(["--help", "-h", "-?"]).Any() ? Described() : [];
        var typed = arguments.Select(argument => Dotted().Match(argument)).Where(match => match.Success)
            .Select(match => Setting.Named(match.Groups[1].Value, "") with { Name = match.Groups[1].Value });
        foreach (var setting in Setting.All.Concat(described).Concat(typed).DistinctBy(one => one.Name).Where(one => takes(one.Name)))
        {
            Option option = setting.Name == "plugin" ? new Option<string[]>("--plugin") : new Option<string>($"--{setting.Name}");
            option.HelpName = setting.Placeholder;
            option.Description = setting.Help;
            options.Add((setting, option));
        }
    }

    public void AddTo(Command command)
    {
        foreach (var (_, option) in options)
            command.Add(option);
        command.Add(file);
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Is told why a city's settings may not give that city again.</param>
    /// <param name="validate">False if some settings are yet to be changed.</param>
    public CitySettings Read(ParseResult parsed, Terminal terminal, bool validate = true)
    {
        var settings = parsed.GetValue(file) is { } path ? ReadFile(path, parsed, terminal) : new CitySettings();
        foreach (var (setting, option) in options)
        {
            if (parsed.GetResult(option)?.Tokens is { Count: > 0 } values)
                settings = setting.Read(settings, new TypedValue(string.Join('\n', values.Select(value => value.Value)), option.Name));
        }

        if (validate)
            settings.Validate();
        return settings;
    }

    /// <summary>An error about a setting that came from a file, with that file and its line in place of the option.</summary>
    public static string Located(InputException error, ParseResult parsed)
    {
        if (error.Setting is not { } setting || Typed(parsed, $"--{setting}") is not null || Typed(parsed, "--settings") is not { } path)
            return error.Message;
        try
        {
            var json = new SettingsFile(path).Json;
            return json.Has(setting) ? error.MessageAt(json.Where(setting)) : error.Message;
        }
        catch (InputException)
        {
            // The settings came from a saved city, or from a pipe that is now empty.
            return error.Message;
        }
    }

    /// <summary>The settings of the built-in growth systems.</summary>
    public static IEnumerable<Setting> Described() =>
        from growth in Plugins.Load().Growths
        from setting in growth.Settings
        select Setting.Named($"{growth.Name}.{setting.Name}", "") with { Help = $"{setting.Help} Default: {setting.Default}." };

    /// <summary>The value that the command line gives an option, or null.</summary>
    private static string? Typed(ParseResult parsed, string option)
    {
        var given = parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(one => one.Option.Name == option && !one.Implicit);
        return given?.Tokens is [var value, ..] ? value.Value : null;
    }

    private CitySettings ReadFile(string path, ParseResult parsed, Terminal terminal)
    {
        var tokens = parsed.GetResult(options.Find(one => one.Setting.Name == "plugin").Option)?.Tokens ?? [];
        var plugins = tokens.Select(plugin => plugin.Value);
        if (FileFormats.ExtensionOf(path) == "city")
        {
            var saved = Formats.CityFile.Load(path).Settings;
            terminal.Note(PluginNames.NotesOnMissing(path, saved.Plugins, plugins));
            return saved with { Plugins = [] };
        }

        var source = new SettingsFile(path);
        var settings = source.Read();
        terminal.Note(source.Differences(plugins));
        return settings;
    }

    [GeneratedRegex(@"\A--([A-Za-z][\w-]*\.[\w-]+)(\z|[=:])")]
    private static partial Regex Dotted();
}
