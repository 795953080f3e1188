using Cityloom.Formats;
using Cityloom.Render;
using Cityloom.Systems;
using static System.FormattableString;

namespace Cityloom.Engine;

/// <summary>Makes, opens, grows and writes cities as the <c>cityloom</c> command does, each in one call.</summary>
/// <remarks>
/// An output's format follows its extension: .png, .svg, .geojson, .gpkg, .glb, .osm, .city, or .csv for the trace. Outputs are checked
/// before any work, and a failure changes none of them. Errors name properties and parameters, and not the command's options.
/// </remarks>
/// <param name="plugins">Plug-ins to use besides the agents, which are always there.</param>
public sealed class CityEngine(params IEnumerable<IPlugin> plugins)
{
    private readonly Plugins offered = new([.. plugins]);

    /// <summary>The files of more plug-ins, for every call; they run with all the rights of this program.</summary>
    public IReadOnlyList<string> PluginFiles { get; init; } = [];

    /// <summary>The threads for a city that is made or opened, from 1 to 256; null for one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>The height of a map, from 100 to 16,000 pixels.</summary>
    public int ImageHeight { get; init; } = MapFile.DefaultHeight;

    /// <summary>The name of what a map is coloured by, such as use, age, density or a plug-in's theme.</summary>
    public string Theme { get; init; } = CityThemes.Default;

    /// <summary>A .csv file for the <see cref="GrowthSeries"/> of each city that is made, grown or written; null for none.</summary>
    public string? Series { get; init; }

    /// <summary>Is called after each step of <see cref="Generate"/> and <see cref="Grow"/>.</summary>
    public Action<Simulation>? AfterStep { get; init; }

    /// <summary>Is told once what a call had to assume of a file, could not deliver, or left out of an output.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Stops the work between two steps, and then nothing is written.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>A city's <see cref="CityLayout.Notes"/>, with properties in place of the command's options.</summary>
    public static IReadOnlyList<string> NotesOf(CityLayout city) => [.. city.Notes.Select(new ApiWords(city.Settings).Reworded)];

