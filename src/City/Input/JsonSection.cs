using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>One object in a user's JSON file, whose errors name the file and the key.</summary>
internal sealed class JsonSection(JsonObject members, string source, string path = "")
{
    public IEnumerable<string> Keys => members.Select(member => member.Key);

    public bool Has(string key) => members[key] is not null;

    /// <summary>The file and the way to a key, to begin an error with.</summary>
    public string Where(string key) => $"{source}: {path}{key}";

    /// <summary>Refuses every key but these.</summary>
    public JsonSection Allowing(params string[] known)
    {
        foreach (string key in Keys)
            Names.IndexOf(key, known, path == "" ? source : $"{source}: {path.TrimEnd('.')}");
        return this;
    }

    public JsonSection Section(string key) =>
        new(members[key] as JsonObject ?? throw Expected(key, "an object in braces"), source, $"{path}{key}.");

    public JsonSection SectionOrEmpty(string key) => Has(key) ? Section(key) : new JsonSection([], source, $"{path}{key}.");

    public string Text(string key) => AsText(members[key]) ?? throw Expected(key, "a text in quotes");

    public string[] Texts(string key) =>
        [.. (members[key] as JsonArray ?? throw Expected(key, "a list in brackets"))
            .Select(item => AsText(item) ?? throw Expected(key, "a list of texts"))];

    public double Number(string key, double least, double most) =>
        members[key] is JsonValue value && value.TryGetValue(out double number) && number >= least && number <= most
            ? number
            : throw Expected(key, FormattableString.Invariant($"a number from {least} to {most}"));

    public InputException Expected(string key, string what) =>
        new($"{Where(key)} should be {what}, but is {members[key]?.ToJsonString() ?? "missing"}.");

    private static string? AsText(JsonNode? node) => node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;
}
