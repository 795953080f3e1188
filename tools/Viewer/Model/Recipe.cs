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
    /// <summary>Reads the files that the settings name, unless an earlier recipe has them.</summary>
    public static Recipe For(CitySettings settings, Recipe? earlier, Extensions extensions)
    {
        settings = settings with { Until = null, Steps = null };
        settings.Validate();
        var model = earlier?.Settings.Model == settings.Model ? earlier.Model : LandUseModel.Load(settings.Model);
        bool sameFile = earlier is not null && settings.TerrainIsFile && earlier.Settings.TerrainFileKey == settings.TerrainFileKey;
        if (sameFile && earlier!.Ground is not null && GroundOf(earlier.Settings) == GroundOf(settings))
            return earlier with { Settings = settings, Model = model };
        return new Recipe(settings, model, (sameFile ? earlier!.HeightMap : null) ?? TerrainFile.Open(settings), null, extensions);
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

    public Simulation Start() => Ground is null ? new Simulation(Settings, HeightMap, Model, Extensions) : StartOn(Ground, Settings);

    public Simulation StartOn(CityLayout ground, CitySettings settings) => Simulation.OnGroundOf(ground, settings, Model, Extensions);

    private static (double, (double, double)?, double?, TerrainSketch?, long?) GroundOf(CitySettings settings) =>
        (settings.Diameter, settings.Center, settings.SeaLevel, settings.Sketch, settings.TerrainSeed);
}
