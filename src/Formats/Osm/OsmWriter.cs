global using OsmTag = (string Key, string Value);
using System.Globalization;
using System.Xml;

namespace Cityloom.Formats;

internal enum OsmPass
{
    Nodes,
    Ways,
    Relations,
}

/// <summary>Numbers every element that it is shown, and writes those of one kind. Three passes so stream a file in order.</summary>
internal sealed class OsmWriter(XmlWriter xml, LocalFrame frame, OsmPass pass)
{
    /// <summary>OpenStreetMap allows 2,000 nodes in a way.</summary>
    private const int LongestWay = 1990;

    private readonly List<long> references = [];
    private long nodes;
    private long ways;
    private long relations;

    public void Bounds(Bounds area)
    {
        if (pass != OsmPass.Nodes)
            return;
        xml.WriteStartElement("bounds");
        WritePlace("minlat", "minlon", new Vec2(area.West, area.South));
        WritePlace("maxlat", "maxlon", new Vec2(area.East, area.North));
        xml.WriteEndElement();
    }

    public long Node(Vec2 point, OsmTag[] tags)
    {
        if (Begin(OsmPass.Nodes, "node", ++nodes))
        {
            WritePlace("lat", "lon", point);
            End(tags);
        }
        return nodes;
    }

    public void Line(long first, ReadOnlySpan<Vec2> between, long last, OsmTag[] tags)
    {
        references.Clear();
        references.Add(first);
        AddNodes(between);
        references.Add(last);
        Ways(tags);
    }

    /// <summary>A closed way where that will do, and otherwise a multipolygon.</summary>
    public void Area(ReadOnlySpan<Polygon> polygons, OsmTag[] tags)
    {
        if (polygons is [{ Holes: [], Shell.Length: < LongestWay } simple])
        {
            Ring(simple.Shell, tags);
            return;
        }

        var members = new List<(long Way, string Role)>();
        foreach (var (shell, holes) in polygons)
        {
            foreach (var ring in holes.Prepend(shell))
            {
                long before = ways;
                Ring(ring, []);
                while (before < ways)
                    members.Add((++before, ring == shell ? "outer" : "inner"));
            }
        }
        if (!Begin(OsmPass.Relations, "relation", ++relations))
            return;
        foreach (var (way, role) in members)
            Element("member", ("type", "way"), ("ref", XmlConvert.ToString(way)), ("role", role));
        End([("type", "multipolygon"), .. tags]);
    }

    private void AddNodes(ReadOnlySpan<Vec2> points)
    {
        foreach (var point in points)
            references.Add(Node(point, []));
    }

    private void Ring(Vec2[] ring, OsmTag[] tags)
    {
        references.Clear();
        AddNodes(ring);
        references.Add(references[0]);
        Ways(tags);
    }

    /// <summary>The nodes gathered, as one way or as several end to end.</summary>
    private void Ways(OsmTag[] tags)
    {
        for (int first = 0; first < references.Count - 1; first += LongestWay)
        {
            if (!Begin(OsmPass.Ways, "way", ++ways))
                continue;
            for (int i = first; i <= Math.Min(first + LongestWay, references.Count - 1); i++)
                Element("nd", ("ref", XmlConvert.ToString(references[i])));
            End(tags);
        }
    }

    private bool Begin(OsmPass of, string name, long id)
    {
        if (of != pass)
            return false;
        xml.WriteStartElement(name);
        xml.WriteAttributeString("id", XmlConvert.ToString(id));
        xml.WriteAttributeString("version", "1");
        return true;
    }

    private void End(OsmTag[] tags)
    {
        foreach (var (key, value) in tags)
            Element("tag", ("k", key), ("v", value));
        xml.WriteEndElement();
    }

    private void Element(string name, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(name);
        foreach (var (attribute, value) in attributes)
            xml.WriteAttributeString(attribute, value);
        xml.WriteEndElement();
    }

    /// <summary>With seven decimals, which is all that OpenStreetMap's tools keep.</summary>
    private void WritePlace(string latitude, string longitude, Vec2 point)
    {
        static string Text(double degrees) => ((long)Math.Round(degrees * 1e7) * 0.0000001m).ToString(CultureInfo.InvariantCulture);
        var place = frame.ToEarth(point);
        xml.WriteAttributeString(latitude, Text(place.Latitude));
        xml.WriteAttributeString(longitude, Text(Math.IEEERemainder(place.Longitude, 360)));
    }
}
