using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Sorts a user's history, so that each era and each pattern stands after the one that it extends.</summary>
/// <remarks>The text that a saved city holds is never sorted again, so it means what it did when the city was made.</remarks>
internal static class HistoryOrder
{
    /// <summary>The keys under which a history has entries that may extend one another.</summary>
    public static IReadOnlyList<string> Kinds { get; } = ["eras", "patterns"];

    public static JsonSection Sorted(JsonSection history)
    {
        var sorted = JsonOrder.Sorted(history.Members);
        var builtIn = JsonInput.Embedded("eras");
        foreach (string kind in Kinds)
        {
            if (sorted[kind] is JsonObject entries)
                sorted[kind] = JsonOrder.Arranged(entries, ParentsFirst(entries, builtIn.Section(kind)));
        }
        return new JsonSection(sorted, history.Source);
    }

    /// <summary>Built-in names are followed first, so that a chain which comes back to one ends at the built-in entry.</summary>
    private static List<string> ParentsFirst(JsonObject entries, JsonSection builtIn)
    {
        var order = new List<string>();
        var seen = new HashSet<string>();
        foreach (string start in builtIn.Keys.Concat(entries.Select(entry => entry.Key)))
        {
            var chain = new Stack<string>();
            for (string? name = start; name is not null && entries.ContainsKey(name) && seen.Add(name); name = ParentOf(entries[name]))
                chain.Push(name);
            order.AddRange(chain);
        }
        return order;
    }

    private static string? ParentOf(JsonNode? entry) =>
        (entry as JsonObject)?["extends"] is JsonValue parent ? JsonInput.KeyOf(parent.ToString()) : null;
}
