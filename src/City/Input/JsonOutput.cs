using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

internal static class JsonOutput
{
    /// <summary>For JSON that users go on to edit: indented, with letters of any script as they are.</summary>
    public static JsonSerializerOptions Readable { get; } =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
