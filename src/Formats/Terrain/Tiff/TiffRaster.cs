namespace Cityloom.Formats;

/// <summary>The first band of a TIFF. Its strips or tiles are read and decoded as they are needed, one at a time.</summary>
internal sealed class TiffRaster : Raster
{
    private const int MostBlockBytes = 256 << 20;

    private readonly RasterFile file;
    private readonly ValueScale scale;
    private readonly TiffPredictor samples;
    private readonly TiffCompression.Unpacker unpack;
    private readonly (long Offset, long Bytes)[] blocks;
    private readonly int blockWidth;
    private readonly int blockHeight;
    private readonly bool hasAlpha;

    public TiffRaster(RasterFile file, TiffDirectory tiff, long fileLength, SampleKind kind, ValueScale scale)
        : base(tiff.Whole(TiffTag.Width) ?? 0, tiff.Whole(TiffTag.Height) ?? 0)
    {
        (this.file, this.scale) = (file, scale);
        CheckSize(Width, Height, file.Path, isReadWhole: false);
        int compression = tiff.Whole(TiffTag.Compression) ?? TiffCompression.None;
        unpack = TiffCompression.For(compression) ?? throw file.Unreadable($"{TiffCompression.NameOf(compression)} compression");
        int bands = tiff.Whole(TiffTag.PlanarConfiguration) == 2 ? 1 : tiff.Whole(TiffTag.SamplesPerPixel) ?? 1;
        int predictor = compression is TiffCompression.None or 32773 ? 1 : tiff.Whole(TiffTag.Predictor) ?? 1;
        samples = new TiffPredictor(predictor, kind, bands, tiff.IsBigEndian);
        hasAlpha = bands == 2 && tiff.Whole(TiffTag.ExtraSamples) is 1 or 2;

        bool isTiled = tiff.Whole(TiffTag.TileWidth) is not null;
        blockWidth = tiff.Whole(TiffTag.TileWidth) ?? Width;
        blockHeight = isTiled ? tiff.Whole(TiffTag.TileHeight) ?? 0 : Math.Min(tiff.Whole(TiffTag.RowsPerStrip) ?? Height, Height);
        double[] offsets = tiff.Numbers(isTiled ? TiffTag.TileOffsets : TiffTag.StripOffsets);
        double[] sizes = tiff.Numbers(isTiled ? TiffTag.TileBytes : TiffTag.StripBytes);
        double rowBytes = (double)blockWidth * bands * kind.Bytes;
        if (rowBytes * blockHeight == 0 || predictor is < 1 or > 3
            || Math.Min(offsets.Length, sizes.Length) < Math.Ceiling((double)Width / blockWidth) * Math.Ceiling(
                (double)Height / blockHeight)
            || !offsets.Zip(sizes).All(block => block.First >= 0 && block.Second >= 0 && block.First + block.Second <= fileLength))
        {
            throw file.Damaged("TIFF");
        }

        blocks = [.. offsets.Zip(sizes, (offset, size) => ((long)offset, (long)size))];
        if (!isTiled && compression == TiffCompression.None)
            (blocks, blockHeight) = ([.. Enumerable.Range(0, Height).Select(row => RowOfStrip(row, (long)rowBytes))], 1);
        if (rowBytes * blockHeight > MostBlockBytes || blocks.Any(block => block.Bytes > 2L * MostBlockBytes))
        {
            throw new InputException(
                $"{file.Path}: a strip or tile is over the limit of 256 MB. "
                + "Convert the file: gdal_translate -co TILED=YES FILE terrain.tif");
        }
    }

    private int RowBytes => blockWidth * samples.Bands * samples.Kind.Bytes;

    public override void Read(PixelBox box, RowSink sink)
    {
        using var stream = file.Open();
        byte[] packed = [], buffer = new byte[RowBytes * blockHeight];
        var line = new float[Math.Min(blockWidth, box.Width)];
        int across = (Width + blockWidth - 1) / blockWidth;
        for (int top = box.Top / blockHeight * blockHeight; top < box.Bottom; top += blockHeight)
        {
            for (int left = box.Left / blockWidth * blockWidth; left < box.Right; left += blockWidth)
            {
                // GDAL leaves out blocks that have no data at all.
                var block = blocks[top / blockHeight * across + left / blockWidth];
                var pixels = buffer.AsSpan(0, block.Bytes == 0 ? 0 : RowBytes * Math.Min(blockHeight, Height - top));
                if (block.Bytes > 0)
                    Decode(stream, block, ref packed, pixels);
                int first = Math.Max(left, box.Left);
                var values = line.AsSpan(0, Math.Min(left + blockWidth, box.Right) - first);
                for (int row = Math.Max(top, box.Top); row < Math.Min(top + blockHeight, box.Bottom); row++)
                {
                    Convert(pixels, (row - top) * blockWidth + first - left, values);
                    sink(row, first, values);
                }
            }
        }
    }

    /// <summary>A strip that is not compressed may be the whole image, so it is read by rows.</summary>
    private (long, long) RowOfStrip(int row, long rowBytes) => blocks[row / blockHeight] is var (offset, bytes) && bytes == 0 ? (0, 0)
        : (row % blockHeight + 1) * rowBytes <= bytes ? (offset + row % blockHeight * rowBytes, rowBytes)
        : throw file.Damaged("TIFF");

    private void Decode(Stream stream, (long Offset, long Bytes) block, ref byte[] packed, Span<byte> pixels)
    {
        try
        {
            packed = packed.Length < block.Bytes ? new byte[block.Bytes] : packed;
            stream.Position = block.Offset;
            stream.ReadExactly(packed, 0, (int)block.Bytes);
            unpack(new ArraySegment<byte>(packed, 0, (int)block.Bytes), pixels);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw file.Damaged("TIFF", error);
        }
        samples.Undo(pixels, RowBytes);
    }

    private void Convert(ReadOnlySpan<byte> pixels, int first, Span<float> values)
    {
        for (int i = 0, sample = first * samples.Bands; i < values.Length; i++, sample += samples.Bands)
            values[i] = pixels.IsEmpty || (hasAlpha && samples.Kind.At(pixels, sample + 1) == 0)
                ? float.NaN
                : scale.Of(samples.Kind.At(pixels, sample));
    }
}
