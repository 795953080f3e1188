namespace Cityloom.Formats;

/// <summary>Rows of samples with nothing around them, read from the file as they are needed.</summary>
internal sealed class RawRaster(RasterFile file, int width, int height, SampleKind kind, bool isBigEndian) : Raster(width, height)
{
    public override void Read(PixelBox box, RowSink sink, int stride = 1)
    {
        using var stream = file.Open();
        var (bytes, line) = (new byte[box.Width * kind.Bytes], new float[box.Width]);
        for (int row = box.Top; row < box.Bottom; row++)
        {
            stream.Position = ((long)row * Width + box.Left) * kind.Bytes;
            if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
                throw file.Damaged("height map");
            if (isBigEndian)
                kind.Swap(bytes);
            for (int i = 0; i < line.Length; i++)
                line[i] = (float)kind.At(bytes, i);
            sink(row, box.Left, line);
        }
    }
}
