using System.Text.Json.Nodes;

namespace Cityloom.Cli;

/// <summary>Measures as `stats` and `compare` print them for scripts: by key, with one more decimal than a table has.</summary>
internal static class MeasureJson
{
    public static JsonObject Of(IEnumerable<Measure> measures) => Of(measures.Select(measure => (measure, measure.Value)));

    /// <summary>Other values under the measures' keys, such as differences.</summary>
    public static JsonObject Of(IEnumerable<(Measure Measure, double? Value)> rows) => new(rows.Select(row => KeyValuePair.Create(
        row.Measure.Key, (JsonNode?)(row.Value is { } value ? Math.Round(value, row.Measure.Decimals + 1) + 0 : null))));
}
