using System.Xml;
using System.Xml.Linq;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Reads a TIFF's first band, with what GeoTIFF and GDAL add of its place and its values.</summary>
internal static class GeoTiffReader
{
    private const int BlackIsZero = 1;
    private const int Palette = 3;

    public static RasterContent Read(RasterFile file)
    {
        using var stream = file.Open();
        var tiff = new TiffDirectory(file, stream);
        int colours = tiff.Whole(TiffTag.Photometric) ?? BlackIsZero, bits = tiff.Whole(TiffTag.BitsPerSample) ?? 1;
        if (colours > BlackIsZero && (colours, file.Role) != (Palette, RasterRole.Mask))
        {
            throw new InputException(
                $"{file.Path}: a TIFF in colour cannot be read. If it is Terrain-RGB, a sketch or a mask: "
                + "gdal_translate -of PNG FILE terrain.png");
        }

        var kind = new SampleKind((NumberKind)(tiff.Whole(TiffTag.SampleFormat) ?? 1), bits % 8 == 0 ? bits / 8 : 0);
        if (!kind.IsReadable)
            throw file.Unreadable(Invariant($"this kind of {bits}-bit sample"));
        if (tiff.Whole(TiffTag.Orientation) > 1)
            throw file.Unreadable("a TIFF that is stored turned or mirrored");

        var keys = new GeoKeys(tiff);
        var raster = new TiffRaster(file, tiff, stream.Length, kind, ScaleOf(file, tiff, keys, kind));
        return new RasterContent(raster.LoadedIfSmall(), keys.Pixels, keys.System);
    }

    private static ValueScale ScaleOf(RasterFile file, TiffDirectory tiff, GeoKeys keys, SampleKind kind)
    {
        // Whole numbers with no place are a paint program's greys, and so are any that the user says are.
        double noData = TextInput.Number(tiff.Text(TiffTag.GdalNoData)) ?? double.NaN;
        if (kind.Kind == NumberKind.Unsigned && file.Role == RasterRole.Heights
            && (keys.Pixels is null || file.Given.HeightRange is not null))
            return file.GreyScale(kind.Largest, isSized: keys.Pixels is not null, noData);
        if (kind.Kind == NumberKind.Float && keys.Pixels is null && file.Given.HeightRange is not null)
            return file.GreyScale(1, isSized: false, noData);

        var items = MetadataOf(file, tiff);
        string? Item(string role) =>
            items.Find(item => (string?)item.Attribute("role") == role && (string?)item.Attribute("sample") == "0")?.Value;
        double? unit = Item("unittype")?.ToLowerInvariant() switch
        {
            "ft" or "foot" or "feet" or "us survey foot" => 0.3048,
            "m" or "metre" or "meter" => 1,
            _ => keys.MetresPerHeightUnit,
        };
        if (unit is null && keys.MetresPerUnit < 1 && file.Role == RasterRole.Heights)
            file.Assume(
                $"it gives no unit for its heights, so they are taken as feet, like its coordinates. If not: gdal_edit.py -units m FILE");
        unit ??= keys.MetresPerUnit ?? 1;
        return file.OwnScale(
            noData, (TextInput.Number(Item("scale")) ?? 1) * unit.Value, (TextInput.Number(Item("offset")) ?? 0) * unit.Value);
    }

    private static List<XElement> MetadataOf(RasterFile file, TiffDirectory tiff)
    {
        try
        {
            using var xml = XmlReader.Create(new StringReader(tiff.Text(TiffTag.GdalMetadata) is { Length: > 0 } text ? text : "<none/>"));
            return [.. XElement.Load(xml).Elements("Item")];
        }
        catch (XmlException error)
        {
            throw file.Damaged("TIFF", error);
        }
    }
}
