using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>One city, finished or not: the world of its entities, and the choices that it was made from.</summary>
public sealed class CityLayout
{
    /// <summary>Starts an empty city.</summary>
    /// <exception cref="InputException">A setting is out of range, or does not fit the model.</exception>
    internal CityLayout(CitySettings settings, LandUseModel model)
    {
        settings.Validate();
        string core = model.FindCore(settings.Core ?? model.DefaultCore).Name;
        Settings = settings with { Core = core, Name = settings.Name ?? model.Names.For(settings.Seed) };
        Model = model;
        Origin = settings.Origin ?? default;
    }

    /// <summary>The entities.</summary>
    public World World { get; } = new();

    /// <summary>The settings, with the name and the core filled in.</summary>
    public CitySettings Settings { get; internal set; }

    /// <summary>The land-use model.</summary>
    public LandUseModel Model
    {
        get;
        internal set
        {
            field = value;
            Form = new CityForm(value, Settings);
        }
    }

    /// <summary>The city's name.</summary>
    public string Name => Settings.Name!;

    /// <summary>Where the centre lies on Earth, for export.</summary>
    public GeoPoint Origin { get; internal set; }

    /// <summary>The number of steps taken so far.</summary>
    public int Steps { get; internal set; }

    /// <summary>
    /// How many threads work on this city and write its files, from 1 to 256; by default, one for each core. It changes no result.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is out of range.</exception>
    public int Threads
    {
        get;
        set => field = value is >= 1 and <= Workers.MostThreads
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, $"A city takes 1 to {Workers.MostThreads} threads.");
    } = Math.Min(Environment.ProcessorCount, Workers.MostThreads);

    /// <summary>The steps that growth systems have taken, each a year. A history sets it to the year of its calendar.</summary>
    public int Year => World.First<GrowthState>()?.Year ?? 0;

    /// <summary>The terrain as a grid, or null before the first step.</summary>
    public TerrainGrid? Terrain => TerrainGrid.Find(World);

    /// <summary>What had to be assumed in making it, and where it has less than was asked for, as sentences to show a user.</summary>
    public IReadOnlyList<string> Notes => World.All<Note>().ConvertAll(note => note.Text);

    /// <summary>The figures that systems have reported, year by year.</summary>
    public IReadOnlyList<YearlyFigure> Figures => World.All<YearlyFigure>();

    /// <summary>The version of Cityloom, as exported files state it.</summary>
    internal static string EngineVersion => Engine.Version;

    /// <summary>How it was made, for a caption. The default method goes without saying, and leaves room for the core.</summary>
    internal string Manner => Settings.Method == CitySettings.DefaultMethod ? $"{Core.Name} core" : Settings.Method;

    /// <summary>Whether its land is shared out by a population map. It then has no core, and allocations in place of placements.</summary>
    internal bool IsPlan => World.Count<DraftDensity>() > 0 || World.Count<DraftToCome>() > 0;

    internal CityForm Form { get; private set; } = null!;

    internal CoreModel Core => Model.FindCore(Settings.Core!);

    /// <summary>
    /// The world as a growth system left it, before it published its work; null unless <see cref="World"/> has only been published since.
    /// </summary>
    internal World? Unpublished { get; set; }

    /// <summary>A copy of the published world, while another system is shown it, to tell afterwards whether that changed it.</summary>
    internal World? AsShown { get; set; }

    /// <summary>The world and its copies. What is written to them all counts as no change, and is never taken back.</summary>
    internal IEnumerable<World> Worlds => new[] { World, Unpublished, AsShown }.OfType<World>();

    /// <summary>The second thread of placement, which scoring and ranking share so that it stays awake.</summary>
    internal Partner Partner => field ??= new Partner();

    /// <summary>Whether a method has stages left to run. What is edited meanwhile is marked <see cref="Drawn"/>.</summary>
    internal bool AwaitsStages { get; set; }

    /// <summary>Whether an edit came between its stages. A target that is then missed gets a note in place of an error.</summary>
    internal bool WasEditedBetweenStages { get; set; }

    /// <summary>Whether one of its stages is to cut the lots. Edits then leave the zoning to it.</summary>
    internal bool AwaitsLots { get; set; }

    /// <summary>Between two years of a growth, has it write the work that it has not yet published, and tells if there was any.</summary>
    internal Func<bool>? PublishGrowth { get; set; }

    internal double MinDistance => Settings.MinDistance ?? Model.Districts.MinDistance;

    internal double CandidateFactor => Settings.CandidateFactor ?? Model.Districts.CandidateFactor;

    internal double CoreDiameter => Settings.CoreDiameter ?? Model.Layout.Core * Settings.Diameter ?? CoreSize.For(Settings.Diameter);

    /// <summary>The city's ground, or null before the limits are drawn.</summary>
    internal Shape? Ground => World.All<Limits, Shape>() is [var (_, shape), ..] ? shape : null;

    /// <summary>Lets what a growth system has published stand for good, so that it must take the city up again if it runs again.</summary>
    internal void SettleGrowth()
    {
        Unpublished = null;
        AsShown = null;
        foreach (var entity in World.Having<GrowthState>())
            World.Get<GrowthState>(entity).Name = "";
    }

    /// <summary>Gives the city a note, in place of any that it has on the same subject.</summary>
    internal void Note(string subject, string text) => new Note(subject, text).PutIn(World);

    /// <summary>The same for a note that stays when published work is taken back.</summary>
    internal void NoteForGood(string subject, string text)
    {
        foreach (var world in Worlds)
            new Note(subject, text).PutIn(world);
    }

    /// <summary>The districts that have been placed, in that order.</summary>
    internal Entity[] PlacedDistricts()
    {
        var placed = World.GetEntities(DistrictQueries.Placed);
        Array.Sort(Array.ConvertAll(placed, district => World.Get<Placement>(district).Order), placed);
        return placed;
    }

    /// <summary>Each river, lake and sea, with the word for which it is.</summary>
    internal IEnumerable<(string Kind, Shape Shape)> WaterBodies() =>
        from body in World.GetEntities(new QueryDescription().WithAll<WaterBody, Shape>())
        select (World.Has<Lake>(body) ? "lake" : Names.Of(World.Get<WaterBody>(body).Kind), World.Get<Shape>(body));

    /// <summary>The outlines of all water, or of one kind.</summary>
    internal IEnumerable<Vec2[]> WaterRings(WaterKind? kind = null) =>
        World.All<WaterBody, Shape>().Where(water => (kind ?? water.Item1.Kind) == water.Item1.Kind).SelectMany(water => water.Item2.Rings);
}
