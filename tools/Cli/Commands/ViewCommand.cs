using System.CommandLine;
using Cityloom.Formats;
using Cityloom.Systems;
using Cityloom.Viewer;
using Command = System.CommandLine.Command;

namespace Cityloom.Cli;

internal static class ViewCommand
{
    private const string Summary = """
        Open a window in which to make a city, step through it and see why each district went where it did.
          cityloom view --terrain bay
          cityloom view town.city
        """;

    public static Command Create(Terminal terminal, string[] arguments)
    {
        var saved = new Argument<string?>("FILE.city")
        {
            Description = "A saved city to open, in place of settings.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("view", Summary) { saved };
        var settingOptions = new SettingOptions(arguments, _ => true);
        var threadsOption = new ThreadsOption();
        threadsOption.AddTo(command);
        settingOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            int? threads = threadsOption.Read(parsed);
            var settings = settingOptions.Read(parsed, terminal);
            string? path = parsed.GetValue(saved);
            if (path is not null && FileFormats.ExtensionOf(path) == "geojson")
                throw new InputException($"{path}: this is not a .city file. To make its city again, put --settings before it.");
            var extensions = Plugins.Load(settings.Plugins);
            Check(settings, path, extensions);
            var start = new ViewerStart(settings, extensions, path, WriterFor, terminal.Fail, threads);
            OnWindowThread(() => ViewerApp.Run(start));
        });
        return command;
    }

    private static Action<CityLayout, Stream> WriterFor(string path, string theme) =>
        FileFormats.WriterFor(FileFormats.ExtensionOf(path), new MapStyle(Theme: theme));

    /// <summary>Bad input is refused on the terminal where it was typed, before any window opens.</summary>
    private static void Check(CitySettings settings, string? path, Extensions extensions)
    {
        if (path is null)
            _ = new Simulation(settings, TerrainFile.Open(settings), model: null, extensions, DensityFile.Open(settings));
        else if (settings with { Plugins = [] } == new CitySettings())
            CityFile.Load(path, extensions.Components);
        else
            throw new InputException(
                $"{path}: a saved city has its own settings. Give either a file or settings, and change them in the window.");
    }

    /// <summary>Windows wants a single-threaded apartment for its dialogs, and macOS wants the main thread.</summary>
    private static void OnWindowThread(Action run)
    {
        if (!OperatingSystem.IsWindows())
        {
            run();
            return;
        }
        var task = new Task(run);
        var thread = new Thread(task.RunSynchronously);
        thread.SetApartmentState(ApartmentState.STA);
        thread.Start();
        task.GetAwaiter().GetResult();
    }
}
