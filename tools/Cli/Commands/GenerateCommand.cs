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
        var (outputs, settingOptions) = (new OutputOptions(), new SettingOptions());
        outputs.AddTo(command);
        settingOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            var settings = settingOptions.Read(parsed);
            var files = outputs.Read(parsed, ["city.png", "city.geojson"], inputs: [settings.Terrain, settings.Model, settingOptions.FileOf(parsed)]);
            var city = Run(new Simulation(settings, TerrainFile.Open(settings)), terminal);
            files.Write(city, terminal);

            var figures = new CityStatistics(city);
            string leftOut = figures.DistrictsLeftOut > 0 ? Invariant($" ({figures.DistrictsLeftOut} left out)") : "";
            terminal.Out.WriteLine($"{city.Name}: {Counted(figures.Districts, "district")}{leftOut}, {Counted(figures.Roads, "road")}. Wrote {files}.");
        });
        return command;
    }

    private static string Counted(int count, string thing) => Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");

    private static CityLayout Run(Simulation simulation, Terminal terminal)
    {
        for (string? shown = null; simulation.NextStage is { } stage; shown = stage)
        {
            if (stage != shown || simulation.City.Steps % StepsBetweenReports == 0)
                terminal.Progress(Invariant($"Step {simulation.City.Steps + 1}: {stage}"));
            simulation.Step();
        }
        return simulation.City;
    }
}
