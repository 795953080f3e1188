using System.Text.Json.Nodes;

namespace Cityloom.Tests;

/// <summary>The published JSON Schemas. In a path, a star stands for any name and a hash for any item of a list.</summary>
internal static class Schemas
{
    public static string Text(string kind) => File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Manual", $"{kind}.schema.json"));

    public static IEnumerable<(string[] Path, double Least, double Most)> Numbers(string kind) =>
        from node in Nodes(kind)
        where node.Schema["minimum"] is not null && node.Path[^1] != "#"
        select (node.Path, (double)node.Schema["minimum"], (double)node.Schema["maximum"]);

    public static IEnumerable<(string[] Path, JsonObject Schema)> Nodes(string kind)
    {
        var root = JsonNode.Parse(Text(kind));
        IEnumerable<(string[], JsonObject)> Walk(string[] path, JsonNode node) => node is not JsonObject schema ? []
            : schema["$ref"] is { } link ? Walk(path, root["definitions"][((string)link).Split('/')[^1]])
            :
            [
                (path, schema),
                .. (schema["properties"]?.AsObject() ?? []).SelectMany(one => Walk([.. path, one.Key], one.Value)),
                .. Walk([.. path, "*"], schema["additionalProperties"]),
                .. Walk([.. path, "#"], schema["items"]),
            ];
        return Walk([], root);
    }
}
