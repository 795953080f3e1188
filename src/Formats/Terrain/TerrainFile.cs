namespace Cityloom.Formats;

/// <summary>Opens files of heights: GeoTIFF and grey PNG.</summary>
public static class TerrainFile
{
    /// <summary>Reads the file that the settings name as their terrain; null if they name a built-in one.</summary>
    /// <exception cref="InputException">
    /// The file is missing, damaged or of a kind that cannot be read, or a setting that it needs is missing.
    /// </exception>
    public static HeightMap? Open(CitySettings settings)
    {
        settings.Validate();
        if (!settings.TerrainIsFile)
            return null;
        string path = settings.Terrain;
        using var file = InputFile.Open(path);
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".tif" or ".tiff" => GeoTiffReader.Read(file, settings),
            ".png" => PngHeightReader.Read(file, settings),
            _ =>
                throw new InputException(
                    $"{path}: terrain must be a GeoTIFF (.tif) or a grey PNG. Convert it: gdal_translate FILE terrain.tif"),
        };
    }
}
