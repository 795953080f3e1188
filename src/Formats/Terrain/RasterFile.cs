using static System.FormattableString;

namespace Cityloom.Formats;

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
/// <param name="path">The file.</param>
/// <param name="role">What it is wanted for.</param>
/// <param name="given">The settings that describe it.</param>
/// <param name="gdal">Null if GDAL is not installed.</param>
internal sealed class RasterFile(string path, RasterRole role, CitySettings given, GdalCommands? gdal)
{
    public string Path => path;

    public RasterRole Role => role;

    public CitySettings Given => given;

    public GdalCommands? Gdal => gdal;

    public TerrainEncoding? Encoding =>
        given.Encoding is null ? null : (TerrainEncoding)Array.IndexOf(Names.All<TerrainEncoding>(), given.Encoding);

    public List<string> Assumptions { get; } = [];

    /// <summary>With its dot, in lower case.</summary>
    public string Extension => System.IO.Path.GetExtension(path).ToLowerInvariant();

    public bool IsRaw => Extension is ".raw" or ".r8" or ".r16" or ".r32";

    public void Assume(FormattableString what) => Assumptions.Add($"{path}: {Invariant(what)}");

    public InputException Damaged(string kind, Exception? cause = null) =>
        new($"{path}: the file is cut short, damaged or no {kind}. Get a fresh copy.", cause);

    public InputException Needless(string option, string reason) =>
        InputException.InSetting(option, $"{path} {reason}. Leave the option out.");

    public FileStream Open()
    {
        var file = InputFile.Open(path);
        if (file.CanSeek)
            return file;
        file.Dispose();
        throw new InputException($"{path}: this is a pipe. Save it as a file first.");
    }

    /// <summary>Reads a file whose values are no heights, so that its own scale and offset are all that they need.</summary>
    public RasterContent ReadScaled()
    {
        var content = Read();
        var values = content.Values;
        var scale = new ValueScale(values.Scale ?? 1, values.Offset ?? 0, values.NoData, float.MaxValue);
        return content with { Raster = content.Raster.Scaled(scale) };
    }

    /// <summary>Reads the file and those beside it. The numbers are not yet scaled.</summary>
    public RasterContent Read()
    {
        Open().Dispose();
        var content = Upright(ReadStored());
        bool fitsEncoding = Encoding is not { } encoding || (encoding >= TerrainEncoding.Raw8 ? IsRaw : content.Picture is not null);
        if (!fitsEncoding)
            throw Needless("encoding", $"cannot be read as {given.Encoding}");
        if (content.Picture is not null)
            content = PictureReader.Decode(this, content);
        if (content.Mask is { } mask)
            content = content with { Raster = content.Raster.Masked(mask), Mask = null };
        return content with { Raster = content.Raster.LoadedIfSmall() };
    }

    private RasterContent ReadStored()
    {
        if (given.RawWidth is not null && !IsRaw)
            throw Needless("raw-width", "is no RAW file");
        if (Extension is ".7z" or ".tar" or ".tgz" or ".rar" || path.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{path}: this is an archive. Unpack it first.");
        try
        {
            var content = Sidecars.HandOverForUnread(this) ?? Sidecars.Complete(this, ReadOurselves());
            return gdal is null ? content : GdalReader.WithWholeSystem(this, gdal, content);
        }
        catch (ForeignFormatException foreign)
        {
            Assumptions.Clear();
            return gdal is not null ? GdalReader.Read(this, gdal, foreign.Message)
                : Extension is ".zip" or ".gz" ? throw new InputException($"{path}: this is an archive. Unpack it first, or install GDAL.")
                : throw new InputException($"{path}: {foreign.Message} cannot be read without GDAL. {Advice.Translate(this)}");
        }
    }

    private RasterContent ReadOurselves() => Extension switch
    {
        _ when IsRaw => RawReader.Read(this),
        ".png" or ".pngraw" or ".jpg" or ".jpeg" => PictureFile.Read(this),
        ".tif" or ".tiff" or ".gtiff" => GeoTiffReader.Read(this),
        ".asc" or ".txt" => AsciiGridReader.Read(this),
        ".hgt" => RawReader.ReadSrtm(this),
        "" => throw new ForeignFormatException("a file with no extension"),
        var other => throw new ForeignFormatException($"a {other} file"),
    };

    /// <summary>Turns a picture as a viewer would show it. A place on Earth is given for the pixels as they are stored.</summary>
    private RasterContent Upright(RasterContent content)
    {
        var turn = content.Orientation;
        if (turn == Orientation.Upright)
            return content;
        if (content.Pixels is not null)
        {
            Assume($"it asks to be shown turned or mirrored. Its coordinates are taken to be for the pixels as they are stored.");
            return content;
        }

        Raster.CheckSize(content.Raster.Width, content.Raster.Height, this, isReadWhole: true);
        return content with
        {
            Raster = content.Raster.Turned(turn),
            Mask = content.Mask?.Turned(turn),
            Picture = content.Picture?.Turned(turn),
        };
    }
}

/// <summary>A reader has met something that only GDAL reads.</summary>
/// <param name="what">Such as "LERC compression".</param>
internal sealed class ForeignFormatException(string what) : Exception(what);
