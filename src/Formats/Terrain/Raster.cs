namespace Cityloom.Formats;

/// <summary>Heights in metres, row by row from the top, with NaN where a file has none.</summary>
internal sealed class Raster
{
    private const long MostPixels = 150_000_000;

    public Raster(int width, int height, string path)
    {
        if (width < 2 || height < 2)
            throw new InputException($"{path}: {width} x {height} pixels is too small for terrain.");
        if ((long)width * height > MostPixels)
        {
            throw new InputException(
                $"{path}: {width} x {height} pixels is over the limit of 150 million. "
                + "Cut out the site: gdal_translate -srcwin X Y WIDTH HEIGHT FILE site.tif");
        }
        (Width, Height, Values) = (width, height, new float[width * height]);
    }

    public int Width { get; }

    public int Height { get; }

    public float[] Values { get; }

    public Span<float> Row(int row) => Values.AsSpan(row * Width, Width);

    /// <summary>
    /// The height at a point measured in pixels from the top left corner, from those of the four pixels around it that have one.
    /// </summary>
    public float Interpolate(Vec2 pixel)
    {
        if (!(pixel.X >= 0 && pixel.X <= Width && pixel.Y >= 0 && pixel.Y <= Height))
            return float.NaN;
        double x = Math.Clamp(pixel.X - 0.5, 0, Width - 1), y = Math.Clamp(pixel.Y - 0.5, 0, Height - 1), sum = 0, known = 0;
        int column = Math.Min((int)x, Width - 2), row = Math.Min((int)y, Height - 2);
        for (int corner = 0; corner < 4; corner++)
        {
            int right = corner & 1, down = corner >> 1;
            float value = Values[(row + down) * Width + column + right];
            double weight = (1 - Math.Abs(column + right - x)) * (1 - Math.Abs(row + down - y));
            if (!float.IsNaN(value))
                (sum, known) = (sum + weight * value, known + weight);
        }
        return known >= 0.5 ? (float)(sum / known) : float.NaN;
    }
}
