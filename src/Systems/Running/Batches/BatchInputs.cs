using System.Collections.Concurrent;

namespace Cityloom.Systems;

/// <summary>The files of a batch, each read by the first city that needs it. Any thread may ask.</summary>
internal sealed class BatchInputs
{
    private readonly ConcurrentDictionary<string, Lazy<LandUseModel>> models = [];
    private readonly ConcurrentDictionary<string, Lazy<JsonSection>> histories = [];
    private readonly ConcurrentDictionary<object, Lazy<HeightMap?>> rasters = [];

    public LandUseModel ModelOf(CitySettings settings) => models.GetOrAdd(settings.Model, name => new(() => LandUseModel.Load(name))).Value;

    public JsonSection HistoryAt(string path) => histories.GetOrAdd(path, _ => new(() => HistoryReader.Load(path))).Value;

    public HeightMap? DensityOf(CitySettings settings, Func<CitySettings, HeightMap?> open) =>
        settings.Plan.DensityIsFile ? rasters.GetOrAdd(settings.Plan.Density!, _ => new(() => open(settings))).Value : null;

    public HeightMap? TerrainOf(CitySettings settings, Func<CitySettings, HeightMap?> open)
    {
        // A fault in one city's other settings must not be remembered as the file's.
        settings.Validate();
        return settings.TerrainIsFile ? rasters.GetOrAdd(settings.TerrainFileKey, _ => new(() => open(settings))).Value : null;
    }
}
