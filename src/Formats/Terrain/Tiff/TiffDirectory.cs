using System.Text;

namespace Cityloom.Formats;

/// <summary>The tags of TIFF 6.0, of GeoTIFF and of GDAL that are read.</summary>
internal enum TiffTag
{
    SubfileType = 254,
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    FillOrder = 266,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripBytes = 279,
    PlanarConfiguration = 284,
    Predictor = 317,
    ColourMap = 320,
    TileWidth = 322,
    TileHeight = 323,
    TileOffsets = 324,
    TileBytes = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    PixelScale = 33550,
    TiePoint = 33922,
    Transformation = 34264,
    GeoKeys = 34735,
    GeoDoubles = 34736,
    GeoText = 34737,
    GdalMetadata = 42112,
    GdalNoData = 42113,
}

/// <summary>The tags of one image in a TIFF or a BigTIFF, in either byte order.</summary>
/// <remarks>LibTiff.NET misreads big-endian BigTIFF and big-endian floats with a predictor, and lacks ZSTD.</remarks>
internal sealed class TiffDirectory
{
    private const int MostTagBytes = 64 << 20;

    private readonly Dictionary<TiffTag, (SampleKind Kind, byte[] Bytes)> tags = [];
    private readonly RasterFile file;
    private readonly Stream stream;

    /// <summary>The bytes in an offset, and where the offset of the next directory stands.</summary>
    private readonly int wide;
    private readonly double end;

    /// <param name="file">To name in errors.</param>
    /// <param name="stream">The TIFF.</param>
    /// <param name="start">Where the directory is; null for the first.</param>
    public TiffDirectory(RasterFile file, Stream stream, double? start = null)
    {
        (this.file, this.stream) = (file, stream);
        IsBigEndian = BytesAt(0, 2) switch { [0x49, 0x49] => false, [0x4d, 0x4d] => true, _ => throw file.Damaged("TIFF") };
        wide = WholeAt(2, 2) switch { 42 => 4, 43 => 8, _ => throw file.Damaged("TIFF") };
        int counter = wide == 4 ? 2 : 8;
        double directory = start ?? WholeAt(wide, wide), entries = WholeAt(directory, counter);
        end = directory + counter + entries * (4 + 2 * wide);
        FileLength = stream.Length;
        for (int i = 0; i < Math.Min(entries, ushort.MaxValue); i++)
        {
            // An entry is a tag, a type, a count, and the values or else where they are.
            double entry = directory + counter + i * (4 + 2 * wide), field = entry + 4 + wide;
            var (tag, kind) = ((TiffTag)WholeAt(entry, 2), KindOf(WholeAt(entry + 2, 2)));
            if (!Enum.IsDefined(tag) || kind.Bytes == 0 || tags.ContainsKey(tag))
                continue;
            double length = WholeAt(entry + 4, wide) * kind.Bytes;
            tags[tag] = (kind, Ordered(BytesAt(length <= wide ? field : WholeAt(field, wide), length), kind));
        }
    }

    public bool IsBigEndian { get; }

    public long FileLength { get; }

    /// <summary>The directory of the next image, such as a mask or an overview. The stream must still be open.</summary>
    public TiffDirectory? Next() => WholeAt(end, wide) is > 0 and var start ? new(file, stream, start) : null;

    public double[] Numbers(TiffTag tag) => tags.TryGetValue(tag, out var found)
        ? [.. Enumerable.Range(0, found.Bytes.Length / found.Kind.Bytes).Select(i => found.Kind.At(found.Bytes, i))]
        : [];

    public int? Whole(TiffTag tag) => Numbers(tag) is [var first, ..] ? (int)Math.Clamp(first, 0, int.MaxValue) : null;

    public string Text(TiffTag tag) => Encoding.UTF8.GetString(tags.GetValueOrDefault(tag).Bytes ?? []).TrimEnd('\0');

    private static SampleKind KindOf(double type) => type switch
    {
        1 or 2 or 7 => new(NumberKind.Unsigned, 1),
        3 => new(NumberKind.Unsigned, 2),
        4 => new(NumberKind.Unsigned, 4),
        16 => new(NumberKind.Unsigned, 8),
        8 => new(NumberKind.Signed, 2),
        9 => new(NumberKind.Signed, 4),
        11 => new(NumberKind.Float, 4),
        12 => new(NumberKind.Float, 8),
        _ => default,
    };

    private double WholeAt(double offset, int bytes) =>
        new SampleKind(NumberKind.Unsigned, bytes) is var kind ? kind.At(Ordered(BytesAt(offset, bytes), kind), 0) : 0;

    private byte[] Ordered(byte[] bytes, SampleKind kind)
    {
        if (IsBigEndian)
            kind.Swap(bytes);
        return bytes;
    }

    private byte[] BytesAt(double offset, double length)
    {
        if (offset + length > stream.Length || length > MostTagBytes)
            throw file.Damaged("TIFF");
        var bytes = new byte[(int)length];
        stream.Position = (long)offset;
        stream.ReadExactly(bytes);
        return bytes;
    }
}
