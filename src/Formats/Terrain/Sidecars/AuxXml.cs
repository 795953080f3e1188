using System.Xml.Linq;

namespace Cityloom.Formats;

/// <summary>Reads the .aux.xml file in which GDAL, QGIS and ArcGIS keep what a raster cannot hold. It overrules the raster.</summary>
internal static class AuxXml
{
    private const int MostBytes = 32 << 20;

    public static RasterContent Apply(string path, RasterContent content)
    {
        var root = XmlInput.Parse(TextInput.Load(path, MostBytes)) ?? throw Malformed(path, "XML");
        var band = root.Elements("PAMRasterBand").FirstOrDefault(one => (string?)one.Attribute("band") == "1");
        string? Stated(string name) => band?.Element(name)?.Value;
        var values = content.Values.Stating(path, Stated("NoDataValue"), Stated("Scale"), Stated("Offset"), Stated("UnitType"));
        content = content with { Values = values, Pixels = PixelsIn(root, path) ?? content.Pixels };

        // ArcGIS writes a system in a form of its own, and places a scanned map by control points.
        if (root.Element("GCPList") is not null || root.Descendants("SourceGCPs").Any())
            return content.PlacedByGdal("that of its control points");
        var system = root.Element("SRS") ?? root.Descendants("SpatialReference").Elements("WKT").FirstOrDefault();
        return string.IsNullOrWhiteSpace(system?.Value)
            ? content
            : content.In(system.Value, system.Attribute("dataAxisToSRSAxisMapping")?.Value.StartsWith('2'));
    }

    private static PixelTransform? PixelsIn(XElement root, string path)
    {
        if (root.Element("GeoTransform") is not { } transform)
            return null;
        double[] numbers = [.. transform.Value.Split(',').Select(figure => TextInput.Number(figure) ?? double.NaN)];
        return PixelTransform.OfGeoTransform(numbers) ?? throw Malformed(path, "GeoTransform");
    }

    private static InputException Malformed(string path, string what) =>
        new($"{path}: its {what} is malformed. Mend the file, or remove it.");
}
