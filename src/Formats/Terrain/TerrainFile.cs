namespace Cityloom.Formats;

/// <summary>
/// Opens files of ground: GeoTIFF, ESRI ASCII grids, SRTM tiles, PNG, JPEG and RAW, and others through GDAL's commands where those are
/// installed. docs/terrain-files.md gives the rules.
/// </summary>
public static class TerrainFile
{
    /// <summary>Opens the file that the settings name as their terrain, with its water; null if they name a built-in one.</summary>
    /// <remarks>Of a large file, and of any that GDAL reads, the part under a city is read when that city is made.</remarks>
    /// <exception cref="InputException">
    /// A file is missing, damaged or of a kind that cannot be read, or a setting that it needs is missing.
    /// </exception>
    public static HeightMap? Open(CitySettings settings) => Open(settings, settings.TerrainIsFile ? GdalCommands.Find() : null);

    internal static HeightMap? Open(CitySettings settings, GdalCommands? gdal)
    {
        settings.Validate();
        if (!settings.TerrainIsFile)
            return null;
        var file = new RasterFile(settings.Terrain, RasterRole.Heights, settings, gdal);
        var content = file.Read();
        var heights = new HeightScale(file, content);
        var ground = new RasterPlacer(file, content with { Raster = content.Raster.Scaled(heights.Scale) }, heights.MetresPerUnit).Place();
        bool isElastic = content is { IsSketch: true, Pixels: null } && settings.CellSize is null;
        if (isElastic)
            file.Assume($"it is stretched over the whole map. To give it a size, add --cell-size.");
        return new FileTerrain(ground, file.Assumptions)
        {
            Water = settings.WaterIsFile ? new WaterFile(settings, ground, gdal, file.Assumptions).Open() : null,
            Sketch = content.IsSketch ? content.Picture : null,
            IsElastic = isElastic,
            Step = heights.Step,
        };
    }
}
