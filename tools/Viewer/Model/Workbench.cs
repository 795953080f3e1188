using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>Holds the open city and moves it from step to step. One thread uses it at a time, and never the window's.</summary>
/// <remarks>
/// Going back is running again from the start on the same ground, which is quick and cannot differ from `generate`.
/// It can differ from a saved city, which is therefore compared with its rerun when it is opened.
/// Work that fails or is cancelled leaves the open city as it was.
/// </remarks>
internal sealed class Workbench(MeshCache meshes, Extensions extensions, int? threads = null)
{
    private const int StepsBetweenReports = 64;

    /// <summary>For the progress bar, since no one knows how long a growth will take.</summary>
    private const int UsualYears = 400;

    private readonly SceneBuilder scenes = new();

    // Cities that are not stepped any further: the finished one, and the one read from a file.
    private CityLayout[] fixedCities = [];
    private Simulation? stepping;
    private CityLayout? city;
    private Probe? probe;
    private string theme = CityThemes.Default;

    public Snapshot? Shown { get; private set; }

    /// <summary>Makes a city to the end, and shows it there or at the step where the settings stop.</summary>
    public Snapshot Make(CitySettings settings, Job job) => Make(settings, Shown?.Recipe, job);

    /// <summary>Makes the city of one of our GeoJSON files, with the plug-ins that are loaded.</summary>
    public Snapshot MakeAgain(string path, ValueList<string> plugins, Job job)
    {
        var file = new SettingsFile(path);
        var made = Make(file.Read() with { Plugins = plugins }, earlier: null, job);
        return Shown = made with { Notes = [.. file.Differences(plugins), .. made.Notes] };
    }

    /// <param name="path">The file.</param>
    /// <param name="plugins">The plug-ins that are loaded. If it was made with others, it is not made again.</param>
    /// <param name="job">Watches and stops the work.</param>
    public Snapshot Open(string path, IEnumerable<string> plugins, Job job)
    {
        job.Report(new Progress("reading", 0));
        var saved = CityFile.Load(path, extensions.Components);
        saved.Threads = threads ?? saved.Threads;
        return Adopt(saved, plugins, job);
    }

    /// <summary>Grows the city that is shown from where it stands, as `grow` does, and not from the start.</summary>
    public Snapshot Grow(GrowthRun run, IEnumerable<string> plugins, Job job)
    {
        job.Report(new Progress(run.Name, 0));

        // Growth changes a city in place, and may fail or be cancelled.
        using var file = new MemoryStream();
        CityFile.Write(city!, file);
        file.Position = 0;
        var copy = CityFile.Read(file, components: extensions.Components);
        copy.Threads = city!.Threads;
        return Adopt(Simulation.Continue(copy, run, extensions).Run(job.Cancellation), plugins, job);
    }

    public Snapshot? Colour(string next, Job job)
    {
        theme = next;
        return Shown is null ? null : Show(Shown.Recipe, Shown.Timeline, city!, job, Shown.DiffersFromRerun);
    }

    /// <summary>Goes to a step. If it is cancelled on the way forward, it stays where it had come to.</summary>
    public Snapshot Seek(int step, Job job)
    {
        var (recipe, timeline) = (Shown!.Recipe, Shown.Timeline);
        step = Math.Clamp(step, timeline.Stages[0].FirstStep, timeline.Steps);
        if (Array.Find(fixedCities, known => known.Steps == step) is { } ready)
            return Show(recipe, timeline, ready, job);

        var simulation = stepping?.City.Steps <= step ? stepping : recipe.StartOn(fixedCities[^1], recipe.Settings);
        while (simulation.City.Steps < step && !job.Cancellation.IsCancellationRequested && simulation.Step())
        {
            if (simulation.City.Steps % StepsBetweenReports == 0)
                job.Report(new Progress(timeline.StageAt(simulation.City.Steps).Name, (double)simulation.City.Steps / step));
        }
        if (simulation.City != city)
            job.Cancellation.ThrowIfCancellationRequested();
        (stepping = simulation).Publish();
        return Show(recipe, timeline, simulation.City, Job.Unwatched);
    }

    /// <summary>Looks at a place, now and after each step; null stops looking.</summary>
    public Snapshot Inspect(Probe? place)
    {
        probe = place;
        return Shown = Shown! with { Findings = Inspection.At(city!, probe, Shown.Map.Scene) };
    }

    /// <summary>Writes the city as it is shown, with the settings that lead to it.</summary>
    /// <remarks>No file that was read is replaced, except that a city may be saved over a city.</remarks>
    public Snapshot Write(string path, Action<CityLayout, Stream> write, bool isCity, Job job)
    {
        job.Report(new Progress("writing", 0.5));
        var (shown, settings) = (city!, city!.Settings);
        void WriteDraft(string _, Stream stream)
        {
            write(shown, stream);

            // Before the draft gets its name, so that cancelling leaves the old file.
            job.Cancellation.ThrowIfCancellationRequested();
        }
        shown.Settings = Shown!.DiffersFromRerun ? settings : settings with { Until = null, Steps = Shown.SettingsToHere.Steps };
        try
        {
            // A saved city's own files may never have been read.
            string[] named = [.. settings.Files, .. HistoryFiles.NamedIn(settings), .. settings.Plugins];
            new OutputFiles([path], named, savedCity: isCity && CityFile.IsAt(path) ? path : null).Write(WriteDraft, shown.Threads);
        }
        finally
        {
            shown.Settings = settings;
        }
        return Shown;
    }

    private static bool IsWhole(CityLayout saved) => saved.Settings is { Until: null, Steps: null };

