namespace Cityloom.Formats;

/// <summary>A colour with 16 bits to each part.</summary>
internal readonly record struct Pixel(int Red, int Green, int Blue, int Alpha)
{
    public const int Full = ushort.MaxValue;

    /// <summary>One step of a picture with 8 bits.</summary>
    public const int Step = 257;

    public double Grey => (Red + Green + Blue) / 3.0;

    /// <summary>How far it is from grey, in steps.</summary>
    public int Chroma => (Math.Max(Red, Math.Max(Green, Blue)) - Math.Min(Red, Math.Min(Green, Blue))) / Step;
}

/// <summary>A picture whose pixels are all at hand, by column and row.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Height">The same.</param>
/// <param name="At">The pixel of a column and a row.</param>
/// <param name="White">The number that stands for white in its file.</param>
internal sealed record Bitmap(int Width, int Height, Func<int, int, Pixel> At, double White)
{
    private const int PixelsTasted = 20_000;

    public bool IsJpeg { get; init; }

    /// <summary>Pixels from all over it, each with the one to its right.</summary>
    public IEnumerable<(Pixel Pixel, Pixel Next)> Taste =>
        from i in Enumerable.Range(0, PixelsTasted)
        let column = (int)(i * 0.6180339887 % 1 * (Width - 1))
        let row = (int)((long)i * Height / PixelsTasted)
        select (At(column, row), At(column + 1, row));

    /// <summary>Reads bands of red, green, blue and perhaps alpha, whose numbers run up to white. NaN is transparent.</summary>
    public static Bitmap OfBands(RasterFile file, Raster[] bands, double white)
    {
        const int Parts = 4;
        var (width, height) = (bands[0].Width, bands[0].Height);
        Raster.CheckSize(width, height, file, isReadWhole: true);
        var parts = new ushort[Parts * width * height];
        Array.Fill(parts, (ushort)Pixel.Full);
        foreach (var (band, raster) in bands.Index())
        {
            raster.Read(raster.Whole, (row, column, values) =>
            {
                for (int i = 0, first = Parts * (row * width + column); i < values.Length; i++, first += Parts)
                {
                    bool isKnown = !float.IsNaN(values[i]) && parts[first + Parts - 1] > 0;
                    if (isKnown)
                        parts[first + band] = (ushort)Math.Clamp(values[i] / white * Pixel.Full + 0.5, 0, Pixel.Full);
                    else
                        parts[first + Parts - 1] = 0;
                }
            });
        }

        Pixel At(int column, int row)
        {
            var own = parts.AsSpan(Parts * (row * width + column), Parts);
            return new Pixel(own[0], own[1], own[2], own[3]);
        }
        return new Bitmap(width, height, At, white);
    }

    /// <summary>Reads a band of numbers, each of which picks a colour.</summary>
    public static Bitmap OfPalette(RasterFile file, Raster band, Pixel[] palette, double? noData)
    {
        Raster.CheckSize(band.Width, band.Height, file, isReadWhole: true);
        var numberAt = band.Loaded().ValueAt;
        Pixel At(int column, int row) =>
            numberAt(column, row) is >= 0 and var number && number < palette.Length && number != noData ? palette[(int)number] : default;
        return new Bitmap(band.Width, band.Height, At, byte.MaxValue);
    }

    /// <summary>A number for each pixel that is not transparent.</summary>
    public Raster Values(Func<Pixel, float> valueOf) =>
        new LoadedRaster(Width, Height, (column, row) => At(column, row) is { Alpha: > 0 } pixel ? valueOf(pixel) : float.NaN);

    public Bitmap Turned(Orientation orientation)
    {
        var (width, height, at) = orientation.Show(Width, Height, At);
        return this with { Width = width, Height = height, At = at };
    }
}
