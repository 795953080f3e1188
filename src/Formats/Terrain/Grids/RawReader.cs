using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Reads the files that have no header: SRTM tiles, and the RAW height maps of game engines.</summary>
internal static partial class RawReader
{
    /// <summary>So many bytes from the middle of a file are looked at to tell what it holds.</summary>
    private const int Taste = 1 << 18;

    private static readonly SampleKind Bytes = new(NumberKind.Unsigned, 1);
    private static readonly SampleKind Words = new(NumberKind.Unsigned, 2);
    private static readonly SampleKind Floats = new(NumberKind.Float, 4);

    /// <summary>A tile is one degree, with a sample on each edge, and is named for its south-western corner.</summary>
    public static RasterContent ReadSrtm(RasterFile file)
    {
        const int Void = -32768;
        using var stream = file.Open();
        var (columns, rows) = Array.Find([(1201, 1201), (3601, 3601), (1801, 3601)], size => 2L * size.Item1 * size.Item2 == stream.Length);
        if (columns == 0)
            throw file.Damaged("SRTM tile");
        if (TileName().Match(Path.GetFileName(file.Path)) is not { Success: true } name)
            throw new InputException($"{file.Path}: an SRTM tile is placed by its name. Give it its own back, such as N43E007.hgt.");

        double Degrees(int group) =>
            int.Parse(name.Groups[group + 1].ValueSpan, CultureInfo.InvariantCulture)
                * (name.Groups[group].Value is "S" or "s" or "W" or "w" ? -1 : 1);
        var raster = new RawRaster(file, columns, rows, new SampleKind(NumberKind.Signed, 2), isBigEndian: true);
        return new RasterContent(raster, new StoredValues { NoData = Void, Unit = "m" })
        {
            Pixels = PixelTransform.NorthUp(new Vec2(Degrees(3), Degrees(1) + 1), 1.0 / (columns - 1), 1.0 / (rows - 1)).FromFirstMiddle(),
            System = CoordinateSystem.InDegrees,
        };
    }

    public static RasterContent Read(RasterFile file)
    {
        using var stream = file.Open();
        long length = stream.Length;
        var taste = new byte[Math.Min(Taste, length) & ~3];
        stream.Position = (length - taste.Length) / 8 * 4;
        stream.ReadExactly(taste);

        double WidthOf(SampleKind kind) => file.Given.RawWidth ?? Math.Round(Math.Sqrt(length / kind.Bytes));
        double HeightOf(SampleKind kind) => length / (WidthOf(kind) * kind.Bytes);
        bool Fits(SampleKind kind) => file.Given.RawWidth is null ? HeightOf(kind) == WidthOf(kind) : double.IsInteger(HeightOf(kind));
        var kind = Array.Find(KindsOf(file, taste), Fits);
        if (kind == default)
        {
            throw file.Given.RawWidth is { } width
                ? InputException.InSetting(
                    "raw-width", Invariant($"the {length} bytes of {file.Path} are no whole rows of {width}. Check it, and --encoding."))
                : new InputException(
                    Invariant($"{file.Path}: its {length} bytes are no square of samples. Add --raw-width N, or get a fresh copy."));
        }

        Raster.CheckSize(WidthOf(kind), HeightOf(kind), file, isReadWhole: false);
        bool isBigEndian = file.Encoding is { } stated
            ? stated is TerrainEncoding.Raw16be or TerrainEncoding.Raw32be
            : kind.LooksSwapped(taste);
        string encoding = Invariant($"raw{8 * kind.Bytes}{(kind == Bytes ? "" : isBigEndian ? "be" : "le")}");
        if (file.Encoding is null)
            file.Assume(
                $"read as {WidthOf(kind)} x {HeightOf(kind)} samples of {encoding}, with the first row north. If not, add --encoding.");
        return new RasterContent(
            new RawRaster(file, (int)WidthOf(kind), (int)HeightOf(kind), kind, isBigEndian),
            StoredValues.Of(kind) with { IsGrey = kind != Floats });
    }

    /// <summary>The likeliest first. A square of floats is also a square of bytes, and only the values tell them apart.</summary>
    private static SampleKind[] KindsOf(RasterFile file, byte[] taste) =>
        (file.Encoding, file.Extension) switch
        {
            (TerrainEncoding.Raw8, _) or (null, ".r8") => [Bytes],
            (TerrainEncoding.Raw16le or TerrainEncoding.Raw16be, _) or (null, ".r16") => [Words],
            (not null, _) or (_, ".r32") => [Floats],
            _ => Roughness(taste, stride: 4) < Roughness(taste, stride: 1) ? [Words, Floats, Bytes] : [Words, Bytes],
        };

    private static long Roughness(byte[] bytes, int stride) =>
        bytes.Zip(bytes.Skip(stride), (one, other) => (long)Math.Abs(one - other)).Sum();

    [GeneratedRegex(@"([NS])([0-8][0-9])_?([EW])([01][0-9][0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TileName();
}
