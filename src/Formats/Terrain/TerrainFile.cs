namespace Cityloom.Formats;

/// <summary>Opens files of ground: GeoTIFF, ESRI ASCII grids, SRTM tiles, PNG, JPEG and RAW. docs/terrain.md gives the rules.</summary>
public static class TerrainFile
{
    /// <summary>Opens the file that the settings name as their terrain, with its water; null if they name a built-in one.</summary>
    /// <remarks>Of a large GeoTIFF or RAW file, the part under a city is read when that city is made.</remarks>
    /// <exception cref="InputException">
    /// A file is missing, damaged or of a kind that cannot be read, or a setting that it needs is missing.
    /// </exception>
    public static HeightMap? Open(CitySettings settings)
    {
        settings.Validate();
        if (!settings.TerrainIsFile)
            return null;
        var file = new RasterFile(settings.Terrain, RasterRole.Heights, settings);
        var content = file.Read();
        var ground = file.Place(content);
        bool isElastic = content is { Sketch: not null, Pixels: null } && settings.CellSize is null;
        if (isElastic)
            file.Assume($"it is stretched over the whole map. To give it a size, add --cell-size.");
        var water = settings.WaterIsFile ? WaterFile.Open(settings, ground, file.Assumptions) : null;
        return new FileTerrain(ground, water, content.Sketch, isElastic, file.Assumptions);
    }
}
