using System.Text.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>A feature of a user's GeoJSON file.</summary>
/// <param name="Where">The file, the line and its number, to begin an error with.</param>
/// <param name="Properties">Its properties.</param>
/// <param name="Parts">Its points, lines and polygons; none if it has no geometry.</param>
internal sealed record GeoFeature(string Where, JsonObject Properties, GeoPart[] Parts);

/// <summary>A point, a line, or the rings of a polygon, in longitude and latitude.</summary>
internal sealed record GeoPart(bool IsArea, Vec2[][] Lines);

/// <summary>Reads RFC 7946 GeoJSON: a collection, one feature or a bare geometry.</summary>
internal static class GeoJsonInput
{
    private static readonly string[] Types = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

    public static List<GeoFeature> Read(string path)
    {
        var file = JsonInput.Load(path);
        var json = file.Members;
        JsonNode?[] features = json["features"] is JsonArray list ? [.. list]
            : json.ContainsKey("geometry") ? [json]
            : json.ContainsKey("coordinates") || json.ContainsKey("geometries") ? [new JsonObject { ["geometry"] = json }]
            : throw new InputException($"{path}: this is no GeoJSON Feature or FeatureCollection.");
        return
        [
            .. from feature in features.Index()
               let members = feature.Item as JsonObject ?? []
               let place = Invariant($"{file.Source.At(Invariant($"features.{feature.Index + 1}"))}: feature {feature.Index + 1}")
               select new GeoFeature(place, members["properties"] as JsonObject ?? [], [.. PartsOf(members["geometry"], place)]),
        ];
    }

    private static IEnumerable<GeoPart> PartsOf(JsonNode? node, string where)
    {
        if (node is not JsonObject geometry)
            return [];
        if (geometry["geometries"] is JsonArray collection)
            return collection.SelectMany(member => PartsOf(member, where));

        var (isMulti, dimensions) = Math.DivRem(Names.IndexOf(new JsonSection(geometry, where).Text("type"), Types, where), 3);
        JsonNode?[] parts = isMulti == 1 ? Items(geometry["coordinates"], where) : [geometry["coordinates"]];
        return parts.Select(part => new GeoPart(dimensions == 2, dimensions switch
        {
            0 => [[Place(part, where)]],
            1 => [Line(part, where)],
            _ => [.. Items(part, where).Select(ring => Line(ring, where))],
        }));
    }

    private static JsonNode?[] Items(JsonNode? list, string where) => list is JsonArray { Count: > 0 } items
        ? [.. items]
        : throw new InputException($"{where}: its coordinates do not fit its type of geometry.");

    private static Vec2[] Line(JsonNode? line, string where) => [.. Items(line, where).Select(place => Place(place, where))];

    private static Vec2 Place(JsonNode? place, string where)
    {
        static double Number(JsonNode? node) =>
            node?.GetValueKind() == JsonValueKind.Number && node.AsValue().TryGetValue(out double number) ? number : double.NaN;
        return Items(place, where) is [var x, var y, ..] && Math.Abs(Number(x)) <= 360 && Math.Abs(Number(y)) <= 90
            ? new Vec2(Number(x), Number(y))
            : throw new InputException(
                $"{where}: {Names.Shortened(place!.ToJsonString())} is no longitude and latitude. Save the file in WGS 84 (EPSG:4326).");
    }
}
