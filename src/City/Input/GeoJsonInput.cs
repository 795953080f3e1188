using System.Text.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>A feature of a user's GeoJSON file.</summary>
/// <param name="Where">The file, the line and its number, to begin an error with.</param>
/// <param name="Properties">Its properties.</param>
/// <param name="Parts">Its points, lines and polygons; at least one.</param>
internal sealed record GeoFeature(string Where, JsonObject Properties, GeoPart[] Parts);

/// <summary>A point, a line, or the rings of a polygon.</summary>
internal sealed record GeoPart(bool IsArea, Vec2[][] Lines);

/// <summary>Reads GeoJSON: a collection, one feature or a bare geometry. An odd feature is left out, and the rest are kept.</summary>
internal sealed class GeoJsonInput
{
    private static readonly string[] Types = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

    /// <summary>The systems whose longitudes and latitudes agree with WGS 84 within two metres.</summary>
    private static readonly string[] InDegrees = ["CRS84", "CRS83", "4326", "4979", "4269", "4258"];

    private readonly JsonSection file;
    private readonly JsonNode?[] features;

    public GeoJsonInput(JsonSection file, string path)
    {
        this.file = file;
        var json = file.Members;
        features = json["features"] is JsonArray list ? [.. list]
            : json.ContainsKey("geometry") ? [json]
            : json.ContainsKey("coordinates") || json.ContainsKey("geometries") ? [new JsonObject { ["geometry"] = json }]
            : throw new InputException($"{path}: this is no GeoJSON Feature or FeatureCollection.");
        if (json["crs"] is not JsonObject crs)
            return;
        var named = crs["properties"] as JsonObject;
        string system = (named?["name"] ?? named?["code"] ?? crs).ToString();
        System = InDegrees.Contains(system.Split(':', '/')[^1].ToUpperInvariant()) ? null : Names.Shortened(system.ReplaceLineEndings(" "));
    }

    /// <summary>The coordinate system that the member "crs" names, as before RFC 7946; null for longitude and latitude.</summary>
    public string? System { get; }

    /// <summary>Reads each feature, and gathers why some could not be read.</summary>
    /// <param name="read">Throws <see cref="InputException"/> for a feature that it cannot use.</param>
    /// <param name="odd">Takes the reasons.</param>
    public List<T> Read<T>(Func<GeoFeature, IEnumerable<T>> read, OddFeatures odd)
    {
        var found = new List<T>();
        foreach (var (index, node) in features.Index())
        {
            var members = node as JsonObject ?? [];
            string where = Invariant($"{file.Source.At(Invariant($"features.{index + 1}"))}: feature {index + 1}");
            try
            {
                GeoPart[] parts = [.. PartsOf(members["geometry"], where)];
                if (parts.Length == 0)
                    throw new InputException($"{where}: it has no geometry. Draw one, or remove the feature.");
                found.AddRange([.. read(new GeoFeature(where, members["properties"] as JsonObject ?? [], parts))]);
            }
            catch (InputException fault)
            {
                odd.LeaveOut(fault.Message);
            }
        }
        return found;
    }

    private static JsonArray Items(JsonNode? list, string where) =>
        list as JsonArray ?? throw new InputException($"{where}: its coordinates do not fit its type of geometry.");

    private static bool IsEmpty(JsonNode? list) =>
        list is null || (list is JsonArray items && items.All(item => item is not null && IsEmpty(item)));

    private IEnumerable<GeoPart> PartsOf(JsonNode? node, string where)
    {
        if (node is not JsonObject geometry)
            return [];
        if (geometry["geometries"] is JsonArray collection)
            return collection.SelectMany(member => PartsOf(member, where));

        var (isMulti, dimensions) = Math.DivRem(Names.IndexOf(new JsonSection(geometry, where).Text("type"), Types, where), 3);
        var coordinates = geometry["coordinates"];
        JsonNode?[] parts = isMulti == 1 && coordinates is not null ? [.. Items(coordinates, where)] : [coordinates];
        return parts.Where(part => !IsEmpty(part)).Select(part => new GeoPart(dimensions == 2, dimensions switch
        {
            0 => [[Place(part, where)]],
            1 => [Line(part, where)],
            _ => [.. Items(part, where).Where(ring => !IsEmpty(ring)).Select(ring => Line(ring, where))],
        }));
    }

    private Vec2[] Line(JsonNode? line, string where) => [.. Items(line, where).Select(place => Place(place, where))];

    private Vec2 Place(JsonNode? place, string where)
    {
        static double Number(JsonNode? node) =>
            node?.GetValueKind() == JsonValueKind.Number && node.AsValue().TryGetValue(out double number) ? number : double.NaN;
        var (mostX, mostY) = System is null ? (360, 90) : (1e9, 1e9);
        return Items(place, where) is [var x, var y, ..] && Math.Abs(Number(x)) <= mostX && Math.Abs(Number(y)) <= mostY
            ? new Vec2(Number(x), Number(y))
            : throw new InputException(
                $"{where}: {Names.Shortened(place!.ToJsonString())} is no longitude and latitude. Save the file in WGS 84 (EPSG:4326).");
    }
}
