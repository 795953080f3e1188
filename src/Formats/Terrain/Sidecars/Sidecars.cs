using System.Text;

namespace Cityloom.Formats;

/// <summary>Reads the small files that a GIS writes beside a raster.</summary>
/// <remarks>As in GDAL, an .aux.xml file comes first, then the raster's own word, and last a world file and a .prj.</remarks>
internal static class Sidecars
{
    private const int MostBytes = 32 << 20;

    public static RasterContent Complete(RasterFile file, RasterContent content)
    {
        content = WithProjectionFile(file, WithWorldFile(file, content));
        if (Appended(file.Path, ".aux.xml") is { } aux)
            content = AuxXml.Apply(file, aux, content);
        return Appended(file.Path, ".msk") is { } mask ? content with { Mask = ReadMask(mask, content.Raster) } : content;
    }

    /// <summary>The raster as GDAL reads it, if there is a file beside it that only GDAL reads; otherwise null.</summary>
    public static RasterContent? HandOverForUnread(RasterFile file)
    {
        // ENVI writes a header beside a RAW file, and MapInfo and Imagine write theirs beside a picture.
        string[] extensions = file.IsRaw ? [".hdr"]
            : file.Extension is ".tif" or ".tiff" or ".gtiff" or ".png" or ".jpg" or ".jpeg" ? [".tab", ".aux"]
            : [];
        var found = extensions.Select(extension => Beside(file.Path, extension) ?? Appended(file.Path, extension));
        if (found.OfType<string>().FirstOrDefault() is not { } unread)
            return null;

        string reason = "Only GDAL reads it, and that is not installed.";
        if (file.Given is not { Encoding: null, RawWidth: null })
        {
            reason = "The options say what it would.";
        }
        else if (file.Gdal is { } gdal)
        {
            try
            {
                return GdalReader.Read(file, gdal, $"a file with {Path.GetFileName(unread)} beside it");
            }
            catch (InputException)
            {
                reason = "GDAL could make nothing of it.";
            }
        }

        file.Assume($"{Path.GetFileName(unread)} beside it is not read. {reason}");
        return null;
    }

    /// <summary>Takes the system from a .prj file, unless the raster has its own.</summary>
    public static RasterContent WithProjectionFile(RasterFile file, RasterContent content, bool wasHandedOver = false)
    {
        if (Beside(file.Path, ".prj") is not { } path)
            return content;
        string text = TextOf(path);
        var system = WellKnownText.Read(text) ?? ArcInfoProjection.Read(text, path) ?? ByName(text.Trim());
        if (system is null)
        {
            file.Assume($"{Path.GetFileName(path)} beside it is not read, since it holds no coordinate system in a known form.");
            return content;
        }

        if (content.System is not { Grasp: not Grasp.Local } own)
        {
            bool isArcInfo = system.Definition!.StartsWith("ESRI::", StringComparison.Ordinal);
            return content with { System = system, SystemFile = isArcInfo ? $"ESRI::{path}" : path };
        }

        // GDAL may have taken the raster's system from this very file, and named it otherwise.
        bool mayBeTheSame = wasHandedOver && (own.ProjectionNear is null || system.ProjectionNear is null);
        if (!mayBeTheSame && content.Pixels is { } pixels && !Agree(own, system, pixels.Corner))
            file.Assume($"its own coordinate system is used, and not that of {Path.GetFileName(path)}.");
        return own.Vertical == default ? content with { System = own with { Vertical = system.Vertical } } : content;
    }

    /// <summary>Programs on Windows write names in a code page. Only keywords and numbers matter here, and those are ASCII.</summary>
    public static string TextOf(string path)
    {
        try
        {
            return TextInput.Load(path, MostBytes);
        }
        catch (InputException error) when (error.InnerException is DecoderFallbackException)
        {
            return File.ReadAllText(path, Encoding.Latin1);
        }
    }

    /// <summary>By a code, or as PROJ writes it. GDAL gets no other text, which it might take for a file or an address.</summary>
    private static CoordinateSystem? ByName(string text)
    {
        if (text.StartsWith("+proj=", StringComparison.Ordinal))
            return CoordinateSystem.Foreign(Names.Shortened(text)) with { Definition = text, IsAngular = text.Contains("long") };
        return text.ToUpperInvariant().Split(':') is ["EPSG", var digits] && TextInput.Number(digits) is > 0 and < 1e6 and var code
            ? CoordinateSystem.OfCode((int)code)
            : null;
    }

    private static bool Agree(CoordinateSystem one, CoordinateSystem other, Vec2 point)
    {
        const double AlikeMetres = 10;
        if (one.ProjectionNear is null || other.ProjectionNear is null)
            return Names.Bare(one.Name) == Names.Bare(other.Name);
        var frame = new LocalFrame(one.ProjectionNear(point.X).Unproject(point));
        return frame.ToMetres(other.ProjectionNear(point.X).Unproject(point)).Length < AlikeMetres;
    }

    /// <summary>A world file's extension is the first and last letters of the raster's and a w, or all of it and a w, or .wld.</summary>
    private static RasterContent WithWorldFile(RasterFile file, RasterContent content)
    {
        string[] extensions = [$".{file.Extension[1]}{file.Extension[^1]}w", $"{file.Extension}w", ".wld"];
        if (extensions.Select(extension => Beside(file.Path, extension)).OfType<string>().FirstOrDefault() is not { } path)
            return content;
        string[] words = TextOf(path).Replace(',', '.').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = Array.ConvertAll(words, word => TextInput.Number(word) ?? double.NaN);
        PixelTransform? pixels = numbers is [var a, var d, var b, var e, var x, var y] && Array.TrueForAll(numbers, double.IsFinite)
            ? new PixelTransform(new Vec2(x, y), new Vec2(a, d), new Vec2(b, e)).FromFirstMiddle()
            : null;
        if (content.Pixels is not { } own)
        {
            return pixels is null
                ? throw new InputException($"{path}: a world file should be six numbers. Mend it, or remove it.")
                : content with { Pixels = pixels };
        }

        bool Agrees(Vec2 pixel) => pixels is { } other && own.ToPixel(other.FromPixel(pixel)).DistanceTo(pixel) < 0.1;
        if (!Agrees(default) || !Agrees(content.Raster.Size))
            file.Assume($"its own coordinates are used, and not those of {Path.GetFileName(path)}.");
        return content;
    }

    /// <summary>A .msk file is a TIFF.</summary>
    private static TiffRaster ReadMask(string path, Raster raster)
    {
        var file = new RasterFile(path, RasterRole.Mask, new CitySettings(), gdal: null);
        using var stream = file.Open();
        var mask = new TiffRaster(file, new TiffDirectory(file, stream));
        return mask.Size == raster.Size ? mask : throw new InputException($"{path}: the mask is not of its raster's size. Remove it.");
    }

    private static string? Beside(string path, string extension) => Appended(Path.ChangeExtension(path, null), extension);

    private static string? Appended(string path, string extension) =>
        Array.Find([path + extension, path + extension.ToUpperInvariant()], File.Exists);
}
