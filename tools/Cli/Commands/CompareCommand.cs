using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Cityloom.Formats;

namespace Cityloom.Cli;

internal static class CompareCommand
{
    private const string Summary =
        "Set two saved cities of any methods side by side: shares, mix, density gradient, streets and distances.";

    public static Command Create(Terminal terminal)
    {
        Argument<string> first = new("A.city") { Description = "A saved city." }, second = new("B.city") { Description = "Another." };
        var asJson = new Option<bool>("--json") { Description = "Print JSON, for scripts." };
        var command = new Command("compare", Summary) { first, second, asJson };
        command.SetAction(parsed =>
        {
            string[] paths = [parsed.GetRequiredValue(first), parsed.GetRequiredValue(second)];
            CityLayout one = CityFile.Load(paths[0]), other = CityFile.Load(paths[1]);
            var rows = new CityMeasures(one).All.Zip(new CityMeasures(other).All).ToList();
            if (parsed.GetValue(asJson))
                terminal.Out.WriteLine(ToJson(paths, rows).ToJsonString(new() { WriteIndented = true }));
            else
                Print(paths, rows, terminal.Out);
        });
        return command;
    }

    private static void Print(string[] paths, List<(Measure A, Measure B)> rows, TextWriter text)
    {
        text.WriteLine($"A: {paths[0]}");
        text.WriteLine($"B: {paths[1]}");
        text.WriteLine();
        text.WriteLine($"{"",-35}{"A",11}{"B",11}{"B - A",11}");
        foreach (var (a, b) in rows.Where(row => (row.A.Value ?? 0) != 0 || (row.B.Value ?? 0) != 0))
        {
            string digits = "0." + new string('0', a.Decimals);
            string change = (b.Value - a.Value)?.ToString($"+{digits};-{digits};0", CultureInfo.InvariantCulture) ?? "-";
            text.WriteLine($"{a.Label,-35}{a.Text,11}{b.Text,11}{change,11}");
        }
    }

    private static JsonObject ToJson(string[] paths, List<(Measure A, Measure B)> rows) => new()
    {
        ["files"] = new JsonArray(paths[0], paths[1]),
        ["a"] = MeasureJson.Of(rows.Select(row => row.A)),
        ["b"] = MeasureJson.Of(rows.Select(row => row.B)),
        ["difference"] = MeasureJson.Of(rows.Select(row => (row.A, row.B.Value - row.A.Value))),
    };
}
