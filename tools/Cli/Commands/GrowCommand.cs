using System.CommandLine;
using Command = System.CommandLine.Command;

namespace Cityloom.Cli;

internal static class GrowCommand
{
    private const string Summary = """
        Grow a saved city of any method by some years; with no -o, write it to NAME-grown.city beside it.
          cityloom grow town.city --with agents --steps 40 -o later.city -o later.png
          cityloom grow town.city --plugin Suburbs.dll --with suburbs --steps 10 --suburbs.depth 200
        """;

    public static Command Create(Terminal terminal, string[] arguments)
    {
        var saved = ExportCommand.SavedCityArgument();
        var with = new Option<string>("--with")
        {
            HelpName = "NAME",
            Description = "history, agents, or a plug-in's. Several joined by +, such as agents+tram, share each year.",
            Required = true,
        };
        var steps = new Option<string>("--steps") { HelpName = "N", Description = "The years to grow, 1 to 100000.", Required = true };
        var command = new Command("grow", Summary) { saved, with, steps };
        var (outputs, frameOptions) = (new OutputOptions(), new FrameOptions());
        var settingOptions = new SettingOptions(
            arguments, name => name is "steering" or "plugin" or "history" or "neighbours" || name.Contains('.'));
        var threadsOption = new ThreadsOption();
        outputs.AddTo(command);
        frameOptions.AddTo(command);
        threadsOption.AddTo(command);
        settingOptions.AddTo(command);

        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(saved), name = parsed.GetRequiredValue(with).Trim().ToLowerInvariant();
            var given = settingOptions.Read(parsed, terminal);
            var run = new GrowthRun(name, parsed.Whole(steps, 1, GrowthRun.MostSteps)!.Value) { Options = given.Options };
            Check(given, run);
            int? threads = threadsOption.Read(parsed);
            var files = outputs.Read(parsed, [Path.ChangeExtension(path, null) + "-grown.city"], inputs: [path], savedCity: path);
            var engine = new CityEngine { Threads = threads, PluginFiles = given.Plugins };
            var city = engine.Load(path);
            var simulation = engine.Continue(city, run, given.Steering, files);
            var frames = frameOptions.Read(parsed, outputs.StyleOf(parsed, city), files);
            var series = outputs.SeriesOf(parsed, city);
            GenerateCommand.Run(engine, simulation, frames, series, terminal);
            outputs.Write(parsed, files, city, series, terminal);
            GenerateCommand.Report(city, files, frames, terminal);
        });
        return command;
    }

    private static void Check(CitySettings given, GrowthRun run)
    {
        if (given with { Options = GrowthOptions.None, Steering = [], Plugins = [] } != new CitySettings())
            throw new InputException(
                "--settings: a saved city has its own. For grow, the file may hold only steering, plugin and a growth's settings.");
        if (run.Options.Entries.FirstOrDefault(option => !run.Systems.Contains(option.Name.Split('.')[0])).Name is { } other)
            throw InputException.InSetting(other, $"this is no setting of {run.Name}. Leave it out, or grow --with {other.Split('.')[0]}.");
    }
}
