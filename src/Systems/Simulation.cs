namespace Cityloom.Systems;

/// <summary>Makes one city, a step at a time or all at once; both ways run the same steps.</summary>
public sealed class Simulation
{
    private readonly int lastStage;

    /// <summary>Prepares a city; nothing runs until the first step.</summary>
    /// <param name="settings">The choices to make it from.</param>
    /// <param name="heightMap">The ground to build on in place of a built-in terrain; needed when the settings name a file.</param>
    /// <param name="model">A model to use in place of the one that the settings name.</param>
    /// <exception cref="InputException">A setting is out of range or not known.</exception>
    public Simulation(CitySettings settings, HeightMap? heightMap = null, LandUseModel? model = null)
        : this(settings, heightMap, model, Lanes.Widest)
    {
    }

    internal Simulation(CitySettings settings, HeightMap? heightMap, LandUseModel? model, VectorWidth width)
        : this(Start(settings, heightMap, model), city => new TerrainSystem(city, heightMap), width)
    {
    }

    private Simulation(CityLayout city, Func<CityLayout, CitySystem> terrain, VectorWidth width)
    {
        (City, Schedule) = (city, DistrictMethod.Plan(city, terrain(city), width));
        string[] stages = [.. Schedule.Stages.Select(stage => stage.Name)];
        lastStage = city.Settings.Until is { } until ? Names.IndexOf(until, stages, "--until") : int.MaxValue;
    }

    /// <summary>The city as it stands.</summary>
    public CityLayout City { get; }

    /// <summary>The stages and their systems, to read their times or to add systems of your own.</summary>
    public Schedule<int> Schedule { get; }

    /// <summary>The name of the stage that the next step runs, or null when the city is finished.</summary>
    public string? NextStage
    {
        get
        {
            int next = Schedule.Position;
            return next == Schedule.Stages.Count || next > lastStage || City.Steps >= City.Settings.Steps
                ? null
                : Schedule.Stages[next].Name;
        }
    }

    /// <summary>Runs one stage, or scores and places one district; false if nothing was left to do.</summary>
    /// <exception cref="InputException">The site has no ground to build on.</exception>
    public bool Step()
    {
        if (NextStage is null)
            return false;
        Schedule.Step(City.Steps);
        City.Steps++;
        return true;
    }

    /// <summary>Takes all the remaining steps and gives the city.</summary>
    /// <exception cref="InputException">The site has no ground to build on.</exception>
    public CityLayout Run(CancellationToken cancellation = default)
    {
        do
            cancellation.ThrowIfCancellationRequested();
        while (Step());
        return City;
    }

    /// <summary>Prepares a city on the ground of another, which must not change meanwhile.</summary>
    internal static Simulation OnGroundOf(CityLayout other, CitySettings settings, LandUseModel model) =>
        new(new CityLayout(settings, model), city => new KeptTerrainSystem(city, other), Lanes.Widest);

    private static CityLayout Start(CitySettings settings, HeightMap? heightMap, LandUseModel? model)
    {
        if (settings.TerrainIsFile && heightMap is null)
            throw new ArgumentException(
                "The settings name a terrain file. Open it with TerrainFile.Open and pass the result.", nameof(heightMap));
        if (heightMap is null && (settings.SeaLevel ?? settings.CellSize ?? settings.HeightRange?.Low) is not null)
            throw new InputException(
                $"--sea-level, --cell-size and --height-range are for terrain files, and '{settings.Terrain}' is built in. "
                + "Leave them out.");
        return model is null ? new CityLayout(settings, LandUseModel.Load(settings.Model))
            : new CityLayout(InputFile.LooksLikePath(settings.Model) ? settings : settings with { Model = model.Name }, model);
    }
}
