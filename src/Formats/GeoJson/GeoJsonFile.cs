using System.Text;
using System.Text.Json.Nodes;

namespace Cityloom.Formats;

/// <summary>Writes a city as one RFC 7946 feature collection; docs/formats.md lists the layers.</summary>
public static class GeoJsonFile
{
    /// <summary>Writes whatever the city has so far.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        var frame = new LocalFrame(city.Origin);
        var layers = CityLayers.Of(city);
        var pieces = layers.SelectMany(layer => layer.Pieces()).ToList();
        var featuresBefore = new long[pieces.Count];
        for (int piece = 1; piece < pieces.Count; piece++)
            featuresBefore[piece] = featuresBefore[piece - 1] + pieces[piece - 1].Count;

        TextOutput.To(stream, text => WriteHeader(city, layers, frame, text));
        Pieces.Write(city.Threads, pieces.Count, stream, (piece, to) =>
            TextOutput.To(to, text => pieces[piece].Write(new GeoJsonWriter(text, frame, pieces[piece].Layer, featuresBefore[piece]))));
        stream.Write("\n]}\n"u8);
    }

    private static void WriteHeader(CityLayout city, List<FeatureLayer> layers, LocalFrame frame, TextOutput text)
    {
        void WriteMember(ReadOnlySpan<byte> before, JsonNode value)
        {
            text.Write(before);
            text.Write(Encoding.UTF8.GetBytes(value.ToJsonString()));
        }

        WriteMember("{\"type\":\"FeatureCollection\",\"cityloom\":{\"version\":"u8, CityLayout.EngineVersion);
        text.Write(",\"origin\":"u8);
        GeoJsonWriter.WritePosition(text, frame.ToEarth(default));
        WriteMember(",\"settings\":"u8, SettingsJson.Write(city.Settings));
        string[] notes = [.. city.Notes, .. layers.SelectMany(layer => layer.Omissions()).Distinct()];
        if (notes.Length > 0)
            WriteMember(",\"notes\":"u8, JsonOutput.List(notes));
        if (!city.Model.IsBuiltIn || city.Settings.Model != city.Model.Name)
        {
            // The order of the uses shapes the city, and a list keeps it even if a program sorts the keys.
            WriteMember(",\"model\":"u8, JsonNode.Parse(city.Model.Json)!);
            WriteMember(",\"uses\":"u8, JsonOutput.List(city.Model.Uses.Select(use => use.Name)));
        }
        if (city.World.All<HistoryText>() is [_, ..] texts)
            WriteMember(",\"histories\":"u8, new JsonObject(texts.Select(one => KeyValuePair.Create(one.Path, JsonNode.Parse(one.Json)))));
        text.Write("},\"features\":["u8);
    }
}
