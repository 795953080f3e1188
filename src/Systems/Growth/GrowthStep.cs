namespace Cityloom.Systems;

/// <summary>What a growth system is given for one year.</summary>
public sealed class GrowthStep
{
    private readonly GrowthKind kind;
    private readonly GrowthOptions options;

    internal GrowthStep(CityLayout city, GrowthKind kind, GrowthOptions options)
    {
        this.kind = kind;
        this.options = options;
        City = city;
        Year = city.Year;
        Editor = new CityEditor(city, isGrowing: true);
        Random = NewRandom();
    }

    /// <summary>The city.</summary>
    public CityLayout City { get; }

    /// <summary>Changes the city safely. Its edits are committed when the step ends.</summary>
    public CityEditor Editor { get; }

    /// <summary>This system's own numbers for this year, which are the same however the years before were run.</summary>
    public SeededRandom Random { get; private set; }

    /// <summary>The city's <see cref="CityLayout.Year"/>, with this step counted.</summary>
    public int Year { get; private set; }

    /// <summary>Whether this system took the step before, and nothing has changed the city since.</summary>
    public bool Continues { get; internal init; }

    /// <summary>Whether it runs as the method, and so until it is finished.</summary>
    public bool IsFounding { get; internal init; }

    /// <summary>Whether this run has taken a step before, whatever has been edited since.</summary>
    internal bool IsResumed { get; init; }

    /// <summary>The marks of its brushes whose time has come, in metres. Those that are new have the year before this one.</summary>
    public IEnumerable<SteeringMark> Marks => City.Settings.Steering
        .Where(mark => mark.Year < Year && kind.Brushes.Any(brush => brush.Name == mark.Brush))
        .OrderBy(mark => mark.Year).Select(mark => mark.InMetres(City.Origin));

    /// <summary>The value of one of its settings.</summary>
    public T Get<T>(GrowthSetting<T> setting)
    {
        if (!kind.Settings.Contains(setting))
            throw new ArgumentException($"'{setting.Name}' is not among the Settings of the GrowthKind {kind.Name}.", nameof(setting));
        string name = $"{kind.Name}.{setting.Name}";
        return setting.Read(new TypedValue(options[name] ?? setting.Default, InputPlace.Option(name)));
    }

    /// <summary>Adds to the city's <see cref="CityLayout.Notes"/>, such as that it has less than was asked for.</summary>
    /// <param name="subject">What the note is about. It replaces any earlier note on the same subject.</param>
    /// <param name="text">What happened, why, and what to do about it, in a sentence or two.</param>
    public void Note(string subject, string text) => City.Note(subject, text);

    /// <summary>Makes this step a later year, for a growth that keeps a calendar. Time never runs back.</summary>
    internal void SkipToYear(int year)
    {
        Year = Math.Max(Year, year);
        City.World.Get<GrowthState>(City.World.Having<GrowthState>()[0]).Year = Year;
        Random = NewRandom();
    }

    private SeededRandom NewRandom() => new(City.Settings.Seed, FormattableString.Invariant($"growth {kind.Name} {Year}"));
}