    /// <summary>Makes a city, with the files and the plug-ins that its settings name, and writes it to any number of files.</summary>
    /// <exception cref="InputException">A setting, a property or a file cannot be used.</exception>
    /// <exception cref="PluginException">A plug-in threw.</exception>
    /// <exception cref="IOException">An output could not be written.</exception>
    public CityLayout Generate(CitySettings settings, params IReadOnlyList<string> outputs)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var words = new ApiWords(settings, [.. outputs, .. PluginFiles]);
        return words.During(() =>
        {
            settings.Validate();
            var files = Checked(outputs, settings);
            var assumptions = new List<string>();
            var simulation = Start(settings, files, assumptions.AddRange);
            return Finish(simulation, files, words, assumptions);
        });
    }

    /// <summary>Opens a .city file, with the components of the agents and of this engine's plug-ins.</summary>
    /// <exception cref="InputException">The file is missing, damaged, or from a newer version.</exception>
    public CityLayout Open(string path) => ApiWords.ForSavedCity(new CitySettings(), [path, .. PluginFiles]).During(() =>
    {
        CheckThreads();
        return Load(path);
    });

    /// <summary>Grows a city in place by some years, and writes it to any number of files.</summary>
    /// <exception cref="InputException">The run, a property or a file cannot be used, or the city has no shape yet.</exception>
    /// <exception cref="PluginException">A plug-in threw.</exception>
    /// <exception cref="IOException">An output could not be written.</exception>
    public void Grow(CityLayout city, GrowthRun run, params IReadOnlyList<string> outputs)
    {
        ArgumentNullException.ThrowIfNull(city);
        ArgumentNullException.ThrowIfNull(run);
        var words = ApiWords.ForSavedCity(city.Settings, [.. outputs, .. PluginFiles, .. run.Options.Entries.Select(entry => entry.Value)]);
        words.During(() =>
        {
            var files = Checked(outputs, city.Settings);
            Cancellation.ThrowIfCancellationRequested();
            return Finish(Continue(city, run, steering: [], files), files, words, assumptions: []);
        });
    }

    /// <summary>Writes a city as it stands to any number of files.</summary>
    /// <exception cref="InputException">A property or a file cannot be used.</exception>
    /// <exception cref="IOException">An output could not be written.</exception>
    public void Write(CityLayout city, params IReadOnlyList<string> outputs)
    {
        ArgumentNullException.ThrowIfNull(city);
        var words = new ApiWords(city.Settings, outputs);
        words.During(() =>
        {
            Tell(FileFormats.Write(Checked(outputs, city.Settings), city, StyleFor(city), SeriesFile.For(Series, city)), words);
            return city;
        });
    }

    /// <summary>Opens all that a city is made from, and refuses an output that is one of those files.</summary>
    /// <param name="settings">The city's settings.</param>
    /// <param name="files">Its outputs.</param>
    /// <param name="note">Is told what had to be assumed of the terrain and of the density.</param>
    internal Simulation Start(CitySettings settings, OutputFiles files, Action<IEnumerable<string>> note)
    {
        var terrain = TerrainFile.Open(settings);
        note(terrain?.Assumptions ?? []);
        settings = settings with { Plugins = [.. settings.Plugins.Union(PluginFiles)] };
        var extensions = offered.With(settings.Plugins);
        var density = DensityFile.Open(settings);
        note(density?.Assumptions ?? []);

        var simulation = new Simulation(settings, terrain, model: null, extensions, density);
        simulation.City.Threads = Threads ?? simulation.City.Threads;
        files.RefuseInputs();
        return simulation;
    }

    /// <summary>Prepares more growth for a city, and refuses an output that is one of the files read for it.</summary>
    internal Simulation Continue(CityLayout city, GrowthRun run, IReadOnlyList<SteeringMark> steering, OutputFiles files)
    {
        // Of the plug-ins that a city names, only those count that this engine was asked to load for an earlier call.
        var extensions = offered.With([.. city.Settings.Plugins.Where(offered.HasOpened), .. PluginFiles]);
        var simulation = Simulation.Continue(city, run, extensions, steering);
        city.Settings = city.Settings with { Plugins = PluginNames.Joined(city.Settings.Plugins, PluginFiles) };
        files.RefuseInputs();
        return simulation;
    }

    internal CityLayout Load(string path)
    {
        var city = CityFile.Load(path, offered.With(PluginFiles).Components);
        city.Threads = Threads ?? city.Threads;
        return city;
    }

    /// <summary>Takes all the remaining steps. The commands and the public calls share this one loop.</summary>
    internal void Run(Simulation simulation, params IReadOnlyList<StepObserver> observers)
    {
        while (simulation.NextStage is { } stage)
        {
            for (int taken = 1; simulation.NextStage == stage; taken++)
            {
                Cancellation.ThrowIfCancellationRequested();
                simulation.Step();
                foreach (var observer in observers)
                    observer(simulation, taken, stageIsDone: simulation.NextStage != stage);
                AfterStep?.Invoke(simulation);
            }
        }
    }

    private CityLayout Finish(Simulation simulation, OutputFiles files, ApiWords words, IEnumerable<string> assumptions)
    {
        var city = simulation.City;
        var style = StyleFor(city);
        var series = SeriesFile.For(Series, city);
        Run(simulation, series is null ? [] : [series.AfterStep]);
        Cancellation.ThrowIfCancellationRequested();
        var shortfalls = FileFormats.Write(files, city, style, series);
        Tell(assumptions.Union(city.Notes).Union(shortfalls), words);
        return city;
    }

    private void Tell(IEnumerable<string> notes, ApiWords words)
    {
        foreach (string note in notes)
            OnNote?.Invoke(words.Reworded(note));
    }

    /// <summary>The outputs, once they and this engine's properties are known to be sound.</summary>
    private OutputFiles Checked(IReadOnlyList<string> outputs, CitySettings settings)
    {
        CheckThreads();
        MapFile.PixelsPerPoint(ImageHeight);
        FileFormats.Check(outputs, FileFormats.Trace);
        return new OutputFiles(SeriesFile.Among(outputs, Series), inputs: settings.Files);
    }

    private MapStyle StyleFor(CityLayout city) => new(ImageHeight, CityThemes.Find(city, Theme, "--theme"));

    private void CheckThreads()
    {
        if (Threads is < 1 or > Workers.MostThreads)
            throw new InputException(Invariant($"CityEngine.Threads: {Threads} is outside 1 to {Workers.MostThreads}."));
    }
}
