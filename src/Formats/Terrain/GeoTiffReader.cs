using BitMiracle.LibTiff.Classic;

namespace Cityloom.Formats;

/// <summary>Reads a GeoTIFF's first band as heights, and places it on Earth if it has a coordinate system.</summary>
internal static class GeoTiffReader
{
    /// <summary>A pixel smaller than this cannot be in metres.</summary>
    private const double SmallestPixelMetres = 0.02;

    // The library's only handler is global, and by default it prints a warning for each GeoTIFF tag.
    static GeoTiffReader() => Tiff.SetErrorHandler(new SilentHandler());

    /// <param name="file">The file.</param>
    /// <param name="settings">They name it, and say what it does not.</param>
    /// <param name="usualPixelMetres">The size of a pixel that neither states; null to refuse such a file.</param>
    public static HeightMap Read(Stream file, CitySettings settings, double? usualPixelMetres = null)
    {
        string path = settings.Terrain;
        try
        {
            Span<byte> header = stackalloc byte[4];
            file.ReadExactly(header);
            file.Position = 0;
            if (header.SequenceEqual("MM\0+"u8))
                throw TiffPixels.Unreadable(path, "a big-endian BigTIFF");
            using var tiff = Tiff.ClientOpen(path, "r", file, new TiffStream()) ?? throw TiffPixels.Damaged(path);
            var tags = new GeoTiffTags(tiff, path);
            return Place(TiffPixels.Read(tiff, file.Length, tags, path), tags, settings, usualPixelMetres);
        }
        catch (Exception error) when (error is not InputException)
        {
            // On bad data the library throws whatever its decoder happens to.
            throw TiffPixels.Damaged(path, error);
        }
    }

    private static RasterHeightMap Place(Raster raster, GeoTiffTags tags, CitySettings settings, double? usualPixelMetres)
    {
        string path = settings.Terrain;
        if (settings.HeightRange is not null)
            throw new InputException($"--height-range: {path} holds its own heights. Leave the option out.");
        if (tags.Pixels is not { } pixels || GeoTiffProjection.Of(tags, pixels, path) is not { } projection)
            return new UnplacedHeightMap(raster, PixelSize(tags, settings, usualPixelMetres));
        if (settings.CellSize is not null || settings.Origin is not null)
            throw new InputException(
                $"{(settings.Origin is null ? "--cell-size" : "--origin")}: {path} has its own place and scale. Leave the option out.");

        var middle = projection.Unproject(pixels.FromPixel(new Vec2(raster.Width, raster.Height) / 2));
        if (!(Math.Abs(middle.Latitude) <= SettingLimits.HighestLatitude && Math.Abs(middle.Longitude) <= 360))
            throw new InputException(
                $"{path}: its coordinates put it off the Earth, or beyond 85 degrees of latitude. Check them with gdalinfo.");
        return new PlacedHeightMap(raster, pixels, projection, new LocalFrame(middle));
    }

    private static Vec2 PixelSize(GeoTiffTags tags, CitySettings settings, double? usualPixelMetres) =>
        settings.CellSize is { } size ? new Vec2(size, size)
        : tags.Pixels is { Right.Length: >= SmallestPixelMetres and var width, Down.Length: var height } ? new Vec2(width, height)
        : usualPixelMetres is { } usual ? new Vec2(usual, usual)
        : throw new InputException($"{settings.Terrain}: the file does not say how large a pixel is in metres. Add --cell-size METRES.");

    private sealed class SilentHandler : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
