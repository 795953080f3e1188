using System.Reflection;

namespace Cityloom.Systems;

/// <summary>Runs a growth system as a stage: counts its years, commits its edits, and has it publish.</summary>
/// <param name="city">The city.</param>
/// <param name="kind">The growth system.</param>
/// <param name="run">Its place in <see cref="CitySettings.Grow"/>, or <see cref="Founding"/>.</param>
internal sealed class GrowthHost(CityLayout city, GrowthKind kind, int run) : CitySystem(city), IHosting
{
    public const int Founding = -1;

    private IGrowthSystem? system;

    public GrowthKind Kind => kind;

    public Assembly Guest => kind.Create.Method.Module.Assembly;

    public GrowthRun? Run => run == Founding ? null : City.Settings.Grow[run];

    private GrowthState State => StateOf(City);

    private int StepsTaken => State.Run == run ? State.Steps : 0;

    public static GrowthState StateOf(CityLayout city) =>
        city.World.First<GrowthState>() ?? new GrowthState(Year: 0, Name: "", Run: Founding, Steps: 0);

    /// <summary>A method also goes on until it has heeded every mark, or to the step at which a run once took over from it.</summary>
    public bool HasMoreToDo()
    {
        if (Run is { } given)
            return State.Run <= run && StepsTaken < given.Steps;
        if (system?.IsFinished != true)
            return true;
        if (City.Settings.Grow is [var firstRun, ..])
            return firstRun.After is not null;
        return City.Settings.Steering.Any(mark => mark.Year >= City.Year);
    }

    /// <summary>Takes back what this growth system published last. Another's work stands.</summary>
    public void Resume()
    {
        if (State.Name != kind.Name)
            City.SettleGrowth();
        else if (City.Unpublished is { } unpublished)
            World.CopyFrom(unpublished);
        City.Unpublished = null;
    }

    public override void Update(in int step)
    {
        if (run == Founding && StepsTaken == GrowthRun.MostSteps)
            throw new InputException($"--method {kind.Name}: the city is not finished after 100,000 years. Stop it sooner with --steps.");

        if (system is null)
            SteeringChecks.CheckOnMap(City);

        bool continues = State.Name == kind.Name;
        bool isResumed = system is not null;
        var holder = World.Having<GrowthState>() is [var found] ? found : World.Create(State);
        World.Set(holder, new GrowthState(State.Year + 1, kind.Name, run, StepsTaken + 1));

        // An edit has made the published city stand, so a system that keeps a picture of its own must take that afresh.
        if (!continues && system is IPublishingSystem)
            system = null;

        City.PublishGrowth = null;
        var year = new GrowthStep(City, kind, City.Settings.OptionsInForce(run))
        {
            Continues = continues,
            IsFounding = run == Founding,
            IsResumed = isResumed,
        };
        system ??= kind.Create(year);
        system.Grow(year);
        year.Editor.Commit();
        City.PublishGrowth = Publish;
    }

    /// <returns>False if there was nothing to publish.</returns>
    public bool Publish()
    {
        if (system is not IPublishingSystem publisher || City.Unpublished is not null || State.Name != kind.Name)
            return false;
        City.Unpublished = new World();
        City.Unpublished.CopyFrom(World);
        var editor = new CityEditor(City, isGrowing: true);
        PluginContext.Guard(Guest, $"to publish {kind.Name}", () => publisher.Publish(editor));
        editor.Commit();
        return true;
    }
}
