namespace Cityloom.Systems;

/// <summary>A growth system as it is offered to users, for <c>grow --with NAME</c>.</summary>
/// <param name="Name">Lower-case letters, digits and hyphens.</param>
/// <param name="Summary">What a year of it does, in a sentence or two.</param>
/// <param name="Create">Makes the system for one city, just before the step that it is given.</param>
public sealed record GrowthKind(string Name, string Summary, Func<GrowthStep, IGrowthSystem> Create)
{
    internal const double UsualMegabytesPerSquareKilometre = 1.6;

    /// <summary>Its settings, each of which becomes an option <c>--NAME.SETTING</c>.</summary>
    public IReadOnlyList<GrowthSetting> Settings { get; init; } = [];

    /// <summary>The steering marks that it heeds, which the viewer offers to paint.</summary>
    public IReadOnlyList<SteeringBrush> Brushes { get; init; } = [];

    /// <summary>JSON to lay over the model of the cities that it grows, as <see cref="Extensions.AmendModel"/> does for all.</summary>
    public string? ModelChanges { get; init; }

    /// <summary>Whether it is also a <c>--method</c>, which starts on bare terrain and steps until it is finished.</summary>
    public bool CanFound { get; init; }

    /// <summary>The common settings that have no effect on a city that it founds, such as block-scale. The viewer hides them.</summary>
    public IReadOnlyList<string> IgnoredSettings { get; init; } = [];

    /// <summary>The memory that a city needs, by the square of its diameter; 1.6 by default. A batch asks a cluster for it.</summary>
    public double MegabytesPerSquareKilometre { get; init; } = UsualMegabytesPerSquareKilometre;

    /// <summary>For one that keeps a calendar, the earliest year in which a run may start. All systems of the run follow it.</summary>
    internal Func<GrowthStep, int>? FirstYear { get; init; }

    /// <summary>Whether its years are those of a calendar, in the eras that the city's <see cref="Chronicle"/> names.</summary>
    internal bool HasEras => FirstYear is not null;
}

/// <summary>One kind of <see cref="SteeringMark"/>.</summary>
/// <param name="Name">Lower-case letters, digits and hyphens.</param>
/// <param name="Colour">Its strokes' colour, as 0xRRGGBB.</param>
/// <param name="Hint">What it does, in a sentence.</param>
/// <param name="Figures">The figures that a mark may give: each one's name, least and greatest value.</param>
public sealed record SteeringBrush(string Name, int Colour, string Hint, params (string Name, double Least, double Most)[] Figures);

/// <summary>Grows one city, a year at a time.</summary>
/// <remarks>
/// A city may be saved after any step, and grown on by a new instance. So whatever the next step depends on belongs in components,
/// and whatever is kept in fields must follow from them. Entities get new handles in a new run, so never sort by a handle.
/// </remarks>
public interface IGrowthSystem
{
    /// <summary>Whether a city that it founded has grown enough.</summary>
    bool IsFinished => false;

    /// <summary>Takes one step.</summary>
    void Grow(GrowthStep step);
}

/// <summary>A growth system that works in a form of its own, such as a raster, and makes roads and lots of it only when asked.</summary>
public interface IPublishingSystem : IGrowthSystem
{
    /// <summary>Adds all its work so far to the city, for drawing, export and other systems.</summary>
    /// <remarks>
    /// That is taken back before its next step, unless something else has changed the city meanwhile. Then it stands, and a new
    /// instance is made for a step whose <see cref="GrowthStep.Continues"/> is false.
    /// </remarks>
    void Publish(CityEditor editor);
}
