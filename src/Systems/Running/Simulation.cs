using System.Diagnostics;

namespace Cityloom.Systems;

/// <summary>Makes one city, a step at a time or all at once; both ways run the same steps.</summary>
public sealed class Simulation
{
    private readonly Dictionary<string, GrowthHost> growths;
    private readonly string? lastStage;

    /// <summary>The method's last stage, after which the city is whole; null for a city that is grown on.</summary>
    private readonly string? methodEnd;
    private GrowthHost? growing;

    /// <summary>Prepares a city; nothing runs until the first step.</summary>
    /// <param name="settings">The choices to make it from.</param>
    /// <param name="heightMap">The ground to build on in place of a built-in terrain; needed when the settings name a file.</param>
    /// <param name="model">A model to use in place of the one that the settings name.</param>
    /// <param name="extensions">What plug-ins add; needed for agents, and for a plug-in's method.</param>
    /// <param name="density">The raster that the settings name as a planned city's density; needed if they do.</param>
    /// <exception cref="InputException">A setting is out of range or not known.</exception>
    public Simulation(
        CitySettings settings,
        HeightMap? heightMap = null,
        LandUseModel? model = null,
        Extensions? extensions = null,
        HeightMap? density = null)
        : this(settings, new CityInputs { Terrain = heightMap, Density = density }, model, Lanes.Widest, extensions)
    {
    }

    internal Simulation(CitySettings settings, CityInputs inputs, LandUseModel? model, VectorWidth width, Extensions? extensions = null)
    {
        extensions ??= new();
        inputs.Check(settings);
        if (model is not null && !InputFile.LooksLikePath(settings.Model))
            settings = settings with { Model = model.Name };
        City = new CityLayout(settings, extensions.Amended(model ?? LandUseModel.Load(settings.Model), settings));
        var method = extensions.Method(settings.Method);
        GrowthRuns.Check(settings.Options, extensions);
        HistoryMethod.KeepFiles(City, inputs);
        method.Check(City);

        Schedule = method.Stages(new MethodSetup(City, inputs.TerrainSystemOf(City), inputs, width, extensions.Terms));
        growths = GrowthRuns.AddStages(Schedule, City, extensions, first: method.Founder is null ? 0 : GrowthHost.Founding);
        methodEnd = Schedule.Stages.Last(stage => growths.GetValueOrDefault(stage.Name)?.Run is null).Name;

        var (marks, notes) = SteeringChecks.Sift(settings.Steering, Growths);
        City.Settings = City.Settings with { Steering = marks };
        SteeringChecks.Tell(City, notes);
        extensions.Arrange(Schedule, City, [method.Name, .. Growths.Select(growth => growth.Name)]);

        string[] stages = [.. Schedule.Stages.Select(stage => stage.Name)];
        if (settings.Until is { } until)
            lastStage = stages[Names.IndexOf(until, stages, InputPlace.Option("until"))];
    }

    private Simulation(CityLayout city, Extensions extensions)
    {
        City = city;
        Schedule = new Schedule<int>();
        growths = GrowthRuns.AddStages(Schedule, city, extensions, first: city.Settings.Grow.Count - 1);
        extensions.Arrange(Schedule, city, city.Settings.Grow[^1].Systems);
    }

    /// <summary>The city as it stands.</summary>
    public CityLayout City { get; }

    /// <summary>The stages and their systems, to read their times or to insert, replace and remove systems.</summary>
    public Schedule<int> Schedule { get; }

    /// <summary>The name of the stage that the next step runs, or null when the city is finished.</summary>
    public string? NextStage
    {
        get
        {
            // A city that was grown from a method cut short is cut short there again.
            if (City.Settings.Grow is [{ After: { } cut }, ..] && City.Steps == cut)
                Schedule.SkipTo(growths.First(stage => stage.Value.Run is not null).Key);

            int next = Schedule.Position;
            bool isPastLast = lastStage is not null && next > Schedule.IndexOf(lastStage);
            bool isFinished = next == Schedule.Stages.Count || isPastLast || City.Steps >= City.Settings.Steps;
            return isFinished ? null : Schedule.Stages[next].Name;
        }
    }

    private IEnumerable<GrowthKind> Growths => growths.Values.SelectMany(host => host.Kinds);

