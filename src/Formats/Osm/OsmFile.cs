using System.Text;

namespace Cityloom.Formats;

/// <summary>Writes a city as OpenStreetMap XML, for traffic simulators, routers and map styles; docs/formats.md lists the tags.</summary>
public static class OsmFile
{
    /// <summary>Writes whatever the city has so far: all nodes, then all ways, then all relations, as readers expect.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        var frame = new LocalFrame(city.Origin);
        var pieces = OsmElements.Of(city);
        OsmCount Run(int piece, OsmPass pass, OsmCount before, Stream to)
        {
            OsmCount after = default;
            TextOutput.To(to, text =>
            {
                var osm = new OsmWriter(text, frame, pass, before);
                pieces[piece](osm);
                after = osm.Count;
            });
            return after;
        }

        var counts = Workers.Map(city.Threads, pieces.Count, piece => Run(piece, OsmPass.Count, default, Stream.Null));
        var countsBefore = new OsmCount[pieces.Count];
        for (int piece = 1; piece < pieces.Count; piece++)
            countsBefore[piece] = countsBefore[piece - 1] + counts[piece - 1];

        // Editors heed "upload", so that an invented city is not sent to the real map by accident.
        stream.Write("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"u8);
        stream.Write(Encoding.UTF8.GetBytes($"<osm version=\"0.6\" generator=\"Cityloom {CityLayout.EngineVersion}\" upload=\"never\">"));
        foreach (var pass in new[] { OsmPass.Nodes, OsmPass.Ways, OsmPass.Relations })
        {
            int[] wanted = [.. Enumerable.Range(0, pieces.Count).Where(piece => counts[piece].Of(pass) > 0)];
            Pieces.Write(city.Threads, wanted.Length, stream, (i, to) => Run(wanted[i], pass, countsBefore[wanted[i]], to));
        }
        stream.Write("\n</osm>"u8);
        stream.Flush();
    }
}
