using System.CommandLine;
using Cityloom.Formats;
using Cityloom.Systems;
using static System.FormattableString;

namespace Cityloom.Cli;

internal static class GenerateCommand
{
    private const string Summary = """
        Make a city and write it to files; with no -o, to city.png and city.geojson.
          cityloom generate --model north-america --terrain bay --diameter 10km -o bay.png
          cityloom generate --terrain heights.tif --center -114.05,46.87 -o town.city
        """;

    private const int StepsBetweenReports = 500;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("generate", Summary);
        var (outputs, frameOptions, settingOptions) = (new OutputOptions(), new FrameOptions(), new SettingOptions());
        outputs.AddTo(command);
        frameOptions.AddTo(command);
        settingOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            var settings = settingOptions.Read(parsed);
            var files = outputs.Read(
                parsed, ["city.png", "city.geojson"], inputs: [settings.Terrain, settings.Model, settingOptions.FileOf(parsed)]);
            var simulation = new Simulation(settings, TerrainFile.Open(settings));
            var frames = frameOptions.Read(parsed, outputs.HeightOf(parsed));
            using var rehearsal = new Rehearsal(withMap: files.Paths.Any(path => FileFormats.ExtensionOf(path) is "png" or "svg"));
            var city = Run(simulation, frames, terminal);
            outputs.Write(parsed, files, city, terminal);

            var figures = new CityStatistics(city);
            string leftOut = figures.DistrictsLeftOut > 0 ? Invariant($" ({figures.DistrictsLeftOut} left out)") : "";
            string written = frames is null ? $"{files}" : $"{files} and {Counted(frames.Count, "frame")}";
            string lots = figures.Lots > 0 ? $", {Counted(figures.Lots, "lot")}, {Counted(figures.Buildings, "building")}" : "";
            string made = $"{Counted(figures.Districts, "district")}{leftOut}, {Counted(figures.Roads, "road")}{lots}";
            terminal.Out.WriteLine($"{city.Name}: {made}. Wrote {written}.");
        });
        return command;
    }

    private static string Counted(int count, string thing) => Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");

    private static CityLayout Run(Simulation simulation, Frames? frames, Terminal terminal)
    {
        while (simulation.NextStage is { } stage)
        {
            for (int taken = 0; simulation.NextStage == stage; taken++)
            {
                if (frames is not null || taken % StepsBetweenReports == 0)
                    terminal.Progress(Invariant($"Step {simulation.City.Steps + 1}: {stage}"));
                simulation.Step();
                frames?.AfterStep(simulation.City, taken + 1, stageIsDone: simulation.NextStage != stage);
            }
        }
        frames?.Finish();
        return simulation.City;
    }
}
