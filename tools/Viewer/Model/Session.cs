using System.Diagnostics.CodeAnalysis;
using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>A line for the user: a result, or what went wrong.</summary>
internal sealed record Notice(string Text, bool IsError)
{
    /// <summary>Whether it is shown until it is dismissed, or until there is a new city.</summary>
    public bool Stays { get; init; } = IsError;
}

/// <summary>What the user is doing with a city. Its methods return at once, and the work runs in order on another thread.</summary>
/// <remarks>It belongs to one thread, the window's, and knows no controls.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "Each cancellation source is disposed by the request that made it.")]
internal sealed class Session
{
    private readonly Workbench workbench;
    private readonly ValueList<string> plugins;
    private readonly InputLog inputs = InputLog.Current ?? new();
    private Task queue = Task.CompletedTask;
    private CancellationTokenSource? making;
    private CancellationTokenSource? seeking;
    private CancellationTokenSource? writing;
    private volatile Progress? progress;
    private CitySettings saved;
    private Recipe? agreedFor;

    public Session(CitySettings settings, Extensions extensions, int? threads = null)
    {
        Extensions = extensions;
        Settings = settings;
        saved = settings;
        plugins = settings.Plugins;
        workbench = new Workbench(Meshes, extensions, threads);
    }

    public event Action? Changed;

    public event Action<Notice>? Noticed;

    /// <summary>The user has chosen to keep the saved city, so what was asked for is not done.</summary>
    public event Action? Declined;

    /// <summary>Puts a question to the user before a rerun takes a saved city's place; true to go on.</summary>
    public Func<string, Task<bool>> ConfirmRerun { get; set; } = _ => Task.FromResult(false);

    public bool IsAsking { get; private set; }

    public MeshCache Meshes { get; } = new();

    public Extensions Extensions { get; }

    /// <summary>The theme of the map that is shown.</summary>
    public string Theme => Shown?.Theme ?? CityThemes.Default;

    public Snapshot? Shown { get; private set; }

    /// <summary>The settings asked for last. They go back to the shown city's if that request fails or is cancelled.</summary>
    public CitySettings Settings { get; private set; }

    /// <summary>The step asked for last.</summary>
    public int WantedStep { get; private set; }

    /// <summary>The file that Save writes to.</summary>
    public string? Path { get; private set; }

    /// <summary>How far the work in hand has come; null if there is none.</summary>
    public Progress? Progress => IsBusy ? progress : null;

    public bool IsBusy => (making ?? seeking ?? writing) is not null;

    public bool HasUnsavedSketch => (Settings.Sketch is not null && Settings.Sketch != saved.Sketch)
        || (Settings.Steering.Count > 0 && !Settings.Steering.Equals(saved.Steering));

    public async Task Make(CitySettings settings)
    {
        // Whoever picks another seed has asked for another city.
        if (settings.Seed == Settings.Seed && !await MayRerun("This change"))
            return;
        Settings = settings = settings with { Plugins = plugins };
        await Replace(job => workbench.Make(settings, job));
    }

    /// <summary>Grows the city that is shown from where it stands, with no rerun in its place.</summary>
    public Task Grow(GrowthRun run) => Replace(job => workbench.Grow(run, plugins, job));

