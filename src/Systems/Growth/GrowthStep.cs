namespace Cityloom.Systems;

/// <summary>What a growth system is given for one year.</summary>
public sealed class GrowthStep
{
    private readonly CityLayout city;
    private readonly GrowthKind kind;
    private readonly GrowthOptions options;
    private CityEditor? editor;

    internal GrowthStep(CityLayout city, GrowthKind kind, GrowthOptions options, int? year = null)
    {
        this.city = city;
        this.kind = kind;
        this.options = options;
        Year = year ?? city.Year;
        Random = new SeededRandom(city.Settings.Seed, FormattableString.Invariant($"growth {kind.Name} {Year}"));
    }

    /// <summary>The city as it stands, with all that the systems before this one have built.</summary>
    public CityLayout City
    {
        get
        {
            BeforeLooking?.Invoke();
            return city;
        }
    }

    /// <summary>Changes the city safely. Its edits are committed when the step ends.</summary>
    public CityEditor Editor => editor ??= new CityEditor(City, isGrowing: true);

    /// <summary>This system's own numbers for this year, which are the same however the years before were run.</summary>
    public SeededRandom Random { get; }

    /// <summary>The city's <see cref="CityLayout.Year"/>, with this step counted.</summary>
    public int Year { get; }

    /// <summary>Whether this system has taken a step before, and nothing else has changed the city since.</summary>
    public bool Continues { get; internal init; }

    /// <summary>Whether it runs as the method, and so until it is finished.</summary>
    public bool IsFounding { get; internal init; }

    /// <summary>Brings the city up to date. A system that never asks for the city spares the others that work.</summary>
    internal Action? BeforeLooking { get; set; }

    /// <summary>The marks of its brushes whose time has come, in metres. Those that are new have the year before this one.</summary>
    public IEnumerable<SteeringMark> Marks => city.Settings.Steering
        .Where(mark => mark.Year < Year && kind.Brushes.Any(brush => brush.Name == mark.Brush))
        .OrderBy(mark => mark.Year).Select(mark => mark.InMetres(city.Origin));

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
    public void Note(string subject, string text) => city.NoteForGood(subject, text);

    /// <summary>Adds a figure for this year to the city's <see cref="CityLayout.Figures"/>, under the name SYSTEM.NAME.</summary>
    /// <param name="name">Up to 60 lower-case letters, digits and hyphens.</param>
    /// <param name="value">A finite number. It replaces any that this year has under the name.</param>
    /// <exception cref="ArgumentException">One of them is not so, or the year has 200 figures already.</exception>
    public void Report(string name, double value) => FigureBook.Report(city, Year, kind.Name, name, value);

    /// <summary>Commits the system's edits, if it made any.</summary>
    internal void End()
    {
        editor?.Commit();
        BeforeLooking = null;
    }
}
