global using OsmTag = (string Key, string Value);
using System.Text;

namespace Cityloom.Formats;

internal enum OsmPass
{
    Count,
    Nodes,
    Ways,
    Relations,
}

/// <summary>A number of elements of each kind.</summary>
internal readonly record struct OsmCount(long Nodes, long Ways, long Relations)
{
    public static OsmCount operator +(OsmCount left, OsmCount right) =>
        new(left.Nodes + right.Nodes, left.Ways + right.Ways, left.Relations + right.Relations);

    public long Of(OsmPass pass) => pass switch
    {
        OsmPass.Nodes => Nodes,
        OsmPass.Ways => Ways,
        _ => Relations,
    };
}

/// <summary>Numbers every element that it is shown, on from those before, and writes those of one kind as XML.</summary>
internal sealed class OsmWriter(TextOutput text, LocalFrame frame, OsmPass pass, OsmCount before)
{
    /// <summary>OpenStreetMap allows 2,000 nodes in a way.</summary>
    private const int LongestWay = 1990;

    /// <summary>Seven decimals are all that OpenStreetMap's tools keep.</summary>
    private const long UnitsPerDegree = 10_000_000;

    private readonly List<long> references = [];
    private long nodes = before.Nodes;
    private long ways = before.Ways;
    private long relations = before.Relations;

    public OsmCount Count => new(nodes, ways, relations);

    /// <summary>Whether this pass writes the tags of lines and areas. If not, they need not be worked out.</summary>
    public bool NeedsTags => pass is OsmPass.Ways or OsmPass.Relations;

    public void Bounds(Bounds area)
    {
        if (pass != OsmPass.Nodes)
            return;
        text.Write("\n <bounds"u8);
        WritePlace(" minlat=\""u8, "\" minlon=\""u8, new Vec2(area.West, area.South));
        WritePlace(" maxlat=\""u8, "\" maxlon=\""u8, new Vec2(area.East, area.North));
        text.Write(" />"u8);
    }

    public long Node(Vec2 point, OsmTag[] tags)
    {
        if (!Begin(OsmPass.Nodes, "node"u8, ++nodes))
            return nodes;
        WritePlace(" lat=\""u8, "\" lon=\""u8, point);
        text.Write(tags is [] ? " />"u8 : ">"u8);
        if (tags is not [])
            End("node"u8, tags);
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
                long last = ways;
                Ring(ring, []);
                while (last < ways)
                    members.Add((++last, ring == shell ? "outer" : "inner"));
            }
        }
        if (!Begin(OsmPass.Relations, "relation"u8, ++relations))
            return;
        text.Write('>');
        foreach (var (way, role) in members)
        {
            text.Write("\n  <member type=\"way\" ref=\""u8);
            text.Write(way);
            text.Write("\" role=\""u8);
            WriteEscaped(role);
            text.Write("\" />"u8);
        }
        End("relation"u8, [("type", "multipolygon"), .. tags]);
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
            if (!Begin(OsmPass.Ways, "way"u8, ++ways))
                continue;
            text.Write('>');
            for (int i = first; i <= Math.Min(first + LongestWay, references.Count - 1); i++)
            {
                text.Write("\n  <nd ref=\""u8);
                text.Write(references[i]);
                text.Write("\" />"u8);
            }
            End("way"u8, tags);
        }
    }

    /// <summary>Leaves the opening tag open, for more attributes.</summary>
    private bool Begin(OsmPass of, ReadOnlySpan<byte> name, long id)
    {
        if (of != pass)
            return false;
        text.Write("\n <"u8);
        text.Write(name);
        text.Write(" id=\""u8);
        text.Write(id);
        text.Write("\" version=\"1\""u8);
        return true;
    }

    private void End(ReadOnlySpan<byte> name, OsmTag[] tags)
    {
        foreach (var (key, value) in tags)
        {
            text.Write("\n  <tag k=\""u8);
            WriteEscaped(key);
            text.Write("\" v=\""u8);
            WriteEscaped(value);
            text.Write("\" />"u8);
        }
        text.Write("\n </"u8);
        text.Write(name);
        text.Write('>');
    }

    /// <summary>The value of an attribute, which has no control characters.</summary>
    private void WriteEscaped(string value)
    {
        Span<byte> bytes = stackalloc byte[4];
        foreach (Rune letter in value.EnumerateRunes())
        {
            text.Write(letter.Value switch
            {
                '&' => "&amp;"u8,
                '<' => "&lt;"u8,
                '>' => "&gt;"u8,
                '"' => "&quot;"u8,
                _ => bytes[..letter.EncodeToUtf8(bytes)],
            });
        }
    }

    private void WritePlace(ReadOnlySpan<byte> beforeLatitude, ReadOnlySpan<byte> beforeLongitude, Vec2 point)
    {
        var place = frame.ToEarth(point);
        text.Write(beforeLatitude);
        text.WriteDecimals(place.Latitude, UnitsPerDegree);
        text.Write(beforeLongitude);
        text.WriteDecimals(Math.IEEERemainder(place.Longitude, 360), UnitsPerDegree);
        text.Write('"');
    }
}
