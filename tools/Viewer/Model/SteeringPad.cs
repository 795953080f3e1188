using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>Steers a growth system: a stroke holds from the year that is shown, and all later years are grown again.</summary>
internal sealed class SteeringPad(Session session) : IPad
{
    private readonly Stack<SteeringMark> undone = [];

    public GrowthKind Growth
    {
        get;
        set => (field, Brush) = (value, value.Brushes is [var first, ..] ? first : null);
    } = session.Extensions.Growths.First(growth => growth.Brushes.Count > 0);

    public SteeringBrush? Brush { get; set; } = session.Extensions.Growths.SelectMany(growth => growth.Brushes).First();

    /// <summary>The figures that have been typed, for whichever brush takes them.</summary>
    public Dictionary<string, double> Figures { get; } = [];

    /// <summary>From 0 to 1.</summary>
    public double Size { get; set; } = 0.5;

    public double Width => Math.Max(20, 10 * Math.Round(session.Settings.Diameter * 0.015 * Math.Pow(25, Size) / 10));

    public Colour Colour => ColourOf(Brush?.Name);

    public bool CanRedo => undone.Count > 0;

    public Colour ColourOf(string? brush) => Colour.Of(
        session.Extensions.Growths.SelectMany(growth => growth.Brushes).FirstOrDefault(one => one.Name == brush)?.Colour ?? 0x808080);

    public Task Paint(Vec2[] path)
    {
        if (Brush is not { } brush || session.Shown is not { } shown)
            return Task.CompletedTask;
        undone.Clear();
        return Add(new SteeringMark(brush.Name, Width, [.. Polyline.Simplify(path, Width / 20).Select(point => point.Snapped(1))])
        {
            Year = shown.Year,
            Values = [.. brush.Figures.Where(figure => Figures.ContainsKey(figure.Name))
                .Select(figure => (figure.Name, Figures[figure.Name]))],
        });
    }

    /// <summary>Adds years of growth after all else, and shows their end. A saved city is not swapped for a rerun that differs.</summary>
    public Task GrowOn(int years) => session.Shown is { DiffersFromRerun: true }
        ? session.Grow(new GrowthRun(Growth.Name, years))
        : session.Make(Grown(session.Settings, years));

    public async Task Undo()
    {
        if (session.Settings.Steering is not [.., var last] marks)
            return;
        undone.Push(last);
        await session.Make(session.Shown!.SettingsToHere with { Steering = [.. marks.SkipLast(1)] });

        // A mark that has stayed, as it does when the user keeps a saved city, is nothing to redo.
        if (session.Settings.Steering.Equals(marks))
            undone.TryPop(out _);
    }

    public void Reset() => undone.Clear();

    public Task Redo() => undone.TryPop(out var mark) ? Add(mark) : Task.CompletedTask;

    /// <summary>Shows the next step, which heeds the mark. If no year of this growth is left to do so, one is added.</summary>
    private Task Add(SteeringMark mark)
    {
        var (shown, settings) = (session.Shown!, session.Settings);
        bool isHeeded = (settings.Method == Growth.Name && settings.Grow.Count == 0)
            || shown.Timeline.Stages.Any(stage => stage.Growth is { } growth && Takes(growth.Name) && stage.LastStep > shown.Step);
        settings = isHeeded ? settings : Grown(settings, 1);
        return session.Make(settings with { Steering = [.. settings.Steering, mark], Steps = shown.Step + 1 });
    }

    /// <summary>Whether this growth takes part in a run, alone or beside others.</summary>
    private bool Takes(string run) => run.Split(GrowthRun.Joiner).Contains(Growth.Name);

    private CitySettings Grown(CitySettings settings, int years) => settings with
    {
        Grow = settings.Grow is [.., var last] && Takes(last.Name)
            ? [.. settings.Grow.SkipLast(1), last with { Steps = last.Steps + years }]
            : [.. settings.Grow, new GrowthRun(Growth.Name, years)],
    };
}
