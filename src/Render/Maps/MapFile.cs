using System.Diagnostics.CodeAnalysis;

namespace Cityloom.Render;

/// <summary>Draws a city as a map with its name, legend and scale; needs no display.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "A theme's name is never optional, so no call fits two overloads.")]
public static class MapFile
{
    /// <summary>The height of a map in pixels unless another is asked for.</summary>
    public const int DefaultHeight = 1600;

    /// <summary>Writes a PNG picture, from 100 to 16,000 pixels high.</summary>
    /// <exception cref="InputException">The height is out of range.</exception>
    public static void WritePng(CityLayout city, Stream stream, int height = DefaultHeight, MapTheme theme = MapTheme.Use) =>
        WritePng(city, stream, Names.Of(theme), height);

    /// <summary>Writes a PNG picture in one of the city's <see cref="Themes"/>.</summary>
    /// <exception cref="InputException">The theme is not known, or the height is out of range.</exception>
    public static void WritePng(CityLayout city, Stream stream, string theme, int height = DefaultHeight) =>
        WritePng(CityMap.Of(city, theme: theme), stream, height, city.Threads);

    /// <summary>Writes an SVG drawing with a group for each layer.</summary>
    /// <exception cref="InputException">The height is out of range.</exception>
    public static void WriteSvg(CityLayout city, Stream stream, int height = DefaultHeight, MapTheme theme = MapTheme.Use) =>
        WriteSvg(city, stream, Names.Of(theme), height);

    /// <summary>Writes an SVG drawing in one of the city's <see cref="Themes"/>.</summary>
    /// <exception cref="InputException">The theme is not known, or the height is out of range.</exception>
    public static void WriteSvg(CityLayout city, Stream stream, string theme, int height = DefaultHeight)
    {
        var map = CityMap.Of(city, theme: theme);
        using var page = new SvgPage(stream, MapSheet.Width, MapSheet.Height, PixelsPerPoint(height), city.Name, city.Threads);
        MapSheet.Draw(map, page);
    }

    /// <summary>The names of the themes that a city's maps can have: the built-in ones, and then those of its added components.</summary>
    public static IReadOnlyList<string> Themes(CityLayout city) => CityThemes.NamesIn(city);

    internal static void WritePng(CityMap map, Stream stream, int height, int threads)
    {
        using var page = new SkiaPage(MapSheet.Width, MapSheet.Height, PixelsPerPoint(height));
        MapSheet.Draw(map, page);
        page.Save(stream, threads);
    }

    /// <summary>Writes a scene alone, as a square PNG.</summary>
    internal static void WriteThumbnail(Scene scene, Stream stream, double points, double pixelsPerPoint)
    {
        using var page = new SkiaPage(points, points, pixelsPerPoint);
        MapSheet.DrawScene(scene, page, new Bounds(0, 0, points, points));
        page.Save(stream, threads: 1);
    }

    internal static void WritePng(Picture picture, Stream stream)
    {
        using var image = SkiaPage.ToImage(picture);
        using var png = image.Encode();
        stream.Write(png.AsSpan());
    }

    internal static double PixelsPerPoint(int height) =>
        height is >= 100 and <= 16_000
            ? height / MapSheet.Height
            : throw new InputException($"--image-height: {height} is outside 100 to 16000 pixels.");
}
