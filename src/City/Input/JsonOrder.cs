using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Puts the keys of a user's JSON in one order, so that the order in which they were written has no effect.</summary>
internal static class JsonOrder
{
    /// <summary>A copy in which each object has first the keys of the example at the same place, and then its others by name.</summary>
    public static JsonObject Sorted(JsonObject json, JsonObject? example = null)
    {
        var usual = example?.Select(member => member.Key) ?? [];
        var keys = usual.Concat(json.Select(member => member.Key).Order(StringComparer.Ordinal));
        return Arranged(json, keys, (key, value) => SortedNode(value, example?[key]));
    }

    /// <summary>A copy with some keys first, in the order given, and then the others as they were.</summary>
    public static JsonObject Arranged(JsonObject json, IEnumerable<string> first) =>
        Arranged(json, first, (_, value) => value?.DeepClone());

    private static JsonObject Arranged(JsonObject json, IEnumerable<string> first, Func<string, JsonNode?, JsonNode?> copy)
    {
        var keys = first.Where(json.ContainsKey).Union(json.Select(member => member.Key));
        return new JsonObject(keys.Select(key => KeyValuePair.Create(key, copy(key, json[key]))));
    }

    private static JsonNode? SortedNode(JsonNode? node, JsonNode? example) => node switch
    {
        JsonObject members => Sorted(members, example as JsonObject),
        JsonArray items => new JsonArray([.. items.Select(item => SortedNode(item, example: null))]),
        _ => node?.DeepClone(),
    };
}
