using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>What a reader finds in a file. A file may not say where its pixels are, or in which coordinates.</summary>
internal sealed record RasterContent(Raster Raster, PixelTransform? Pixels = null, CoordinateSystem? System = null)
{
    /// <summary>The picture, if it is a sketch of the ground.</summary>
    public Bitmap? Sketch { get; init; }
}

/// <summary>What a raster is wanted for.</summary>
internal enum RasterRole
{
    Heights,

    /// <summary>Numbers in any unit, such as a density.</summary>
    Amounts,

    /// <summary>Above a half is water.</summary>
    Mask,
}

/// <summary>One raster file as it is read: its name, what the user has said of it, and what had to be assumed.</summary>
internal sealed class RasterFile(string path, RasterRole role, CitySettings given)
{
    /// <summary>No ground is so many metres high or deep.</summary>
    private const double MostMetres = 9500;

    /// <summary>A smaller pixel cannot be in metres.</summary>
    private const double SmallestPixel = 0.02;
    private const double LargestPixel = 5000;

    public string Path => path;

    public RasterRole Role => role;

    public CitySettings Given => given;

    public TerrainEncoding? Encoding =>
        given.Encoding is null ? null : (TerrainEncoding)Array.IndexOf(Names.All<TerrainEncoding>(), given.Encoding);

    public List<string> Assumptions { get; } = [];

    public void Assume(FormattableString what) => Assumptions.Add($"{path}: {Invariant(what)}");

    public InputException Damaged(string kind, Exception? cause = null) =>
        new($"{path}: the file is cut short, damaged or no {kind}. Get a fresh copy.", cause);

    public InputException Unreadable(string what) =>
        new($"{path}: {what} cannot be read. Convert the file: gdal_translate -ot Float32 -co COMPRESS=DEFLATE FILE terrain.tif");

    public FileStream Open()
    {
        var file = InputFile.Open(path);
        if (file.CanSeek)
            return file;
        file.Dispose();
        throw new InputException($"{path}: this is a pipe. Save it as a file first.");
    }

    /// <summary>Reads it by its extension, in any letter case.</summary>
    public RasterContent Read()
    {
        Open().Dispose();
        string extension = System.IO.Path.GetExtension(path).ToLowerInvariant();
        bool isRaw = extension is ".raw" or ".r8" or ".r16" or ".r32", isPicture = extension is ".png" or ".pngraw" or ".jpg" or ".jpeg";
        if (given.RawWidth is not null && !isRaw)
            throw Needless("raw-width", "is no RAW file");
        if (Encoding is { } encoding && !(encoding >= TerrainEncoding.Raw8 ? isRaw : isPicture))
            throw Needless("encoding", $"cannot be read as {given.Encoding}");
        return extension switch
        {
            _ when isPicture => Sidecars.Complete(PictureReader.Read(this), path),
            _ when isRaw => RawReader.Read(this),
            ".tif" or ".tiff" or ".gtiff" => Sidecars.Complete(GeoTiffReader.Read(this), path),
            ".asc" or ".txt" => Sidecars.Complete(AsciiGridReader.Read(this), path),
            ".hgt" => RawReader.ReadSrtm(this),
            ".zip" or ".gz" or ".7z" or ".tar" => throw new InputException($"{path}: this is an archive. Unpack it first."),
            _ => throw Unreadable(extension == "" ? "a file with no extension" : $"a {extension} file"),
        };
    }

    /// <summary>For a file whose numbers are heights already, perhaps in another unit.</summary>
    public ValueScale OwnScale(double noData = double.NaN, double factor = 1, double offset = 0) => given.HeightRange is null
        ? new ValueScale(factor, offset, noData, role == RasterRole.Heights ? MostMetres : float.MaxValue)
        : throw Needless("height-range", "holds its own heights");

