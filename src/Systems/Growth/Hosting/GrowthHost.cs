using System.Reflection;

namespace Cityloom.Systems;

/// <summary>Runs one or more growth systems as a stage: counts the years, gives each system its turn, and commits its edits.</summary>
internal sealed class GrowthHost : CitySystem, IHosting
{
    public const int Founding = -1;

    private readonly int run;
    private readonly HostedGrowth[] growths;
    private readonly Publication publication;
    private HostedGrowth current;
    private bool hasFollowers;

    /// <param name="city">The city.</param>
    /// <param name="kinds">The growth systems, in the order of their turns.</param>
    /// <param name="run">Their place in <see cref="CitySettings.Grow"/>, or <see cref="Founding"/>.</param>
    public GrowthHost(CityLayout city, GrowthKind[] kinds, int run) : base(city)
    {
        this.run = run;
        Kinds = kinds;
        Kind = kinds is [var only] ? only : Joined(kinds);
        growths = Array.ConvertAll(kinds, kind => new HostedGrowth(kind));
        publication = new Publication(city, growths);
        current = growths[0];
    }

    public IReadOnlyList<GrowthKind> Kinds { get; }

    /// <summary>The systems as one, for showing to a user.</summary>
    public GrowthKind Kind { get; }

    public Assembly Guest => current.Assembly;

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
        if (growths[0].System?.IsFinished != true)
            return true;
        if (City.Settings.Grow is [var firstRun, ..])
            return firstRun.After is not null;
        return City.Settings.Steering.Any(mark => mark.Year >= City.Year);
    }

    /// <summary>Takes a step of this host's stage. Any other systems in that see the city as it stands.</summary>
    public void Step(Group<int> stage, Action runStage)
    {
        hasFollowers = stage.Systems is [.., var last] && last != this;
        if (stage.Systems is [var first, ..] && first != this)
            publication.Show();
        runStage();
        publication.EndShowing();
    }

    public override void Update(in int step)
    {
        if (run == Founding && StepsTaken == GrowthRun.MostSteps)
            throw new InputException($"--method {Kind.Name}: the city is not finished after 100,000 years. Stop it sooner with --steps.");

        publication.EndShowing();
        City.PublishGrowth = null;
        var year = new GrowthState(State.Year + 1, Name: "", run, StepsTaken + 1);
        if (growths[0].System is null)
        {
            SteeringChecks.CheckOnMap(City);
            year.Year = Math.Max(year.Year, growths.Max(FirstYearOf));
        }

        foreach (var growth in growths)
            TakeTurn(growth, year);
        Enter(year);
        City.PublishGrowth = Publish;
        if (hasFollowers)
            publication.Show();
    }

    /// <returns>False if there was nothing to publish.</returns>
    public bool Publish() => publication.Publish();

    private static GrowthKind Joined(GrowthKind[] kinds) => kinds[0] with
    {
        Name = string.Join(GrowthRun.Joiner, kinds.Select(kind => kind.Name)),
        Summary = string.Join(' ', kinds.Select(kind => kind.Summary)),
        Brushes = [.. kinds.SelectMany(kind => kind.Brushes).DistinctBy(brush => brush.Name)],
        FirstYear = kinds.Select(kind => kind.FirstYear).FirstOrDefault(year => year is not null),
    };

    private int FirstYearOf(HostedGrowth growth) => growth.Kind.FirstYear?.Invoke(StepFor(growth, State.Year + 1)) ?? 0;

    private GrowthStep StepFor(HostedGrowth growth, int year) => new(City, growth.Kind, City.Settings.OptionsInForce(run), year)
    {
        Continues = State.Name == growth.Kind.Name,
        IsFounding = run == Founding,
    };

    private void TakeTurn(HostedGrowth growth, GrowthState year)
    {
        current = growth;
        var step = StepFor(growth, year.Year);

        // A system that keeps a picture of its own must take that afresh once another has changed the city.
        bool publishes = growth.System is IPublishingSystem;
        if (publishes && !step.Continues)
            growth.System = null;

        if (step.Continues || publishes || growths.Length == 1)
        {
            TakeOver(growth, year);
            growth.System ??= growth.Kind.Create(step);
            growth.System.Grow(step);
            step.End();
        }
        else
        {
            TakeTurnBeside(growth, step, year);
        }
    }

    /// <summary>Another system changed the city last. It publishes only if this one looks, and goes on unless this one writes.</summary>
    private void TakeTurnBeside(HostedGrowth growth, GrowthStep step, GrowthState year)
    {
        step.BeforeLooking = () =>
        {
            step.BeforeLooking = null;
            growth.HasLooked = true;

            // Work is published in the year in which it was done, whoever asks for it and when.
            publication.Show();
            Enter(year);
        };
        if (growth.HasLooked)
            step.BeforeLooking();

        growth.System ??= growth.Kind.Create(step);
        if (growth.System is IPublishingSystem)
        {
            step.BeforeLooking?.Invoke();
            TakeOver(growth, year);
        }

        growth.System.Grow(step);
        step.End();
        publication.EndShowing();
        if (growth.HasLooked && City.Unpublished is null)
            Enter(year, growth.Kind.Name);
    }

    /// <summary>Takes back what a system published itself. Another's work stands.</summary>
    private void TakeOver(HostedGrowth growth, GrowthState year)
    {
        if (State.Name == growth.Kind.Name)
        {
            publication.TakeBack();
        }
        else
        {
            publication.Publish();
            City.SettleGrowth();
        }

        growth.HasLooked = true;
        Enter(year, growth.Kind.Name);
    }

    /// <param name="year">The year and the place in the run.</param>
    /// <param name="lastToChange">The system that has changed the city last, if that is now another.</param>
    private void Enter(GrowthState year, string? lastToChange = null)
    {
        year.Name = lastToChange ?? State.Name;
        foreach (var world in City.Worlds)
        {
            if (world.Having<GrowthState>() is [var holder])
                world.Set(holder, year);
            else
                world.Create(year);
        }
    }
}
