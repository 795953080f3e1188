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
        var threadsOption = new ThreadsOption();
        outputs.AddTo(command);
        frameOptions.AddTo(command);
        threadsOption.AddTo(command);
        settingOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            int? threads = threadsOption.Read(parsed);
            var settings = settingOptions.Read(parsed, terminal);
            var files = outputs.Read(parsed, ["city.png", "city.geojson"], inputs: settings.Files);
            var engine = new CityEngine { Threads = threads, PluginFiles = settings.Plugins };
            var simulation = engine.Start(settings, files, terminal.Note);
            var city = simulation.City;
            var frames = frameOptions.Read(parsed, outputs.StyleOf(parsed, city), files);
            var series = outputs.SeriesOf(parsed, city);
            bool hasMap = files.Paths.Any(path => FileFormats.ExtensionOf(path) is "png" or "svg");
            using var rehearsal = new Rehearsal(city.Threads, hasMap);
            Run(engine, simulation, frames, series, terminal);
            outputs.Write(parsed, files, city, series, terminal);
            if (parsed.GetValue<string>("--settings") is { } source)
                NoteAnotherCity(source, city, engine, terminal);
            Report(city, files, frames, terminal);
        });
        return command;
    }

    public static void Run(CityEngine engine, Simulation simulation, Frames? frames, SeriesFile? series, Terminal terminal)
    {
        void ShowProgress(Simulation running, int stepsInStage, bool stageIsDone)
        {
            bool isDue = stageIsDone || frames is not null || stepsInStage % StepsBetweenReports == 0;
            if (running.NextStage is { } stage && (isDue || running.GrowthOf(stage) is not null))
                terminal.Progress(Invariant($"Step {running.City.Steps + 1}: {stage}"));
        }

        List<StepObserver> observers = frames is null ? [] : [frames.AfterStep];
        if (series is not null)
            observers.Add(series.AfterStep);
        ShowProgress(simulation, stepsInStage: 0, stageIsDone: true);
        engine.Run(simulation, [.. observers, ShowProgress]);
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

    /// <summary>Says so if a saved city's own settings have made another city. Its file does not tell which version wrote it.</summary>
    private static void NoteAnotherCity(string source, CityLayout city, CityEngine engine, Terminal terminal)
    {
        if (FileFormats.ExtensionOf(source) != "city" || !CityFile.IsAt(source))
            return;
        var saved = engine.Load(source);
        if (saved.Settings with { Plugins = [] } == city.Settings with { Plugins = [] } && !CityComparison.IsMadeAgain(saved, city))
            terminal.Note([$"{source}: its settings now make another city. For the city as it was saved, use 'cityloom export'."]);
    }

    private static string Counted(int count, string thing) => Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");
}
