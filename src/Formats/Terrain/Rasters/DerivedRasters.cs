using System.Collections;

namespace Cityloom.Formats;

/// <summary>A raster whose pixels are all at hand, by column and row.</summary>
internal sealed class LoadedRaster(int width, int height, Func<int, int, float> valueAt) : Raster(width, height)
{
    public Func<int, int, float> ValueAt => valueAt;

    public override void Read(PixelBox box, RowSink sink, int stride = 1)
    {
        var line = new float[box.Width];
        for (int row = box.Top; row < box.Bottom; row++)
        {
            for (int i = 0; i < line.Length; i++)
                line[i] = valueAt(box.Left + i, row);
            sink(row, box.Left, line);
        }
    }
}

/// <summary>Another raster's pixels with other values, which are worked out a row at a time.</summary>
internal sealed class MappedRaster(Raster source, Action<ReadOnlySpan<float>, Span<float>> map) : Raster(source.Width, source.Height)
{
    public override bool IsHandedOver => source.IsHandedOver;

    public override void Read(PixelBox box, RowSink sink, int stride = 1)
    {
        var line = new float[box.Width];
        source.Read(box, (row, column, values) =>
        {
            map(values, line);
            sink(row, column, line.AsSpan(0, values.Length));
        }, stride);
    }
}

/// <summary>Another raster's pixels, with NaN where a mask has zero or nothing.</summary>
internal sealed class MaskedRaster(Raster source, Raster mask) : Raster(source.Width, source.Height)
{
    /// <summary>The mask is held for so many rows at a time, which is a whole number of the usual tiles.</summary>
    private const int BandRows = 1024;

    public override void Read(PixelBox box, RowSink sink, int stride = 1)
    {
        var line = new float[box.Width];
        for (int top = box.Top; top < box.Bottom; top = (top / BandRows + 1) * BandRows)
        {
            var band = box with { Top = top, Bottom = Math.Min(box.Bottom, (top / BandRows + 1) * BandRows) };
            var isValid = new BitArray(band.Width * band.Height);
            int IndexOf(int row, int column) => (row - band.Top) * band.Width + column - band.Left;
            mask.Read(band, (row, column, values) =>
            {
                for (int i = 0; i < values.Length; i++)
                    isValid[IndexOf(row, column + i)] = values[i] > 0;
            });
            source.Read(band, (row, column, values) =>
            {
                for (int i = 0; i < values.Length; i++)
                    line[i] = isValid[IndexOf(row, column + i)] ? values[i] : float.NaN;
                sink(row, column, line.AsSpan(0, values.Length));
            });
        }
    }
}
