namespace Cityloom.Systems;

/// <summary>What a city's settings name by path, read already; or an earlier city on the same ground, which stands in for that.</summary>
internal sealed record CityInputs
{
    public HeightMap? Terrain { get; init; }

    public HeightMap? Density { get; init; }

    public Func<string, JsonSection> LoadHistory { get; init; } = HistoryReader.Load;

    /// <summary>It must not change meanwhile.</summary>
    public CityLayout? Earlier { get; init; }

    public CitySystem TerrainSystemOf(CityLayout city) =>
        Earlier is null ? new TerrainSystem(city, Terrain) : new KeptTerrainSystem(city, Earlier);

    /// <summary>The earlier city's sample of a density file, if it was made from the same.</summary>
    public DraftDensity? DraftFor(CitySettings settings) =>
        Earlier?.Settings.Plan.Density == settings.Plan.Density ? Earlier?.World.First<DraftDensity>() : null;

    public void Check(CitySettings settings)
    {
        if (settings.Plan.DensityIsFile && Density is null && DraftFor(settings) is null)
            throw new ArgumentException(
                "The settings name a density file. Open it with DensityFile.Open and pass the result.", nameof(settings));
        if (Terrain is not null || Earlier is not null)
            return;
        if (settings.TerrainIsFile)
            throw new ArgumentException(
                "The settings name a terrain file. Open it with TerrainFile.Open and pass the result.", nameof(settings));
        if (settings != settings.WithoutFileOptions)
        {
            var given = Setting.All.First(one => one.Write(settings) is not null && one.Write(settings.WithoutFileOptions) is null);
            throw InputException.InSetting(given.Name, $"this is for terrain files, and '{settings.Terrain}' is built in. Leave it out.");
        }
    }
}
