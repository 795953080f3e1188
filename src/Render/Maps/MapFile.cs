namespace Cityloom.Render;

/// <summary>Draws a city as a map with its name, legend and scale; needs no display.</summary>
public static class MapFile
{
    /// <summary>The height of a map in pixels unless another is asked for.</summary>
    public const int DefaultHeight = 1600;

    /// <summary>Writes a PNG picture, from 100 to 16,000 pixels high.</summary>
    /// <exception cref="InputException">The height is out of range.</exception>
    public static void WritePng(CityLayout city, Stream stream, int height = DefaultHeight)
    {
        using var page = new SkiaPage(MapSheet.Width, MapSheet.Height, PixelsPerPoint(height));
        MapSheet.Draw(city, page);
        page.Save(stream);
    }

    /// <summary>Writes an SVG drawing with a group for each layer.</summary>
    /// <exception cref="InputException">The height is out of range.</exception>
    public static void WriteSvg(CityLayout city, Stream stream, int height = DefaultHeight)
    {
        using var page = new SvgPage(stream, MapSheet.Width, MapSheet.Height, PixelsPerPoint(height), city.Name);
        MapSheet.Draw(city, page);
    }

    internal static double PixelsPerPoint(int height) =>
        height is >= 100 and <= 16_000 ? height / MapSheet.Height : throw new InputException($"--image-height: {height} is outside 100 to 16000 pixels.");
}
