using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>Settings with their files already read. It never changes, so any thread may start simulations from it.</summary>
/// <param name="Settings">The settings as the user gave them, for a whole run.</param>
/// <param name="Model">The model that they name.</param>
/// <param name="HeightMap">The terrain file that they name, if it has been read.</param>
/// <param name="Ground">A city whose ground stands in for the terrain file, which may be gone.</param>
/// <param name="Extensions">What the plug-ins add.</param>
internal sealed record Recipe(CitySettings Settings, LandUseModel Model, HeightMap? HeightMap, CityLayout? Ground, Extensions Extensions)
{
    /// <summary>The density file that they name, unless <see cref="Ground"/> stands in for it.</summary>
    public HeightMap? Density { get; init; }

    /// <summary>The threads for each city; null for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Reads the files that the settings name, unless an earlier recipe has them.</summary>
    public static Recipe For(CitySettings settings, Recipe? earlier, Extensions extensions)
    {
        settings = settings with { Until = null, Steps = null };
        settings.Validate();
        var model = earlier?.Settings.Model == settings.Model ? earlier.Model : LandUseModel.Load(settings.Model);
        bool sameFile = earlier is not null && settings.TerrainIsFile && earlier.Settings.TerrainFileKey.Equals(settings.TerrainFileKey);
        bool sameGround = earlier?.Ground is not null
            && (sameFile || (!settings.TerrainIsFile && earlier.Settings.Terrain == settings.Terrain
            && earlier.Settings.Origin == settings.Origin)) && GroundOf(earlier.Settings) == GroundOf(settings);
        bool sameDensity = earlier?.Settings.Plan.Density == settings.Plan.Density && (earlier?.Density is not null || sameGround);
        var density = sameDensity ? earlier?.Density : DensityFile.Open(settings);
        if (sameGround)
            return earlier! with { Settings = settings, Model = model, Density = density };
        return new Recipe(settings, model, (sameFile ? earlier!.HeightMap : null) ?? TerrainFile.Open(settings), null, extensions)
        {
            Density = density,
        };
    }

    /// <summary>The recipe of a saved city. A name or a core that is only the default is left open, to follow later changes.</summary>
    public static Recipe Of(CityLayout city, Extensions extensions) => new(
        city.Settings with
        {
            Name = city.Name == city.Model.Names.For(city.Settings.Seed) ? null : city.Name,
            Core = city.Core.Name == city.Model.DefaultCore ? null : city.Core.Name,
            Until = null,
            Steps = null,
        },
        city.Model,
        null,
        city.Terrain is null ? null : city,
        extensions);

    public Simulation Start() => StartOn(Ground, Settings);

    public Simulation StartOn(CityLayout? ground, CitySettings settings)
    {
        var inputs = new CityInputs { Terrain = HeightMap, Density = Density, Earlier = ground };
        var simulation = new Simulation(settings, inputs, Model, Lanes.Widest, Extensions);
        simulation.City.Threads = Threads ?? simulation.City.Threads;
        return simulation;
    }

    private static (double, (double, double)?, double?, string?, TerrainSketch?, long?) GroundOf(CitySettings settings) =>
        (settings.Diameter, settings.Center, settings.SeaLevel, settings.Water, settings.Sketch,
            settings.TerrainSeed ?? (settings.TerrainIsFile ? null : settings.Seed));
}
