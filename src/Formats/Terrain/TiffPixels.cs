using BitMiracle.LibTiff.Classic;

namespace Cityloom.Formats;

/// <summary>Decodes the first band of a TIFF, in strips or in tiles.</summary>
internal static class TiffPixels
{
    /// <summary>No ground is this high or this deep; such a value is a mark for no data that the file does not declare.</summary>
    private const double MostMetres = 9500;

    private static readonly Compression[] Readable =
        [Compression.NONE, Compression.LZW, Compression.ADOBE_DEFLATE, Compression.DEFLATE, Compression.PACKBITS];

    private delegate double SampleReader(ReadOnlySpan<byte> bytes);

    public static InputException Damaged(string path, Exception? cause = null) =>
        new($"{path}: the file is cut short, damaged or no TIFF. Get a fresh copy.", cause);

    public static InputException Unreadable(string path, string what) =>
        new($"{path}: {what} cannot be read. Convert the file: gdal_translate -ot Float32 -co COMPRESS=DEFLATE FILE terrain.tif");

    public static Raster Read(Tiff tiff, long fileLength, GeoTiffTags tags, string path)
    {
        int Field(TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();
        int bits = Field(TiffTag.BITSPERSAMPLE), bands = Field(TiffTag.SAMPLESPERPIXEL);
        var read = ReaderFor((SampleFormat)Field(TiffTag.SAMPLEFORMAT), bits) ?? throw Unreadable(path, $"samples of this {bits}-bit kind");
        RefuseWhatDecodesWrongly(tiff, path);

        long[] offsets = tiff.GetField(TiffTag.STRIPOFFSETS)[0].TolongArray(), sizes = tiff.GetField(
            TiffTag.STRIPBYTECOUNTS)[0].TolongArray();
        if (offsets.Zip(sizes).Any(block => block.First + block.Second > fileLength))
            throw Damaged(path);

        var raster = new Raster(Field(TiffTag.IMAGEWIDTH), Field(TiffTag.IMAGELENGTH), path);
        bool tiled = tiff.IsTiled();
        int blockWidth = tiled ? Field(TiffTag.TILEWIDTH) : raster.Width;
        int blockHeight = tiled ? Field(TiffTag.TILELENGTH) : (int)Math.Min((uint)Field(TiffTag.ROWSPERSTRIP), (uint)raster.Height);
        int pixelBytes = bits / 8 * ((PlanarConfig)Field(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG ? bands : 1);
        var buffer = new byte[tiled ? tiff.TileSize() : tiff.StripSize()];
        var (noData, metresPerUnit) = ((float)tags.NoData, tags.MetresPerHeightUnit);
        for (int top = 0, block = 0; top < raster.Height; top += blockHeight)
        {
            for (int left = 0; left < raster.Width; left += blockWidth, block++)
            {
                // GDAL leaves out blocks that have no data at all.
                bool sparse = sizes[block] == 0;
                if (!sparse && (tiled ? tiff.ReadEncodedTile(block, buffer, 0, -1) : tiff.ReadEncodedStrip(block, buffer, 0, -1)) <= 0)
                    throw Damaged(path);
                for (int row = 0; row < Math.Min(blockHeight, raster.Height - top); row++)
                {
                    var heights = raster.Row(top + row).Slice(left, Math.Min(blockWidth, raster.Width - left));
                    for (int column = 0; column < heights.Length; column++)
                    {
                        double value = sparse ? double.NaN : read(buffer.AsSpan((row * blockWidth + column) * pixelBytes));
                        double metres = (value * tags.Scale + tags.Offset) * metresPerUnit;
                        heights[column] = (float)value != noData && Math.Abs(metres) < MostMetres ? (float)metres : float.NaN;
                    }
                }
            }
        }
        return raster;
    }

    private static void RefuseWhatDecodesWrongly(Tiff tiff, string path)
    {
        var compression = (Compression)tiff.GetFieldDefaulted(TiffTag.COMPRESSION)[0].ToInt();
        if (!Readable.Contains(compression))
            throw Unreadable(
                path,
                (int)compression switch { 50000 => "ZSTD", 34887 => "LERC", 34925 => "LZMA", _ => $"{compression}" } + " compression");
        if (tiff.IsBigEndian() && tiff.GetField(TiffTag.PREDICTOR) is [var predictor, ..]
            && predictor.ToInt() == (int)Predictor.FLOATINGPOINT)
            throw Unreadable(path, "a big-endian floating-point predictor");
        if (tiff.GetField(TiffTag.PHOTOMETRIC) is [var colours, ..]
            && (Photometric)colours.ToInt() is not (Photometric.MINISBLACK or Photometric.MINISWHITE))
            throw new InputException($"{path}: this is a colour picture, not heights. Use an elevation model (a DEM).");
    }

    /// <summary>The library has already put the bytes in this machine's order.</summary>
    private static SampleReader? ReaderFor(SampleFormat format, int bits) => (format, bits) switch
    {
        (SampleFormat.IEEEFP, 32) => bytes => BitConverter.ToSingle(bytes),
        (SampleFormat.IEEEFP, 64) => BitConverter.ToDouble,
        (SampleFormat.INT, 8) => bytes => (sbyte)bytes[0],
        (SampleFormat.INT, 16) => bytes => BitConverter.ToInt16(bytes),
        (SampleFormat.INT, 32) => bytes => BitConverter.ToInt32(bytes),
        (SampleFormat.UINT, 8) => bytes => bytes[0],
        (SampleFormat.UINT, 16) => bytes => BitConverter.ToUInt16(bytes),
        (SampleFormat.UINT, 32) => bytes => BitConverter.ToUInt32(bytes),
        _ => null,
    };
}