    /// <summary>Opens a .city file, or makes the city of one of our GeoJSON files again. Save does not write to the latter.</summary>
    public async Task<bool> Open(string path)
    {
        bool isGeoJson = path.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase);
        bool isOpen = await Replace(job => isGeoJson ? workbench.MakeAgain(path, plugins, job) : workbench.Open(path, plugins, job));
        if (isOpen)
        {
            Path = isGeoJson ? null : path;
            saved = Settings;
        }
        Changed?.Invoke();
        return isOpen;
    }

    /// <summary>Requests that come faster than they can be met are skipped, but for the last.</summary>
    public async Task Seek(int step)
    {
        if (Shown is null || making is not null)
            return;
        step = Math.Clamp(step, Shown.Timeline.Stages[0].FirstStep, Shown.Timeline.Steps);
        if (step != Shown.Step && !await MayRerun("Stepping"))
            return;
        WantedStep = step;
        if (seeking is not null)
            return;
        using var source = seeking = new CancellationTokenSource();
        for (int asked = Shown.Step; asked != WantedStep && !source.IsCancellationRequested;)
        {
            int target = asked = WantedStep;
            if (!await Attempt(job => workbench.Seek(target, job), source.Token))
                break;
            Changed?.Invoke();
        }
        (seeking, WantedStep) = (null, Shown.Step);
        Changed?.Invoke();
    }

    public async Task Inspect(Probe? place)
    {
        if (Shown is not null && await Attempt(_ => workbench.Inspect(place), default))
            Changed?.Invoke();
    }

    public async Task Colour(string theme)
    {
        if (await Attempt(job => workbench.Colour(theme, job), default))
            Changed?.Invoke();
    }

    /// <summary>Moves the city's centre to a place on the map.</summary>
    public Task MoveSite(Vec2 place)
    {
        var (site, onEarth) = Shown!.Site;
        var (longitude, latitude) = new LocalFrame(Shown.Origin).ToEarth(place);
        var (x, y) = (site + place).Snapped(1);
        return Make(
            WithGroundPinned(Settings) with { Center = onEarth ? (Math.Round(longitude, 5), Math.Round(latitude, 5)) : (x + 0, y + 0) });
    }

    /// <summary>Gives a planned city's district its shares, or with none lets it be allocated again.</summary>
    public Task Pin(int district, LandShares? shares)
    {
        var pins = Settings.Plan.Pins.Where(pin => pin.District != district)
            .Concat(shares is { } given ? [new DistrictPin(district, given)] : []);
        return Make(Settings with { Plan = Settings.Plan with { Pins = [.. pins.OrderBy(pin => pin.District)] } });
    }

    public Task Sketch(TerrainSketch? sketch) => Make(WithGroundPinned(Settings) with { Sketch = sketch });

    public async Task<bool> Save(string path)
    {
        bool isSaved = await Write(path, CityFile.Write, isCity: true);
        if (isSaved)
            (Path, saved) = (path, Shown!.Settings);
        Changed?.Invoke();
        return isSaved;
    }

    public async Task<bool> Write(string path, Action<CityLayout, Stream> write, bool isCity = false)
    {
        if (Shown is null)
            return false;
        using var source = writing = new CancellationTokenSource();
        bool written = await Attempt(job => workbench.Write(path, write, isCity, job), source.Token);
        if (writing == source)
            writing = null;
        if (written)
            Tell($"Wrote {System.IO.Path.GetFileName(path)}.");
        return written;
    }

    public void Cancel()
    {
        StopNavigating();
        writing?.Cancel();
    }

    /// <summary>Stops all work but the writing of files, and waits for that.</summary>
    public void Close()
    {
        StopNavigating();
        if (writing is not null)
            Task.WaitAny(queue);
    }

    public void Tell(string text) => Noticed?.Invoke(new Notice(text, IsError: false));

    public void Fail(Exception error)
    {
        bool isPlain = error is InputException or IOException or PluginException;
        Noticed?.Invoke(new Notice(isPlain ? error.Message : $"{error.GetType().Name}: {error.Message}", IsError: true));
    }

    /// <summary>Once the user has worked on the ground, another seed must not replace it.</summary>
    private static CitySettings WithGroundPinned(CitySettings settings) =>
        settings.TerrainIsFile ? settings : settings with { TerrainSeed = settings.TerrainSeed ?? settings.Seed };

    /// <summary>Asks first if a rerun would put another city in the place of a saved one.</summary>
    private async Task<bool> MayRerun(string what)
    {
        // If a rerun is under way, the user has agreed to it.
        if (Shown is not { DiffersFromRerun: true } shown || (ReferenceEquals(agreedFor, shown.Recipe) && (making ?? seeking) is not null))
            return true;
        if (IsAsking)
            return false;

        IsAsking = true;
        bool isAgreed;
        try
        {
            isAgreed = await ConfirmRerun(
                $"{what} makes the city again from its settings, and they now give another city than the one that was saved. "
                + "It comes from another version of Cityloom or another platform, or a plug-in has changed it.\n\n"
                + "Its file stays as it is, and Save will ask for a name.");
        }
        finally
        {
            IsAsking = false;
        }

        agreedFor = isAgreed ? shown.Recipe : null;
        if (!isAgreed)
        {
            Tell("The saved city stays.");
            Declined?.Invoke();
            Changed?.Invoke();
        }
        return isAgreed;
    }

    private void StopNavigating()
    {
        making?.Cancel();
        seeking?.Cancel();
    }

    private async Task<bool> Replace(Func<Job, Snapshot> work)
    {
        StopNavigating();
        using var source = making = new CancellationTokenSource();
        Changed?.Invoke();
        var earlier = Shown?.Recipe;
        bool done = await Attempt(work, source.Token);
        if (making == source)
            (making, Settings, WantedStep) = (null, Shown?.Settings ?? Settings, Shown?.Step ?? 0);
        Changed?.Invoke();
        if (done)
            TellNotes(Shown!, earlier);
        return done;
    }

    /// <summary>Tells a new city's notes, and what was assumed of each file that was read for it.</summary>
    private void TellNotes(Snapshot city, Recipe? earlier)
    {
        HeightMap?[] files = [city.Recipe.HeightMap, city.Recipe.Density];
        var assumptions = files.Except([earlier?.HeightMap, earlier?.Density]).SelectMany(file => file?.Assumptions ?? []);
        string text = string.Join('\n', assumptions.Union(city.Notes));
        if (text != "")
            Noticed?.Invoke(new Notice(text, IsError: false) { Stays = true });
    }

    private async Task<bool> Attempt(Func<Job, Snapshot?> work, CancellationToken cancellation)
    {
        var job = new Job(report => progress = report, cancellation);
        var turn = queue.ContinueWith(
            _ =>
            {
                progress = null;
                cancellation.ThrowIfCancellationRequested();
                return inputs.During(() => work(job));
            },
            TaskScheduler.Default);
        queue = turn;
        try
        {
            var next = await turn;

            // Save must not put a rerun in the place of a city that cannot be made again.
            if (Shown is { DiffersFromRerun: true } && next is { DiffersFromRerun: false })
                Path = null;
            Shown = next;
            return true;
        }
        catch (Exception error)
        {
            if (error is not OperationCanceledException)
                Fail(error);
            return false;
        }
    }
}
