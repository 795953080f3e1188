using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;

namespace Cityloom.Formats;

/// <summary>The keys of OGC GeoTIFF 1.1 that are read.</summary>
internal enum GeoKey
{
    ModelType = 1024,
    RasterType = 1025,
    GeodeticCrs = 2048,
    PrimeMeridian = 2051,
    AngularUnits = 2054,
    SemiMajorAxis = 2057,
    ProjectedCrs = 3072,
    Projection = 3074,
    Method = 3075,
    LinearUnits = 3076,
    OriginLongitude = 3080,
    OriginLatitude = 3081,
    FalseEasting = 3082,
    FalseNorthing = 3083,
    ScaleAtOrigin = 3092,
    VerticalUnits = 4099,
}

/// <summary>What GeoTIFF and GDAL add to a TIFF: where it lies, and what its values mean.</summary>
internal sealed class GeoTiffTags
{
    private const int PixelScaleTag = 33550;
    private const int TiePointTag = 33922;
    private const int TransformationTag = 34264;
    private const int KeyDirectoryTag = 34735;
    private const int DoubleParametersTag = 34736;
    private const int GdalMetadataTag = 42112;
    private const int GdalNoDataTag = 42113;
    private const int PixelIsPoint = 2;

    private readonly Tiff tiff;
    private readonly Dictionary<GeoKey, double> keys = [];

    public GeoTiffTags(Tiff tiff, string path)
    {
        this.tiff = tiff;
        ushort[] directory = Values<ushort>(KeyDirectoryTag);
        double[] doubles = Values<double>(DoubleParametersTag);
        foreach (var entry in directory.Chunk(4).Skip(1))
        {
            if (entry is [var key, (0 or DoubleParametersTag) and var location, _, var value])
                keys[(GeoKey)key] = location == 0 ? value : doubles[value];
        }

        Pixels = ReadTransform();
        if (Pixels is { } pixels && !(double.IsNormal(pixels.Right.Cross(pixels.Down)) && double.IsFinite(pixels.Corner.Length)))
            throw TiffPixels.Damaged(path);
        NoData = Parse(Text(GdalNoDataTag)) ?? double.NaN;

        var items = Text(GdalMetadataTag) is { Length: > 0 } metadata ? XElement.Parse(metadata).Elements("Item").ToList() : [];
        string? Item(string role) =>
            items.Find(item => (string?)item.Attribute("role") == role && (string?)item.Attribute("sample") == "0")?.Value;
        (Scale, Offset) = (Parse(Item("scale")) ?? 1, Parse(Item("offset")) ?? 0);
        MetresPerHeightUnit = Item("unittype") is "ft" or "foot" or "feet" ? 0.3048 : MetresPer(GeoKey.VerticalUnits) ?? 1;
    }

    public PixelTransform? Pixels { get; }

    public double NoData { get; }

    public double Scale { get; }

    public double Offset { get; }

    public double MetresPerHeightUnit { get; }

    public double? this[GeoKey key] => keys.TryGetValue(key, out double value) ? value : null;

    /// <summary>The length of the unit that a key names: metres if it names none, null if it is not known.</summary>
    public double? MetresPer(GeoKey unit) => this[unit] switch { null or 9001 => 1, 9002 => 0.3048, 9003 => 1200.0 / 3937, _ => null };

    private static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private PixelTransform? ReadTransform()
    {
        PixelTransform transform;
        if (Values<double>(TransformationTag) is { Length: 16 } matrix)
            transform = new PixelTransform(new Vec2(matrix[3], matrix[7]), new Vec2(matrix[0], matrix[4]), new Vec2(matrix[1], matrix[5]));
        else if (Values<double>(PixelScaleTag) is [var width, var height, ..]
            && Values<double>(TiePointTag) is [var column, var row, _, var x, var y, ..])
            transform = new PixelTransform(new Vec2(x - column * width, y + row * height), new Vec2(width, 0), new Vec2(0, -height));
        else
            return null;
        return this[GeoKey.RasterType] == PixelIsPoint ? transform with { Corner = transform.FromPixel(new Vec2(-0.5, -0.5)) } : transform;
    }

    private T[] Values<T>(int tag) where T : struct =>
        tiff.GetField((TiffTag)tag) is [.., var field] ? MemoryMarshal.Cast<byte, T>(field.GetBytes()).ToArray() : [];

    private string Text(int tag) => Encoding.UTF8.GetString(Values<byte>(tag)).TrimEnd('\0');
}
