using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Puts a raster on Earth if it says where it lies, and otherwise around the origin.</summary>
/// <param name="file">The file, which takes the notes.</param>
/// <param name="content">What was read of it, with its values in metres.</param>
/// <param name="metresPerHeightUnit">What the heights were in, for advice that keeps them right.</param>
internal sealed class RasterPlacer(RasterFile file, RasterContent content, double metresPerHeightUnit)
{
    /// <summary>A smaller pixel cannot be in metres.</summary>
    private const double SmallestPixel = 0.02;
    private const double LargestPixel = 5000;

    private const string CheckIt = "Check them with gdalinfo.";

    /// <summary>Why GDAL could not place it, if it was asked to.</summary>
    private string? gdalFailure;

    private Raster Raster => content.Raster;

    private string Remedy => gdalFailure is null ? Advice.Warp(file, content, metresPerHeightUnit) : $"GDAL says: {gdalFailure}";

    public RasterHeightMap Place()
    {
        if (content.Pixels is { IsUsable: false })
            throw new InputException($"{file.Path}: its pixels have no size or no place. {CheckIt}");
        var map = file.Given.CellSize is { } size ? WithCellsOf(size) : OnEarth(content.System ?? GuessedSystem()) ?? Unplaced();
        var (width, height) = map.PixelSize;
        double largest = file.Role == RasterRole.Heights ? LargestPixel + 1 : 1e6;
        if (!(Math.Min(width, height) > SmallestPixel / 4 && Math.Max(width, height) < largest
            && double.IsFinite(map.Bounds.Width + map.Bounds.Height)))
        {
            throw new InputException(
                Invariant($"{file.Path}: its pixels would be {width:G3} by {height:G3} m, outside 1 cm to 5 km. {CheckIt}"));
        }

        if (map.Origin is null || file.Given.Origin is null)
            return map;
        file.Assume($"its own place on Earth is set aside for --origin, so --center is in metres from its middle.");
        return map.Adrift();
    }

    private CoordinateSystem? GuessedSystem()
    {
        if (content.Pixels is not { Right.Length: < SmallestPixel, Corner: { X: >= -361 and <= 361, Y: >= -91 and <= 91 } })
            return null;
        file.Assume($"it names no coordinate system. Its cells are too small for metres, so they are taken as degrees on WGS 84.");
        return CoordinateSystem.InDegrees;
    }

    private RasterHeightMap? OnEarth(CoordinateSystem? system)
    {
        if (system is { Grasp: Grasp.ForeignDatum or Grasp.Foreign } && file.Gdal is { } gdal && ByGdal(system, gdal) is { } placed)
            return placed;
        if (system?.ProjectionNear is not { } projectionNear || content.Pixels is not { } pixels)
            return null;

        const string Taken = "It is taken as WGS 84, so the ground may lie some hundred metres off.";
        if (system.Grasp == Grasp.ForeignDatum)
            file.Assume($"the datum of {system.Name} is not known. {Taken} {Remedy}");
        else if (system.Grasp == Grasp.NoDatum)
            file.Assume($"its coordinate system names no datum. {Taken}");
        return OnEarth(pixels, projectionNear(pixels.FromPixel(Raster.Size / 2).X));
    }

    private RasterHeightMap? ByGdal(CoordinateSystem system, GdalCommands gdal)
    {
        try
        {
            string dataset = content.Dataset ?? GdalCommands.NameOf(file.Path);
            var map = system.Definition is { } definition && content.Pixels is { } pixels
                ? OnEarth(pixels, GdalProjection.Of(gdal, file.Path, definition))
                : OnEarth(PixelTransform.Identity, GdalProjection.ToPixelsOf(gdal, file.Path, dataset));
            file.Assume($"its coordinate system, {system.Name}, is handed to GDAL.");
            return map;
        }
        catch (GdalException failure)
        {
            gdalFailure = failure.Message;
            return null;
        }
    }

    private RasterHeightMap OnEarth(PixelTransform pixels, Projection projection)
    {
        var middle = projection.Unproject(pixels.FromPixel(Raster.Size / 2));
        return Math.Abs(middle.Latitude) <= SettingLimits.HighestLatitude && Math.Abs(middle.Longitude) <= 360
            ? new RasterHeightMap(Raster, pixels, (projection, new LocalFrame(middle)))
            : throw new InputException($"{file.Path}: its coordinates put it off the Earth, or beyond 85 degrees of latitude. {CheckIt}");
    }

    private RasterHeightMap WithCellsOf(double size)
    {
        if (content.System is not null)
            file.Assume($"its own place and scale are set aside for --cell-size, with its first row north.");
        return Around(PixelTransform.NorthUp(default, size, size));
    }

    private RasterHeightMap Unplaced()
    {
        if (content.System is { Grasp: not Grasp.Local } foreign && (content.Pixels is not null || foreign.Definition is null))
        {
            if (foreign.IsAngular || content.Pixels is not { } pixels)
                throw new InputException($"{file.Path}: its coordinate system, {foreign.Name}, cannot be read. {Remedy}");
            double cell = pixels.Right.Length * (foreign.MetresPerUnit ?? 1);
            string unit = foreign.MetresPerUnit is null ? "It gives no unit, so its" : "Its";
            string cells = Invariant($"{unit} cells are taken as {cell:0.##} m.");
            file.Assume($"{foreign.Name} is not known, so the ground has no place on Earth and may be turned. {cells} {Remedy}");
            return Around(pixels.Scaled(foreign.MetresPerUnit ?? 1));
        }

        if (content.Pixels?.Scaled(content.System?.MetresPerUnit ?? 1) is { Right.Length: >= SmallestPixel } metres)
        {
            double cell = metres.Right.Length;
            file.Assume($"it names no coordinate system on Earth, so its cells are taken as {cell:0.##} m. If not, add --cell-size.");
            return Around(metres);
        }

        // What is stretched over something else may have pixels of any size.
        return file.Role != RasterRole.Heights || content.IsSketch
            ? Around(PixelTransform.NorthUp(default, 1, 1))
            : throw new InputException($"{file.Path}: the file does not say how large a pixel is in metres. Add --cell-size METRES.");
    }

    private RasterHeightMap Around(PixelTransform metres) => new(Raster, metres.Around(Raster.Size / 2), null);
}
