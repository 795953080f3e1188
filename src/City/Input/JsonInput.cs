using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Reads JSON as people write it: with comments, trailing commas, a byte-order mark and keys in any letter case.</summary>
internal static class JsonInput
{
    public const int MostBytes = 32 << 20;
    public const int MostDepth = 64;

    private static readonly JsonDocumentOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = MostDepth };

    public static JsonSection Load(string path) => Parse(TextInput.Load(path, MostBytes), path);

    /// <summary>One of the models or histories that are embedded in the library.</summary>
    public static JsonSection Embedded(string name)
    {
        using var file = typeof(JsonInput).Assembly.GetManifestResourceStream($"{name}.json")!;
        using var document = JsonDocument.Parse(file, Lenient);
        return new JsonSection(Copy(document.RootElement.Clone())!.AsObject(), name);
    }

    /// <summary>The object in a text, with its keys in lower case.</summary>
    public static JsonSection Parse(string text, string name)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF'));
        try
        {
            var source = JsonSource.Scan(name, bytes, Lenient);
            return Copy(JsonElement.Parse(bytes, Lenient)) is JsonObject members
                ? new JsonSection(members, source)
                : throw new InputException($"{name}: expected a JSON object, which starts with '{{'.");
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            throw new InputException($"{name}, line {error.LineNumber + 1}: the JSON is malformed or cut short. {cause}", error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{name}: a text in the JSON is malformed. {error.Message}", error);
        }
    }

    public static string KeyOf(string typed) => typed.Trim().ToLowerInvariant();

    private static JsonNode? Copy(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.String => element.GetString(),
        JsonValueKind.Array => new JsonArray([.. element.EnumerateArray().Select(Copy)]),
        JsonValueKind.Object => new JsonObject(
            element.EnumerateObject().Where(member => KeyOf(member.Name) != JsonSource.SchemaKey)
                .Select(member => KeyValuePair.Create(KeyOf(member.Name), Copy(member.Value)))),
        _ => JsonValue.Create(element),
    };
}
