using System.Text.Json;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Knows the file and the line of each key, by its path: uses.docks.colour, or periods.2.era in a list.</summary>
/// <param name="Name">The file.</param>
internal sealed record JsonSource(string Name)
{
    /// <summary>It tells an editor where the schema is, and Cityloom nothing.</summary>
    public const string SchemaKey = "$schema";

    private readonly Dictionary<string, int> lines = [];

    /// <summary>The file that this one extends, in which the keys stand that this one lacks.</summary>
    public JsonSource? Base { get; init; }

    /// <summary>Notes the lines, and refuses a key that stands twice.</summary>
    public static JsonSource Scan(string name, byte[] json, JsonDocumentOptions options)
    {
        var source = new JsonSource(name);
        int line = 1;
        int counted = 0;
        void Note(string path, long offset)
        {
            line += json.AsSpan(counted..(int)offset).Count((byte)'\n');
            counted = (int)offset;
            source.lines[path] = line;
        }

        void Walk(ref Utf8JsonReader reader, string path)
        {
            var keys = reader.TokenType == JsonTokenType.StartObject ? new HashSet<string>() : null;
            for (int place = 1; reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray); place++)
            {
                string? key = keys is null ? null : JsonInput.KeyOf(reader.GetString()!);
                if (key is not null || reader.TokenType == JsonTokenType.StartObject)
                    Note(path + (key ??= Invariant($"{place}")), reader.TokenStartIndex);
                if (keys?.Add(key!) == false)
                    throw new InputException(Invariant($"{name}, line {line}: the key '{key}' stands twice in one object. Remove one."));
                if ((keys is null || reader.Read()) && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                    Walk(ref reader, key is null ? path : $"{path}{key}.");
            }
        }

        var whole = new Utf8JsonReader(
            json, new() { CommentHandling = options.CommentHandling, AllowTrailingCommas = true, MaxDepth = options.MaxDepth });
        if (whole.Read() && whole.TokenType == JsonTokenType.StartObject)
            Walk(ref whole, "");
        return source;
    }

    /// <summary>The file and line of a key, or of the nearest object around one that is missing.</summary>
    public string At(string path)
    {
        for (; path != ""; path = path[..Math.Max(0, path.LastIndexOf('.'))])
        {
            for (var file = this; file is not null; file = file.Base)
            {
                if (file.lines.TryGetValue(path, out int line))
                    return Invariant($"{file.Name}, line {line}");
            }
        }
        return Name;
    }
}
