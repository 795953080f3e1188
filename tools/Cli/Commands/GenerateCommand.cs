using Cityloom.Formats;
using Cityloom.Systems;
using static System.FormattableString;
using Command = System.CommandLine.Command;

namespace Cityloom.Cli;

internal static class GenerateCommand
{
    private const string Summary = """
        Make a city and write it to files; with no -o, to city.png and city.geojson.
          cityloom generate --model north-america --terrain bay --diameter 10km -o bay.png
          cityloom generate --terrain heights.tif --center -114.05,46.87 -o town.city
        """;

    private const int StepsBetweenReports = 500;

    public static Command Create(Terminal terminal, string[] arguments)
    {
        var command = new Command("generate", Summary);
        var (outputs, frameOptions, settingOptions) = (new OutputOptions(), new FrameOptions(), new SettingOptions(arguments, _ => true));
        outputs.AddTo(command);
        frameOptions.AddTo(command);
        settingOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            var settings = settingOptions.Read(parsed, terminal);
            var files = outputs.Read(parsed, ["city.png", "city.geojson"], inputs: settings.Files);
            var simulation = new Simulation(
                settings, terminal.OpenTerrain(settings), model: null, Plugins.Load(settings.Plugins), terminal.OpenDensity(settings));
            files.RefuseInputs();
            var frames = frameOptions.Read(parsed, outputs.StyleOf(parsed), files);
            using var rehearsal = new Rehearsal(withMap: files.Paths.Any(path => FileFormats.ExtensionOf(path) is "png" or "svg"));
            Run(simulation, frames, terminal);
            outputs.Write(parsed, files, simulation.City, terminal);
            Report(simulation.City, files, frames, terminal);
        });
        return command;
    }

    public static void Run(Simulation simulation, Frames? frames, Terminal terminal)
    {
        while (simulation.NextStage is { } stage)
        {
            for (int taken = 0; simulation.NextStage == stage; taken++)
            {
                if (frames is not null || taken % StepsBetweenReports == 0 || simulation.GrowthOf(stage) is not null)
                    terminal.Progress(Invariant($"Step {simulation.City.Steps + 1}: {stage}"));
                simulation.Step();
                frames?.AfterStep(simulation, taken + 1, stageIsDone: simulation.NextStage != stage);
            }
        }
        frames?.Finish();
    }

    public static void Report(CityLayout city, OutputFiles files, Frames? frames, Terminal terminal)
    {
        terminal.Note(city.Notes);
        var figures = new CityStatistics(city);
        string leftOut = figures.DistrictsLeftOut > 0 ? Invariant($" ({figures.DistrictsLeftOut} left out)") : "";
        string?[] made =
        [
            city.Year > 0 ? Invariant($"year {city.Year}") : null,
            city.Year == 0 || figures.Districts > 0 ? Counted(figures.Districts, "district") + leftOut : null,
            Counted(figures.Roads, "road"),
            figures.Lots > 0 ? $"{Counted(figures.Lots, "lot")}, {Counted(figures.Buildings, "building")}" : null,
        ];
        string written = frames is null ? $"{files}" : $"{files} and {Counted(frames.Count, "frame")}";
        terminal.Out.WriteLine($"{city.Name}: {string.Join(", ", made.OfType<string>())}. Wrote {written}.");
    }

    private static string Counted(int count, string thing) => Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");
}
