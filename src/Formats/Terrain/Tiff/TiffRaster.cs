namespace Cityloom.Formats;

/// <summary>One band of an image in a TIFF. Its strips or tiles are read and decoded as they are needed, one at a time.</summary>
internal sealed class TiffRaster : Raster
{
    private const int MostBlockBytes = 256 << 20;

    private readonly RasterFile file;
    private readonly TiffPredictor samples;
    private readonly TiffCompression.Unpacker unpack;
    private readonly (long Offset, long Bytes)[] blocks;
    private readonly int blockWidth;
    private readonly int blockHeight;
    private readonly int bits;

    /// <summary>The band's place among the samples of a pixel.</summary>
    private readonly int firstSample;

    public TiffRaster(RasterFile file, TiffDirectory tiff, int band = 0)
        : base(tiff.Whole(TiffTag.Width) ?? 0, tiff.Whole(TiffTag.Height) ?? 0)
    {
        this.file = file;
        CheckSize(Width, Height, file, isReadWhole: false);
        bits = tiff.Whole(TiffTag.BitsPerSample) ?? 1;
        var kind = new SampleKind((NumberKind)(tiff.Whole(TiffTag.SampleFormat) ?? 1), (bits + 7) / 8);
        bool isPacked = bits % 8 != 0;
        if (!kind.IsReadable || (isPacked && (kind.Kind != NumberKind.Unsigned || bits > 16))
            || tiff.Whole(TiffTag.FillOrder) == 2)
        {
            throw new ForeignFormatException(FormattableString.Invariant($"this kind of {bits}-bit sample"));
        }

        int compression = tiff.Whole(TiffTag.Compression) ?? TiffCompression.None;
        unpack = TiffCompression.For(compression) ?? throw new ForeignFormatException($"{TiffCompression.NameOf(compression)} compression");
        bool isPlanar = tiff.Whole(TiffTag.PlanarConfiguration) == 2;
        int bands = isPlanar ? 1 : tiff.Whole(TiffTag.SamplesPerPixel) ?? 1;
        int predictor = compression is TiffCompression.None or 32773 ? 1 : tiff.Whole(TiffTag.Predictor) ?? 1;

        // Packed bits run from the high end of each byte, whatever the byte order.
        samples = new TiffPredictor(predictor, isPacked ? kind with { Bytes = 1 } : kind, bands, tiff.IsBigEndian);
        Values = isPacked ? new StoredValues { White = (1 << bits) - 1 } : StoredValues.Of(kind);

        bool isTiled = tiff.Whole(TiffTag.TileWidth) is not null;
        blockWidth = tiff.Whole(TiffTag.TileWidth) ?? Width;
        blockHeight = isTiled ? tiff.Whole(TiffTag.TileHeight) ?? 0 : Math.Min(tiff.Whole(TiffTag.RowsPerStrip) ?? Height, Height);
        double[] offsets = tiff.Numbers(isTiled ? TiffTag.TileOffsets : TiffTag.StripOffsets);
        double[] sizes = tiff.Numbers(isTiled ? TiffTag.TileBytes : TiffTag.StripBytes);
        double rowBytes = Math.Ceiling((double)blockWidth * bands * bits / 8);
        double count = Math.Ceiling((double)Width / blockWidth) * Math.Ceiling((double)Height / blockHeight);
        int firstBlock = isPlanar ? (int)(band * count) : 0;
        firstSample = isPlanar ? 0 : band;
        if (rowBytes * blockHeight == 0 || predictor < 1 || predictor > (isPacked ? 1 : 3) || firstSample >= bands
            || Math.Min(offsets.Length, sizes.Length) < firstBlock + count
            || !offsets.Zip(sizes).All(block => block.First >= 0 && block.Second >= 0 && block.First + block.Second <= tiff.FileLength))
        {
            throw file.Damaged("TIFF");
        }

        blocks = [.. offsets.Zip(sizes, (offset, size) => ((long)offset, (long)size)).Skip(firstBlock)];
        if (!isTiled && compression == TiffCompression.None)
            (blocks, blockHeight) = ([.. Enumerable.Range(0, Height).Select(row => RowOfStrip(row, (long)rowBytes))], 1);
        if (rowBytes * blockHeight > MostBlockBytes || blocks.Any(block => block.Bytes > 2L * MostBlockBytes))
            throw new InputException($"{file.Path}: a strip or tile is over the limit of 256 MB. {Advice.Tile(file.Path)}");
        RowBytes = (int)rowBytes;
    }

    /// <summary>What the kind of its samples says of them.</summary>
    public StoredValues Values { get; }

    private int RowBytes { get; }

    public override void Read(PixelBox box, RowSink sink, int stride = 1)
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
                    if (pixels.IsEmpty)
                        values.Fill(float.NaN);
                    else
                        Convert(pixels[((row - top) * RowBytes)..], first - left, values);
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

    private void Convert(ReadOnlySpan<byte> row, int firstColumn, Span<float> values)
    {
        for (int i = 0, sample = firstColumn * samples.Bands + firstSample; i < values.Length; i++, sample += samples.Bands)
            values[i] = bits % 8 == 0 ? (float)samples.Kind.At(row, sample) : Unpacked(row, sample);
    }

    private int Unpacked(ReadOnlySpan<byte> row, long sample)
    {
        int number = 0;
        for (long bit = sample * bits; bit < (sample + 1) * bits; bit++)
            number = number << 1 | row[(int)(bit >> 3)] >> (int)(7 - bit % 8) & 1;
        return number;
    }
}
