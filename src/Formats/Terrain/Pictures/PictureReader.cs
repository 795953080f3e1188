using System.Globalization;
using System.Text.RegularExpressions;

namespace Cityloom.Formats;

/// <summary>Reads a picture as grey heights, as heights packed into its colours, as a sketch, or as a mask.</summary>
internal static partial class PictureReader
{
    /// <summary>A JPEG leaves so many steps of colour in a grey picture.</summary>
    private const int GreyChroma = 6;

    /// <summary>The share of the pixels that must fit a reading.</summary>
    private const double NearlyAll = 0.98;
    private const double MostOfASketch = 0.85;

    /// <summary>Gives a picture the numbers that its colours stand for.</summary>
    public static RasterContent Decode(RasterFile file, RasterContent content)
    {
        var picture = content.Picture!;
        var inMetres = new StoredValues { Unit = "m" };
        if (file.Role == RasterRole.Mask)
            return content with { Raster = picture.Values(MaskOf(picture, file)), Values = new() };

        var encoding = file.Encoding ?? Recognise(picture, file);
        if (encoding == TerrainEncoding.Grey)
            return content;
        if (encoding == TerrainEncoding.Sketch)
            return content with { Raster = picture.Values(SketchColours.HeightOf), Values = inMetres, IsSketch = true };
        content = content with { Raster = picture.Values(pixel => (float)Unpacked(pixel, encoding)), Values = inMetres };
        return file.Given.CellSize is null && content.Pixels is null && TileOf(picture, file) is { } tile
            ? content with { Pixels = tile, System = CoordinateSystem.WebMap }
            : content;
    }

    /// <summary>Metres, as Mapbox's Terrain-RGB and Mapzen's Terrarium hold them in three bytes.</summary>
    private static double Unpacked(Pixel pixel, TerrainEncoding encoding)
    {
        int packed = pixel.Red / Pixel.Step << 16 | pixel.Green / Pixel.Step << 8 | pixel.Blue / Pixel.Step;
        return encoding == TerrainEncoding.TerrainRgb ? packed / 10.0 - 10_000 : packed / 256.0 - 32_768;
    }

    private static TerrainEncoding Recognise(Bitmap picture, RasterFile file)
    {
        var taste = picture.Taste.Where(pair => pair.Pixel.Alpha > 0).ToList();
        bool Holds(double share, Func<Pixel, Pixel, bool> test) => taste.Count(pair => test(pair.Pixel, pair.Next)) >= share * taste.Count;

        // Ground lies between the deepest sea and the highest peak, and seldom jumps from one pixel to the next as a photograph would.
        bool IsGround(TerrainEncoding encoding) => !picture.IsJpeg
            && Holds(NearlyAll, (pixel, _) => Unpacked(pixel, encoding) is > -9500 and < 9000)
            && Holds(0.9, (pixel, next) => Math.Abs(Unpacked(pixel, encoding) - Unpacked(next, encoding)) < 200);

        if (Holds(NearlyAll, (pixel, _) => pixel.Chroma <= (picture.IsJpeg ? GreyChroma : 1)))
            return TerrainEncoding.Grey;
        var found = file.Role != RasterRole.Heights ? throw new InputException($"{file.Path}: this picture has colours. Save it as grey.")
            : Holds(MostOfASketch, (pixel, _) => SketchColours.IsNearOne(pixel, picture.IsJpeg)) ? TerrainEncoding.Sketch
            : IsGround(TerrainEncoding.TerrainRgb) ? TerrainEncoding.TerrainRgb
            : IsGround(TerrainEncoding.Terrarium) ? TerrainEncoding.Terrarium
            : throw new InputException(
                $"{file.Path}: its colours are neither grey, Terrain-RGB, Terrarium nor a sketch's ten, so they give no heights. "
                + "Use an elevation model, or say which it is with --encoding.");
        file.Assume($"by its colours it is read as {Names.Of(found)}. If it is not, add --encoding.");
        return found;
    }

    /// <summary>The pixels of a web map's tile, whose zoom, column and row end its path.</summary>
    private static PixelTransform? TileOf(Bitmap picture, RasterFile file)
    {
        var name = TileName().Match(Path.GetFullPath(file.Path));
        int[] numbers = [.. name.Groups.Values.Skip(1).Select(group => int.Parse(group.ValueSpan, CultureInfo.InvariantCulture))];
        if (numbers is not [<= 24 and var zoom, var column, var row] || Math.Max(column, row) >= 1 << zoom)
            return null;
        file.Assume($"by its name it is the tile {zoom}/{column}/{row} of a web map. If it is not, add --cell-size.");
        double half = Math.PI * Wgs84.Radius, side = 2 * half / (1 << zoom);
        return PixelTransform.NorthUp(new Vec2(column * side - half, half - row * side), side / picture.Width, side / picture.Height);
    }

    private static Func<Pixel, float> MaskOf(Bitmap picture, RasterFile file)
    {
        const int Colourful = 30;
        Pixel[] taste = [.. picture.Taste.Select(pair => pair.Pixel)];
        if (Array.Exists(taste, pixel => pixel.Alpha > 0 && pixel.Chroma > Colourful))
        {
            file.Assume($"what is blue in it is taken as water.");
            return pixel => pixel.Blue - pixel.Red > Colourful * Pixel.Step && pixel.Blue >= pixel.Green ? 1 : 0;
        }

        if (Array.Exists(taste, pixel => pixel.Alpha == 0))
        {
            file.Assume($"what is not transparent in it is taken as water.");
            return pixel => (float)pixel.Alpha / Pixel.Full;
        }

        // A GIS writes 0 and 1, which both look black.
        double lightest = Math.Max(1, taste.Max(pixel => pixel.Grey));
        file.Assume($"what is light in it is taken as water.");
        return pixel => (float)(pixel.Grey / (lightest <= Pixel.Step ? lightest : Pixel.Full));
    }

    [GeneratedRegex(@"(?<![0-9])([0-9]{1,2})[-_/\\]([0-9]{1,8})[-_/\\]([0-9]{1,8})(?:@2x)?\.\w+\z")]
    private static partial Regex TileName();
}
