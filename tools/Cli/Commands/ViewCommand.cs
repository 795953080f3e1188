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

    public static Command Create(Terminal terminal)
    {
        var saved = new Argument<string?>("FILE.city")
        {
            Description = "A saved city to open, in place of settings.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("view", Summary) { saved };
        var settingOptions = new SettingOptions();
        settingOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            var settings = settingOptions.Read(parsed);
            string? path = parsed.GetValue(saved);
            Check(settings, path);
            var start = new ViewerStart(settings, path, file => FileFormats.WriterFor(FileFormats.ExtensionOf(file)), terminal.Fail);
            OnWindowThread(() => ViewerApp.Run(start));
        });
        return command;
    }

    /// <summary>Bad input is refused on the terminal where it was typed, before any window opens.</summary>
    private static void Check(CitySettings settings, string? path)
    {
        if (path is null)
            _ = new Simulation(settings, TerrainFile.Open(settings));
        else if (settings == new CitySettings())
            CityFile.Load(path);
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
