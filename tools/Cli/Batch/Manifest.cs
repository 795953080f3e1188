using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using static Cityloom.City.CsvText;

namespace Cityloom.Cli;

/// <summary>Writes manifest.csv: a row for each city in a batch's folder.</summary>
internal static class Manifest
{
    public static void Write(BatchPlan plan, Ledger ledger, Stream stream)
    {
        string[] settings =
        [
            .. Setting.All.Select(setting => setting.Name).Except(["seed", "name", "core"]),
            .. plan.Variants[0].Settings.Options.Entries.Select(option => option.Name),
        ];
        string[] extensions = Array.ConvertAll(plan.Files, file => file.Extension);
        string[] figures = [.. CityRecord.FigureColumns.Select(column => column.Name)];
        string[] reported = [.. ledger.Figures.Except(figures)];
        static string Column(string name) => name.Replace('-', '_').Replace(".png", "_mask", StringComparison.Ordinal);

        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        void Row(IEnumerable<string> cells) => text.Write(string.Join(',', cells) + "\n");
        Row([
            "seed", "status", "name", "core",
            .. settings.Select(name => figures.Contains(name) || reported.Contains(name) ? $"{name}_setting" : Column(name)),
            .. figures, "milliseconds", "version", "error",
            .. extensions.Select(Column).SelectMany(format => new[] { $"{format}_file", $"{format}_bytes", $"{format}_sha256" }),
            "notes", .. reported.Select(Text),
        ]);

        string[][] settingCells = [.. plan.Variants.Select(variant => SettingsJson.Write(variant.Settings))
            .Select(json => Array.ConvertAll(settings, name => Cell(json[name])))];
        foreach (var record in ledger.Records())
        {
            string[] FileCells(string extension) => record.Files.TryGetValue(extension, out var file)
                ? [Text($"{plan.NameOf(record.Key)}.{extension}"), Number(file.Bytes), Text(file.Sha256)]
                : ["", "", ""];
            string FigureCell(string name) => record.Figures.TryGetValue(name, out double figure) ? Number(figure) : "";
            Row([
                Number(record.Seed), record.Error is null ? "ok" : "failed", Text(record.Name), Text(record.Core),
                .. settingCells[record.Variant],
                .. figures.Select(FigureCell),
                Number(record.Milliseconds), Text(record.Version), Text(record.Error), .. extensions.SelectMany(FileCells),
                Text(string.Join(" | ", record.Notes ?? [])), .. reported.Select(FigureCell),
            ]);
        }
    }

    private static string Number(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    private static string Cell(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "",
        JsonValueKind.Number => value.ToJsonString(),
        _ => Text(SettingsJson.AsTyped(value, "")),
    };
}
