using System.Text.Json.Nodes;

namespace Cityloom.Tests;

/// <summary>The same JSON as other programs write it.</summary>
internal static class KeyOrders
{
    /// <summary>As it is, sorted, reversed and shuffled.</summary>
    public static string[] Of(string json)
    {
        var random = new SeededRandom(1, "keys");
        return
        [
            json,
            Sorted(json),
            Reordered(JsonNode.Parse(json), keys => keys.Reverse()).ToJsonString(),
            Reordered(JsonNode.Parse(json), keys => keys.OrderBy(_ => random.NextDouble())).ToJsonString(),
        ];
    }

    public static string Sorted(string json) => Reordered(JsonNode.Parse(json), keys => keys.Order(StringComparer.Ordinal)).ToJsonString();

    private static JsonNode Reordered(JsonNode node, Func<IEnumerable<string>, IEnumerable<string>> order) => node switch
    {
        JsonObject members => new JsonObject(
            order(members.Select(member => member.Key)).Select(key => KeyValuePair.Create(key, Reordered(members[key], order)))),
        JsonArray items => new JsonArray([.. items.Select(item => Reordered(item, order))]),
        _ => node?.DeepClone(),
    };
}
