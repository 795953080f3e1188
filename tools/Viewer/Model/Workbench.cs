using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>Holds the open city and moves it from step to step. One thread uses it at a time, and never the window's.</summary>
/// <remarks>
/// Going back is running again from the start on the same ground, which is quick and cannot differ from `generate`.
/// Work that fails or is cancelled leaves the open city as it was.
/// </remarks>
internal sealed class Workbench(MeshCache meshes)
{
    private const int StepsBetweenReports = 64;

    private readonly SceneBuilder scenes = new();

    // Cities that are not stepped any further: the finished one, and the one read from a file.
    private CityLayout[] fixedCities = [];
    private Simulation? stepping;
    private CityLayout? city;
    private Probe? probe;

    public Snapshot? Shown { get; private set; }

    /// <summary>Makes a city to the end, and shows it there or at the step where the settings stop.</summary>
    public Snapshot Make(CitySettings settings, Job job)
    {
        job.Report(new Progress("terrain", 0));
        var recipe = Recipe.For(settings, Shown?.Recipe);
        var (finished, timeline) = RunWhole(recipe.Start(), job);
        var stop = settings.Until is null && settings.Steps is null
            ? null
            : Simulation.OnGroundOf(finished, settings, recipe.Model).Run(job.Cancellation);
        return Replace(recipe, timeline, stop ?? finished, finished, job);
    }

    public Snapshot Open(string path, Job job)
    {
        job.Report(new Progress("reading", 0));
        var saved = CityFile.Load(path);
        var recipe = Recipe.Of(saved);
        var (finished, timeline) = RunWhole(recipe.Start(), job);
        return Replace(recipe, timeline, saved.Steps > 0 ? saved : finished, finished, job);
    }

    /// <summary>Goes to a step. If it is cancelled on the way forward, it stays where it had come to.</summary>
    public Snapshot Seek(int step, Job job)
    {
        var (recipe, timeline) = (Shown!.Recipe, Shown.Timeline);
        step = Math.Clamp(step, 1, timeline.Steps);
        if (Array.Find(fixedCities, known => known.Steps == step) is { } ready)
            return Show(recipe, timeline, ready, job);

        var simulation = stepping?.City.Steps <= step ? stepping : Simulation.OnGroundOf(fixedCities[^1], recipe.Settings, recipe.Model);
        while (simulation.City.Steps < step && !job.Cancellation.IsCancellationRequested && simulation.Step())
        {
            if (simulation.City.Steps % StepsBetweenReports == 0)
                job.Report(new Progress(timeline.StageAt(simulation.City.Steps).Name, (double)simulation.City.Steps / step));
        }
        if (simulation.City != city)
            job.Cancellation.ThrowIfCancellationRequested();
        stepping = simulation;
        return Show(recipe, timeline, simulation.City, Job.Unwatched);
    }

    /// <summary>Looks at a place, now and after each step; null stops looking.</summary>
    public Snapshot Inspect(Probe? place)
    {
        probe = place;
        return Shown = Shown! with { Findings = Inspection.At(city!, probe, Shown.Map.Scene) };
    }

    /// <summary>Writes the city as it is shown, with the settings that lead to it.</summary>
    public Snapshot Write(string path, Action<CityLayout, Stream> write, Job job)
    {
        job.Report(new Progress("writing", 0.5));
        var (shown, settings) = (city!, city!.Settings);
        void WriteDraft(string _, Stream stream)
        {
            write(shown, stream);

            // Before the draft gets its name, so that cancelling leaves the old file.
            job.Cancellation.ThrowIfCancellationRequested();
        }
        shown.Settings = settings with { Until = null, Steps = Shown!.SettingsToHere.Steps };
        try
        {
            new OutputFiles([path], inputs: [settings.Terrain, settings.Model]).Write(WriteDraft);
        }
        finally
        {
            shown.Settings = settings;
        }
        return Shown;
    }

    private static (CityLayout Finished, Timeline Timeline) RunWhole(Simulation simulation, Job job)
    {
        var spans = new List<StageSpan>();
        var city = simulation.City;
        while (simulation.NextStage is { } name)
        {
            int first = city.Steps + 1, expected = city.World.Count<District>(), place = simulation.Schedule.Position;
            for (int done = 0; simulation.NextStage == name; done++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                if (done % StepsBetweenReports == 0)
                    job.Report(new Progress(name, (place + (double)done / Math.Max(expected, 1)) / simulation.Schedule.Stages.Count));
                simulation.Step();
            }
            var stage = simulation.Schedule[name];
            var times = stage.Systems.Select((system, index) => (system.GetType().Name, stage.ElapsedAt(index)));
            spans.Add(new StageSpan(name, first, city.Steps, [.. times]));
        }
        return (city, new Timeline(spans));
    }

    private Snapshot Replace(Recipe recipe, Timeline timeline, CityLayout first, CityLayout finished, Job job)
    {
        job.Report(new Progress("drawing", 1));
        Show(recipe, timeline, first, job);
        (fixedCities, stepping) = ([first, finished], null);
        return Inspect(null);
    }

    private Snapshot Show(Recipe recipe, Timeline timeline, CityLayout next, Job job)
    {
        var map = CityMap.Of(next, scenes);
        meshes.Prepare(map.Scene, job.Cancellation);
        city = next;
        Shown = new Snapshot(recipe, timeline, next.Steps, map, next.World.First<TerrainSite>() ?? default, next.Origin);
        return Inspect(probe);
    }
}
