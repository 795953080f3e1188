using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Reads JSON as people write it: with comments, trailing commas, a byte-order mark and keys in any letter case.</summary>
internal static class JsonInput
{
    private static readonly JsonDocumentOptions Lenient = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    public static JsonObject Load(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path), new UTF8Encoding(true, throwOnInvalidBytes: true));
        try
        {
            return Parse(reader.ReadToEnd(), path);
        }
        catch (DecoderFallbackException error)
        {
            throw new InputException($"{path}: the text is not UTF-8. Save the file as UTF-8.", error);
        }
    }

    /// <summary>One of the models or histories that are embedded in the library.</summary>
    public static JsonObject Embedded(string name)
    {
        using var reader = new StreamReader(typeof(JsonInput).Assembly.GetManifestResourceStream($"{name}.json")!);
        return Parse(reader.ReadToEnd(), name);
    }

    /// <summary>The object in a text, with its keys in lower case.</summary>
    public static JsonObject Parse(string text, string source)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            return Copy(document.RootElement, source) as JsonObject
                ?? throw new InputException($"{source}: expected a JSON object, which starts with '{{'.");
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            throw new InputException($"{source}, line {error.LineNumber + 1}: the JSON is malformed or cut short. {cause}", error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{source}: a text in the JSON is malformed. {error.Message}", error);
        }
    }

    private static JsonNode? Copy(JsonElement element, string source)
    {
        if (element.ValueKind == JsonValueKind.String)
            return element.GetString();
        if (element.ValueKind == JsonValueKind.Array)
            return new JsonArray([.. element.EnumerateArray().Select(item => Copy(item, source))]);
        if (element.ValueKind != JsonValueKind.Object)
            return JsonValue.Create(element.Clone());

        var copy = new JsonObject();
        foreach (var member in element.EnumerateObject())
        {
            if (!copy.TryAdd(member.Name.Trim().ToLowerInvariant(), Copy(member.Value, source)))
                throw new InputException($"{source}: the key '{member.Name}' stands twice in one object. Remove one.");
        }
        return copy;
    }
}
