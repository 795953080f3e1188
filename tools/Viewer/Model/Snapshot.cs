namespace Cityloom.Viewer;

/// <summary>All that the window shows of a city at one step. It never changes, and the window never touches a world.</summary>
internal sealed record Snapshot(Recipe Recipe, Timeline Timeline, int Step, int Year, CityMap Map, TerrainSite Site, GeoPoint Origin)
{
    public static IReadOnlyList<(string Name, string Label)> OwnThemes { get; } =
        [.. ComponentLook.OwnThemes.Select(name => (name, Labels.Of(name)))];

    /// <summary>The themes to choose from.</summary>
    public IReadOnlyList<(string Name, string Label)> Themes { get; init; } = OwnThemes;

    /// <summary>The one that the map has.</summary>
    public string Theme { get; init; } = CityThemes.Default;

    /// <summary>What systems reported, in later years too.</summary>
    public IReadOnlyList<FigureSeries> Figures { get; init; } = [];

    /// <summary>What lies at the place that was clicked last.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The era that a history has come to, if one has grown the city.</summary>
    public string? Era { get; init; }

    /// <summary>The city's notes at this step.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether this is a saved city that its settings do not make again, so that a rerun would be another city.</summary>
    public bool DiffersFromRerun { get; init; }

    public CitySettings Settings => Recipe.Settings;

    public StageSpan Stage => Timeline.StageAt(Step);

    public bool IsFinished => Step >= Timeline.Steps;

    /// <summary>The settings with which `generate` makes exactly what is shown, unless that <see cref="DiffersFromRerun"/>.</summary>
    public CitySettings SettingsToHere => Settings with { Steps = IsFinished ? null : Step };
}