    /// <summary>Prepares more growth for a city of any method, which is changed in place.</summary>
    /// <param name="city">The city, just made or opened from a file.</param>
    /// <param name="run">The growth systems, their steps and their settings.</param>
    /// <param name="extensions">What plug-ins add, the growth system among it.</param>
    /// <param name="steering">More marks. One whose year has passed is heeded at once.</param>
    /// <exception cref="InputException">The run is not known or out of range, or the city has no shape yet.</exception>
    public static Simulation Continue(CityLayout city, GrowthRun run, Extensions extensions, params IReadOnlyList<SteeringMark> steering)
    {
        var kinds = GrowthRuns.KindsOf(run.Name, extensions, "--with");
        GrowthRuns.CheckReady(city, run, extensions);
        GrowthRuns.Check(run.Options, extensions);
        var (marks, notes) = SteeringChecks.Sift(steering, kinds);
        (city.Settings with { Grow = [run] }).Validate();
        var settings = GrowthRuns.Extended(city, run, marks);
        settings.Validate();

        HistoryFiles.Keep(city, run);
        city.Model = extensions.Amended(city.Model, settings);
        city.Settings = settings;
        SteeringChecks.Tell(city, notes);
        return new Simulation(city, extensions);
    }

    /// <summary>Runs one stage, places one district or grows for one year; false if nothing was left to do.</summary>
    /// <exception cref="InputException">The site has no ground to build on, or a target cannot be met.</exception>
    /// <exception cref="PluginException">A plug-in threw.</exception>
    public bool Step()
    {
        if (NextStage is not { } name)
            return false;

        growing = growths.GetValueOrDefault(name);
        if (growing is null && growths.Count > 0)
            City.SettleGrowth();

        var stage = Schedule.Stages[Schedule.Position];
        try
        {
            TellWhatIsToCome();
            if (growing is not null)
                growing.Step(stage, () => Schedule.Step(City.Steps));
            else if (City.AwaitsLots && City.WasEditedBetweenStages)
                StageEdits.Keep(City, () => Schedule.Step(City.Steps));
            else
                Schedule.Step(City.Steps);
            City.Steps++;
            if (NextStage != name)
                TellWhatIsToCome();
            if (growing is not null && NextStage != name)
            {
                Publish();
                City.PublishGrowth = null;
            }
            if (name == methodEnd && Schedule.Position > Schedule.IndexOf(name))
                UnbuiltGround.Tell(City);
        }
        catch (Exception error) when (Blame(stage, error) is { } blamed)
        {
            throw blamed;
        }
        return true;
    }

    /// <summary>Takes a step as <see cref="Step"/> does, and tells what it did; null if nothing was left to do.</summary>
    /// <remarks>It publishes and compares the whole city, which takes far longer than most steps.</remarks>
    /// <exception cref="InputException">The site has no ground to build on, or a target cannot be met.</exception>
    /// <exception cref="PluginException">A plug-in threw.</exception>
    public StepReport? StepAndReport()
    {
        if (NextStage is not { } stage)
            return null;

        Publish();
        var before = new Inventory(City.World);
        long start = Stopwatch.GetTimestamp();
        Step();
        var elapsed = Stopwatch.GetElapsedTime(start);
        Publish();
        return new StepReport(stage, City, before, elapsed);
    }

    /// <summary>Brings roads, lots and buildings up to date in the midst of a growth that makes them only when asked.</summary>
    /// <remarks>That happens by itself when the growth stops. It changes no later step.</remarks>
    public void Publish() => growing?.Publish();

    /// <summary>Takes all the remaining steps and gives the city.</summary>
    /// <exception cref="InputException">The site has no ground to build on, or a target cannot be met.</exception>
    /// <exception cref="PluginException">A plug-in threw.</exception>
    public CityLayout Run(CancellationToken cancellation = default)
    {
        do
            cancellation.ThrowIfCancellationRequested();
        while (Step());
        return City;
    }

    /// <summary>The growth system that a stage runs, if any.</summary>
    internal GrowthKind? GrowthOf(string stage) => growths.GetValueOrDefault(stage)?.Kind;

    /// <summary>Lets editors know which of the method's stages will still build round their edits.</summary>
    private void TellWhatIsToCome()
    {
        City.AwaitsStages = false;
        City.AwaitsLots = false;
        if (NextStage is null)
            return;
        // A city that is to stop early is edited as one that goes on, so that it is the same city so far.
        for (int stage = Schedule.Position; stage < Schedule.Stages.Count && !growths.ContainsKey(Schedule.Stages[stage].Name); stage++)
        {
            City.AwaitsStages = true;
            City.AwaitsLots |= Schedule.Stages[stage].Systems.Any(system => system is BlockSystem);
        }
    }

    private static Exception? Blame(Group<int> stage, Exception error)
    {
        if (stage.Current is not { } system)
            return null;
        var culprit = system is IHosting host ? host.Guest : system.GetType().Assembly;
        return PluginContext.Blame(culprit, $"in the stage {stage.Name}", error);
    }
}