    /// <summary>For a file whose numbers run from black at zero to white.</summary>
    public ValueScale GreyScale(double white, bool isSized, double noData = double.NaN)
    {
        if (role == RasterRole.Heights && given.HeightRange is null)
        {
            string more = isSized || given.CellSize is not null ? "" : ", and --cell-size METRES for one pixel";
            throw new InputException(
                $"{path}: the file does not say how high its ground is. Add --height-range LOW,HIGH for black and white{more}.");
        }

        var (low, high) = given.HeightRange ?? (0, 1);
        return new ValueScale((high - low) / white, low, noData, float.MaxValue);
    }

    /// <summary>Puts it on Earth if it says where it lies, and otherwise around the origin.</summary>
    public RasterHeightMap Place(RasterContent content)
    {
        var (raster, pixels, system) = content;
        if (pixels is { IsUsable: false })
            throw new InputException($"{path}: its pixels have no size or no place. Check them with gdalinfo.");
        if (system is null && given.CellSize is null
            && pixels is { Right.Length: < SmallestPixel, Corner: { X: >= -361 and <= 361, Y: >= -91 and <= 91 } })
        {
            Assume($"it names no coordinate system. Its cells are too small for metres, so they are taken as degrees on WGS 84.");
            system = CoordinateSystem.InDegrees;
        }

        var map = pixels is { } known && system?.ProjectionNear is { } projection
            ? OnEarth(raster, known, projection(known.FromPixel(raster.Size / 2).X))
            : new RasterHeightMap(raster, InMetres(content).Around(raster.Size / 2), null);
        var (width, height) = map.PixelSize;
        return Math.Min(width, height) > SmallestPixel / 4
            && Math.Max(width, height) < (role == RasterRole.Heights ? LargestPixel + 1 : 1e6)
            && double.IsFinite(map.Bounds.Width + map.Bounds.Height)
            ? map
            : throw new InputException(
                Invariant($"{path}: its pixels would be {width:G3} by {height:G3} m, outside 1 cm to 5 km. Check them with gdalinfo."));
    }

    private InputException Needless(string option, string reason) => new($"--{option}: {path} {reason}. Leave the option out.");

    private RasterHeightMap OnEarth(Raster raster, PixelTransform pixels, Projection projection)
    {
        if (given.CellSize is not null || given.Origin is not null)
            throw Needless(given.Origin is null ? "cell-size" : "origin", "has its own place and scale");
        var middle = projection.Unproject(pixels.FromPixel(raster.Size / 2));
        return Math.Abs(middle.Latitude) <= SettingLimits.HighestLatitude && Math.Abs(middle.Longitude) <= 360
            ? new RasterHeightMap(raster, pixels, (projection, new LocalFrame(middle)))
            : throw new InputException(
                $"{path}: its coordinates put it off the Earth, or beyond 85 degrees of latitude. Check them with gdalinfo.");
    }

    private PixelTransform InMetres(RasterContent content)
    {
        const string Warp = "gdalwarp -t_srs EPSG:4326 -r bilinear FILE terrain.tif";
        if (content.System is { } unknown && content.Pixels is not null)
        {
            if (unknown.MetresPerUnit is null && given.CellSize is null)
                throw new InputException($"{path}: the coordinate system {unknown.Name} cannot be read. Convert the file: {Warp}");
            Assume($"the coordinate system {unknown.Name} is not known, so the ground has no place on Earth. To give it one: {Warp}");
        }

        if (given.CellSize is { } size)
            return PixelTransform.NorthUp(default, size, size);
        if (content.Pixels is { Right.Length: >= SmallestPixel } pixels)
        {
            if (content.System is null)
                Assume($"it names no coordinate system, so its cells are taken as {pixels.Right.Length:0.##} m. If not, add --cell-size.");
            return pixels.Scaled(content.System?.MetresPerUnit ?? 1);
        }

        // What is stretched over something else may have pixels of any size.
        return role != RasterRole.Heights || content.Sketch is not null
            ? PixelTransform.NorthUp(default, 1, 1)
            : throw new InputException($"{path}: the file does not say how large a pixel is in metres. Add --cell-size METRES.");
    }
}
