namespace Cityloom.Formats;

/// <summary>Opens a raster of population density, in any unit, for the planned method: a GeoTIFF or a grey PNG.</summary>
public static class DensityFile
{
    /// <summary>Reads the file that the settings name as their density, with its values for heights; null if they name none.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of a kind that cannot be read.</exception>
    public static HeightMap? Open(CitySettings settings)
    {
        if (!settings.Plan.DensityIsFile)
            return null;

        // A picture with no place on Earth is stretched over the city, so its pixels may have any size.
        var raster = new CitySettings { Terrain = settings.Plan.Density! };
        using var file = InputFile.Open(raster.Terrain);
        return Path.GetExtension(raster.Terrain).ToLowerInvariant() switch
        {
            ".tif" or ".tiff" => GeoTiffReader.Read(file, raster, usualPixelMetres: 1),
            ".png" => PngHeightReader.Read(file, raster with { CellSize = 1, HeightRange = (0, 1) }),
            _ => throw new InputException(
                $"{raster.Terrain}: a density must be a GeoTIFF (.tif) or a grey PNG. Convert it: gdal_translate FILE density.tif"),
        };
    }
}
