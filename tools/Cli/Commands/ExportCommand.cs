using System.CommandLine;
using Cityloom.Formats;

namespace Cityloom.Cli;

internal static class ExportCommand
{
    private const string Summary = """
        Write a saved city in other formats.
          cityloom export town.city -o town.svg -o town.geojson
        """;

    public static Command Create(Terminal terminal)
    {
        var saved = SavedCityArgument();
        var command = new Command("export", Summary) { saved };
        var outputs = new OutputOptions();
        var threadsOption = new ThreadsOption();
        outputs.AddTo(command);
        threadsOption.AddTo(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(saved);
            int? threads = threadsOption.Read(parsed);
            var files = outputs.Read(parsed, defaults: [], inputs: [path], savedCity: path);
            var city = CityFile.Load(path);
            city.Threads = threads ?? city.Threads;
            outputs.Write(parsed, files, city, outputs.SeriesOf(parsed, city), terminal);
            terminal.Note(city.Notes);
            terminal.Out.WriteLine($"{city.Name}: wrote {files}.");
        });
        return command;
    }

    public static Argument<string> SavedCityArgument() =>
        new("FILE.city") { Description = "A city saved by 'cityloom generate -o FILE.city'." };
}
