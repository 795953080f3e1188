using System.Text.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Reads steering marks from GeoJSON: a feature's property "brush" says what it does. docs/agents.md gives the format.</summary>
internal static class SteeringFile
{
    /// <summary>A GIS adds these to every feature.</summary>
    private static readonly string[] Ignored = ["id", "fid", "objectid", "name", "note", "description"];

    public static IEnumerable<SteeringMark> Read(string path)
    {
        var json = JsonInput.Load(path);
        JsonNode?[] features = json["features"] is JsonArray list ? [.. list]
            : json.ContainsKey("geometry") ? [json]
            : throw new InputException($"{path}: this is no GeoJSON Feature or FeatureCollection.");
        return features.SelectMany((feature, index) => MarksOf(feature as JsonObject ?? [], Invariant($"{path}: feature {index + 1}")));
    }

    private static IEnumerable<SteeringMark> MarksOf(JsonObject feature, string where)
    {
        var given = feature["properties"] as JsonObject ?? [];
        string Word(string text) => text.Trim().ToLowerInvariant().Replace('_', '-') is var word && Names.IsPlain(word)
            ? word
            : throw new InputException($"{where}: '{text}' is no name of a brush or of one of its figures.");

        // A table has every column in every row, and leaves empty those that a brush does not use.
        var properties = given.Where(one => one.Key != "brush" && !Ignored.Contains(one.Key) && one.Value?.ToString() is not (null or ""))
            .Select(one => (Name: Word(one.Key), Value: Typed(one.Value, $"{where}: {one.Key}"))).ToList();
        TypedValue? Take(string name) =>
            properties.Find(one => one.Name == name) is { Name: not null } found && properties.Remove(found) ? found.Value : null;

        double? width = Take("width")?.Metres();
        if (properties.Find(one => !one.Value.Text.Any(char.IsAsciiDigit)).Name is { } text)
            throw new InputException($"{where}: '{text}' is a text, and a brush's figures are numbers. Remove it, or call it \"note\".");
        var mark = new SteeringMark(Word(new JsonSection(given, where).Text("brush")), 0, [])
        {
            InDegrees = true,
            Year = (int)(Take("year")?.Number() ?? 0),
            Values = [.. properties.Select(one => (one.Name, one.Value.Number())).OrderBy(one => one.Name, StringComparer.Ordinal)],
        };

        var geometry = feature["geometry"] as JsonObject ?? [];
        string[] types = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];
        var (isMulti, dimensions) = Math.DivRem(Names.IndexOf(new JsonSection(geometry, where).Text("type"), types, where), 3);
        JsonNode?[] parts = isMulti == 1 ? Items(geometry["coordinates"], where) : [geometry["coordinates"]];
        if (dimensions < 2 && !(width > 0))
            throw new InputException($"{where}: a point or a line needs the property \"width\", in metres.");
        return parts.Select(part => dimensions == 2
            ? mark with { Points = [.. Corners(part, where)] }
            : mark with { Width = width!.Value, Points = dimensions == 1 ? [.. Line(part, where)] : [Place(part, where)] });
    }

    private static TypedValue Typed(JsonNode? value, string where) => new(SettingsJson.AsTyped(value, where), where);

    private static JsonNode?[] Items(JsonNode? list, string where) => list is JsonArray { Count: > 0 } items
        ? [.. items]
        : throw new InputException($"{where}: its coordinates do not fit its type of geometry.");

    /// <summary>One ring that goes out to each hole and back along the same line, which encloses nothing.</summary>
    private static IEnumerable<Vec2> Corners(JsonNode? polygon, string where)
    {
        Vec2[][] rings = [.. Items(polygon, where).Select(ring => Line(ring, where))];
        return rings is [var only] ? only : rings.SelectMany(ring => Ring.Closed(ring).Append(rings[0][0]));
    }

    private static Vec2[] Line(JsonNode? line, string where) => [.. Items(line, where).Select(place => Place(place, where))];

    private static Vec2 Place(JsonNode? place, string where)
    {
        static double Number(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? node.GetValue<double>() : double.NaN;
        return Items(place, where) is [var x, var y, ..] && Math.Abs(Number(x)) <= 360 && Math.Abs(Number(y)) <= 90
            ? new Vec2(Number(x), Number(y))
            : throw new InputException(
                $"{where}: {place!.ToJsonString()} is no longitude and latitude. Save the file in WGS 84 (EPSG:4326).");
    }
}
