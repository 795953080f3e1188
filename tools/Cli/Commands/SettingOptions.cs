using System.CommandLine;

namespace Cityloom.Cli;

/// <summary>An option for each setting, and --settings for a file of them.</summary>
internal sealed class SettingOptions
{
    private readonly Option<string> file = new("--settings")
    {
        HelpName = "FILE",
        Description = "A JSON file of these settings, with the options' names as keys; options override it.",
    };

    private readonly (Setting Setting, Option<string> Option)[] options =
        [
            .. Setting.All.Select(
                setting =>
                    (setting, new Option<string>($"--{setting.Name}") { HelpName = setting.Placeholder, Description = setting.Help })),
        ];

    public void AddTo(Command command)
    {
        foreach (var (_, option) in options)
            command.Add(option);
        command.Add(file);
    }

    public string? FileOf(ParseResult parsed) => parsed.GetValue(file);

    public CitySettings Read(ParseResult parsed)
    {
        var settings = FileOf(parsed) is { } path ? CitySettings.Load(path) : new CitySettings();
        foreach (var (setting, option) in options)
        {
            if (parsed.GetValue(option) is { } text)
                settings = setting.Read(settings, new TypedValue(text, option.Name));
        }
        settings.Validate();
        return settings;
    }
}
