using System.Text;
using System.Xml;

namespace Cityloom.Formats;

/// <summary>Writes a city as OpenStreetMap XML, for traffic simulators, routers and map styles; docs/formats.md lists the tags.</summary>
public static class OsmFile
{
    /// <summary>Writes whatever the city has so far: all nodes, then all ways, then all relations, as readers expect.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, IndentChars = " ", NewLineChars = "\n" };
        using var xml = XmlWriter.Create(stream, settings);
        xml.WriteStartElement("osm");
        xml.WriteAttributeString("version", "0.6");
        xml.WriteAttributeString("generator", $"Cityloom {CityLayout.EngineVersion}");

        // Editors heed this, so that an invented city is not sent to the real map by accident.
        xml.WriteAttributeString("upload", "never");
        foreach (var pass in Enum.GetValues<OsmPass>())
            WriteElements(city, new OsmWriter(xml, new LocalFrame(city.Origin), pass));
        xml.WriteEndElement();
    }

    private static void WriteElements(CityLayout city, OsmWriter osm)
    {
        var world = city.World;
        if (city.Terrain is { } terrain)
            osm.Bounds(terrain.Layout.Bounds);
        osm.Node(default, OsmTags.OfCity(city));

        var junctions = world.All<Junction, Position>().ToDictionary(found => found.Item1.Id, found => osm.Node(found.Item2.Point, []));
        world.Query(new QueryDescription().WithAll<Road, Centreline>(), (ref Road road, ref Centreline line) =>
            osm.Line(junctions[road.From], line.Points.AsSpan(1..^1), junctions[road.To], OsmTags.Of(road)));

        foreach (var (kind, shape) in city.WaterBodies())
            osm.Area(shape.Polygons, OsmTags.OfWater(kind));
        foreach (var (district, shape) in world.All<District, Shape>())
            osm.Area(shape.Polygons, OsmTags.OfDistrict(city.Model[district.Use]));

        var kinds = new Dictionary<LotId, LotKind>();
        world.Query(new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot, ref Outline outline) =>
        {
            if ((kinds[lot.Id] = city.Model.LotKinds[lot.Kind.Index]).Form == BuildingForm.Open)
                osm.Area([new Polygon(outline.Points, [])], OsmTags.OfOpenLot(city.Model[lot.Use]));
        });
        world.Query(new QueryDescription().WithAll<Building, Outline>(), (ref Building building, ref Outline outline) =>
            osm.Area(
                [new Polygon(outline.Points, [])], OsmTags.Of(building, city.Model[building.Use], kinds.GetValueOrDefault(building.Lot))));
    }
}