    private static (CityLayout Finished, Timeline Timeline) RunWhole(Simulation simulation, Job job)
    {
        var spans = new List<StageSpan>();
        var city = simulation.City;
        while (simulation.NextStage is { } name)
        {
            int first = city.Steps + 1, place = simulation.Schedule.Position;
            int expected = simulation.GrowthOf(name) is null ? Math.Max(1, city.World.Count<District>()) : UsualYears;
            for (int done = 0; simulation.NextStage == name; done++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                if (done % StepsBetweenReports == 0 || expected == UsualYears)
                    job.Report(new Progress(name, (place + Math.Min(1, (double)done / expected)) / simulation.Schedule.Stages.Count));
                simulation.Step();
            }
            var stage = simulation.Schedule[name];
            var times = stage.Systems.Select((system, index) =>
                (system is GrowthHost host ? Labels.Of(host.Kind.Name) : system.GetType().Name, stage.ElapsedAt(index)));
            spans.Add(new StageSpan(name, first, city.Steps, [.. times]) { Growth = simulation.GrowthOf(name) });
        }
        return (city, new Timeline(spans) { Figures = FigureSeries.Of(city) });
    }

    private Snapshot Make(CitySettings settings, Recipe? earlier, Job job)
    {
        job.Report(new Progress("terrain", 0));
        var recipe = Recipe.For(settings, earlier, extensions) with { Threads = threads };
        var (finished, timeline) = RunWhole(recipe.Start(), job);
        var stop = settings.Until is null && settings.Steps is null
            ? null
            : recipe.StartOn(finished, settings).Run(job.Cancellation);
        return Replace(recipe, timeline, stop ?? finished, finished, job);
    }

    /// <summary>Shows a city that was not made here, and runs its settings to learn their steps and whether they lead to it.</summary>
    private Snapshot Adopt(CityLayout saved, IEnumerable<string> plugins, Job job)
    {
        // A file holds only their names, and the command that is copied needs their paths.
        saved.Settings = saved.Settings with { Plugins = PluginNames.Located(saved.Settings.Plugins, plugins) };
        var recipe = Recipe.Of(saved, extensions) with { Threads = threads };
        var growths = saved.Settings.Grow.SelectMany(run => run.Systems).Except(extensions.Growths.Select(growth => growth.Name));
        if (saved.Settings.Plugins.Select(Path.GetFileName).Except(plugins.Select(Path.GetFileName)).Any() || growths.Any()
            || !extensions.Methods.Contains(saved.Settings.Method))
        {
            const string Why = "A plug-in helped to make it. To step through it, start the viewer with that --plugin.";
            return Keep(recipe, Timeline.Frozen(saved.Steps, Why), saved, saved, job);
        }

        try
        {
            var (finished, timeline) = RunWhole(recipe.Start(), job);
            if (saved.Steps == 0)
                return Replace(recipe, timeline, finished, finished, job);
            var rerun = saved.Steps < finished.Steps
                ? recipe.StartOn(finished, recipe.Settings with { Steps = saved.Steps }).Run(job.Cancellation)
                : finished;
            return CityComparison.IsMadeAgain(saved, rerun)
                ? Replace(recipe, timeline, saved, finished, job)
                : Keep(recipe, timeline, saved, finished, job);
        }
        catch (Exception error) when (error is InputException or PluginException && saved.Steps > 0)
        {
            var frozen = Timeline.Frozen(saved.Steps, $"It cannot be stepped, since its settings now make no city: {error.Message}");
            return Keep(recipe, frozen, saved, saved, job);
        }
    }

    /// <summary>Shows a saved city that is not its rerun. Every step of the timeline is then the rerun's.</summary>
    private Snapshot Keep(Recipe recipe, Timeline timeline, CityLayout saved, CityLayout finished, Job job)
    {
        job.Report(new Progress("drawing", 1));
        Show(recipe, timeline, saved, job, differsFromRerun: true);
        fixedCities = [finished];
        stepping = null;
        return Inspect(null);
    }

    private Snapshot Replace(Recipe recipe, Timeline timeline, CityLayout first, CityLayout finished, Job job)
    {
        job.Report(new Progress("drawing", 1));
        Show(recipe, timeline, first, job);
        (fixedCities, stepping) = ([first, finished], null);
        return Inspect(null);
    }

    private Snapshot Show(Recipe recipe, Timeline timeline, CityLayout next, Job job, bool differsFromRerun = false)
    {
        // The theme that was chosen may be another city's.
        (string Name, string Label)[] themes = [.. Snapshot.OwnThemes, .. CityThemes.AddedTo(next).Select(one => (one.Name, one.Label))];
        string shownTheme = Array.Exists(themes, one => one.Name == theme) ? theme : CityThemes.Default;
        var map = CityMap.Of(next, scenes, shownTheme);
        meshes.Prepare(map.Scene, job.Cancellation);
        city = next;

        // The rerun may take more steps or fewer than the saved city did.
        int step = differsFromRerun && IsWhole(next) ? timeline.Steps : Math.Min(next.Steps, timeline.Steps);
        Shown = new Snapshot(recipe, timeline, step, next.Year, map, next.World.First<TerrainSite>() ?? default, next.Origin)
        {
            Era = next.World.First<Chronicle>()?.Era,
            Notes = [.. next.Notes, .. CityLayers.Omissions(next)],
            Themes = themes,
            Theme = shownTheme,
            Figures = differsFromRerun ? FigureSeries.Of(next) : timeline.Figures,
            DiffersFromRerun = differsFromRerun,
        };
        return Inspect(probe);
    }
}
