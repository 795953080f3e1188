using System.Xml.Linq;

namespace Cityloom.Formats;

/// <summary>Reads the .aux.xml file in which GDAL, QGIS and ArcGIS keep what a raster cannot hold. It overrules the raster.</summary>
internal static class AuxXml
{
    public static RasterContent Apply(RasterFile file, string path, RasterContent content)
    {
        if (XmlInput.Parse(Sidecars.TextOf(path)) is not { } root)
        {
            file.Assume($"{Path.GetFileName(path)} beside it is not read, since it is no XML. It may have given a place or a scale.");
            return content;
        }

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
        return PixelTransform.OfGeoTransform(numbers)
            ?? throw new InputException($"{path}: its GeoTransform should be six numbers. Mend the file, or remove it.");
    }
}
