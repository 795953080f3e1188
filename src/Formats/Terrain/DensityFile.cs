namespace Cityloom.Formats;

/// <summary>Opens a raster of population density, in any unit and any format of terrain, for the planned method.</summary>
public static class DensityFile
{
    /// <summary>Reads the file that the settings name as their density, with its values for heights; null if they name none.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of a kind that cannot be read.</exception>
    public static HeightMap? Open(CitySettings settings)
    {
        if (!settings.Plan.DensityIsFile)
            return null;
        var file = new RasterFile(settings.Plan.Density!, RasterRole.Amounts, new CitySettings(), GdalCommands.Find());
        return new FileTerrain(new RasterPlacer(file, file.ReadScaled(), 1).Place(), file.Assumptions);
    }
}
