using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>One band of a raster that gdal_translate reads for us, a window at a time and no finer than is needed.</summary>
/// <param name="gdal">The commands.</param>
/// <param name="path">To name in errors.</param>
/// <param name="info">The raster.</param>
/// <param name="band">From 1.</param>
internal sealed class GdalRaster(GdalCommands gdal, string path, GdalInfo info, int band) : Raster(info.Width, info.Height)
{
    public override bool IsHandedOver => true;

    public override void Read(PixelBox box, RowSink sink, int stride = 1)
    {
        int columns = (box.Width + stride - 1) / stride, rows = (box.Height + stride - 1) / stride;

        // The nearest pixel is taken, since a mean might blend in a mark for no data that the file does not declare.
        string options = Invariant($"-q -of ENVI -co INTERLEAVE=BIL -ot Float32 -r nearest -b {band} -b {info.MaskBand} ")
            + Invariant($"-srcwin {box.Left} {box.Top} {box.Width} {box.Height} -outsize {columns} {rows}");
        try
        {
            gdal.RunInto("gdal_translate", "window.bil", window => [.. options.Split(' '), info.Dataset, window], window =>
            {
                using var stream = File.OpenRead(window);
                Spread(stream, box, columns, rows, sink);
                return true;
            });
        }
        catch (Exception failure) when (failure is GdalException or EndOfStreamException)
        {
            throw new InputException($"{path}: GDAL could not read its pixels: {failure.Message}", failure);
        }
    }

    /// <summary>
    /// Each row of values is followed by its mask. It stands at the row that it came from, and is stretched to the box's width.
    /// </summary>
    private static void Spread(Stream stream, PixelBox box, int columns, int rows, RowSink sink)
    {
        var (stored, line) = (new float[2 * columns], new float[box.Width]);
        for (int row = 0; row < rows; row++)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(stored.AsSpan()));
            for (int i = 0; i < line.Length; i++)
            {
                int column = (int)((i + 0.5) * columns / box.Width);
                line[i] = stored[columns + column] > 0 ? stored[column] : float.NaN;
            }
            sink(box.Top + (int)((row + 0.5) * box.Height / rows), box.Left, line);
        }
    }
}
