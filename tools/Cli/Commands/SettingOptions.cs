using System.CommandLine;

namespace Cityloom.Cli;

/// <summary>An option for each setting, and --settings for a file of them.</summary>
/// <param name="without">A setting that the command decides for itself.</param>
internal sealed class SettingOptions(string? without = null)
{
    private readonly Option<string> file = new("--settings")
    {
        HelpName = "FILE",
        Description = "A JSON file of these settings, with the options' names as keys; options override it.",
    };

    private readonly (Setting Setting, Option<string> Option)[] options =
    [
        .. from setting in Setting.All
           where setting.Name != without
           select (setting, new Option<string>($"--{setting.Name}") { HelpName = setting.Placeholder, Description = setting.Help }),
    ];

    public void AddTo(Command command)
    {
        foreach (var (_, option) in options)
            command.Add(option);
        command.Add(file);
    }

    public string? FileOf(ParseResult parsed) => parsed.GetValue(file);

    /// <param name="parsed">The command line.</param>
    /// <param name="validate">False if some settings are yet to be changed.</param>
    public CitySettings Read(ParseResult parsed, bool validate = true)
    {
        var settings = FileOf(parsed) is { } path ? CitySettings.Load(path) : new CitySettings();
        foreach (var (setting, option) in options)
        {
            if (parsed.GetValue(option) is { } text)
                settings = setting.Read(settings, new TypedValue(text, option.Name));
        }
        if (validate)
            settings.Validate();
        return settings;
    }
}
