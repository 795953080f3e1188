using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Cityloom.Render;
using SkiaSharp;

namespace Cityloom.Tests;

/// <summary>Files and options as people save and type them.</summary>
public sealed class AsSavedTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--settings", """{ "terrain": "hills", "core": "feudal", "model": "north-america" }""")]
    [InlineData("--model", """{ "extends": "sectors", "core": "feudal", "shares": { "market": 9 } }""")]
    [InlineData("--method history --history", """{ "periods": [{ "from": 1800, "era": "baroque", "area": 100 }], "last-year": 1820 }""")]
    public void However_a_file_is_saved_it_gives_the_same_city(string option, string clean)
    {
        string commented = "/* Mine */" + Regex.Replace(clean, @"\s([}\]])", ",\n$1").Replace(", ", ", // a note\n");
        byte[][] saved =
        [
            Encoding.UTF8.GetBytes(clean),
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(commented.ReplaceLineEndings("\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(clean.ToUpperInvariant())],
            Encoding.BigEndianUnicode.GetBytes(clean.Insert(1, """ "$schema": "./mine.schema.json", """)),
        ];
        string path = Path.Join(Directory.CreateDirectory(scratch["Mes données 都市"]).FullName, "my file.JSON");

        var cities = saved.Select(bytes =>
        {
            File.WriteAllBytes(path, bytes);
            Assert.Equal("", scratch.Cityloom($"generate --diameter 900 -o ~/a.GeoJSON {option}", path).Error);
            return string.Concat(File.ReadLines(scratch["a.GeoJSON"]).Skip(1));
        });

        Assert.Single(cities.Distinct());
    }

    [Fact]
    public void A_whole_number_may_be_written_as_a_script_writes_it()
    {
        var settings = CitySettings.Load(scratch.Write("a.json", """{ "seed": 9e3, "highways": 4.0 }"""));
        Assert.Equal((9000, 4), (settings.Seed, settings.Highways));
    }

    [Theory]
    [InlineData("--settings", "{\n\"seed\": 1,\n\"diamter\": 900 }", "a.json, line 3: 'diamter' is not known. Did you mean 'diameter'?")]
    [InlineData("--settings", "{\n\"terrain\": \"rivr\" }", "a.json, line 2: terrain: 'rivr' is not known. Did you mean 'river'?")]
    [InlineData("--settings", "{\n\n\"method\": \"agent\" }", "a.json, line 3: method: 'agent' is not known. Did you mean 'agents'?")]
    [InlineData(
        "--settings", "{\n\"agents.fil\": 0.2 }", "a.json, line 2: agents.fil: 'agents.fil' is not known. Did you mean 'agents.fill'?")]
    [InlineData("--settings", "{\n\"city-diameter-m\": 900 }", "line 2: 'city-diameter-m' is not known. The nearest is 'core-diameter'.")]
    [InlineData("--settings", "{ \"seed\": 1,\n\"Seed\": 2 }", "a.json, line 2: the key 'seed' stands twice")]
    [InlineData(
        "--settings", "{\n\"diameter\": 6 }", "a.json, line 2: diameter: 6 m is outside 200 m to 60 km. For kilometres, write 6km.")]
    [InlineData("--settings", "{\n\"diameter\": \"6,5km\" }", "line 2: diameter: '6,5km' is not a length, with a point for decimals")]
    [InlineData(
        "--model", "{ \"extends\": \"sectors\",\n\"roads\": {\n\"pavment\": 2 } }", "a.json, line 3: roads: 'pavment' is not known. Did")]
    [InlineData(
        "--model", "{ \"extends\": \"sectors\",\n\"fabric\": { \"green\": {\n\"streets\": \"prak\" } } }", "line 3: fabric.green.streets")]
    [InlineData("--model", "{\n\"extends\": \"sector\" }", "a.json, line 2: extends: 'sector' is not known. Did you mean 'sectors'?")]
    [InlineData("--model", "{\n\"extends\": \"a.json\" }", "in a circle")]
    [InlineData("--model", "{\n\"extends\": \"base.json\" }", "base.json, line 4: weights: 'rivers' is not known. Did you mean 'river'?")]
    [InlineData(
        "--method history --history",
        "{ \"last-year\": 9, \"periods\": [\n{ \"from\": 1, \"area\": 1,\n\"era\": \"barock\" }] }",
        "a.json, line 3: periods.1.era: 'barock' is not known. The nearest is 'baroque'.")]
    public void An_error_gives_the_file_the_line_and_the_nearest_name(string option, string json, string expected)
    {
        scratch.Write("base.json", "{\n\"extends\": \"sectors\",\n\n\"weights\": { \"rivers\": 1 } }");

        var outcome = scratch.Cityloom($"generate -o ~/a.city {option}", scratch.Write("a.json", json));

        Assert.Contains(expected, outcome.Error);
        Assert.Equal(2, outcome.Status);
    }

    [Theory]
    [InlineData("Besançon Łódź")]
    [InlineData("Besanc\u0327on")]
    [InlineData("Київ Αθήνα")]
    [InlineData("京都 القاهرة")]
    public void Every_letter_of_a_name_leaves_ink_and_stays_text_in_an_svg(string name)
    {
        var style = new TextStyle(30, default);
        using var font = Lettering.FontFor(style);

        Assert.All(
            Lettering.Printable(name).Replace(" ", ""), letter => Assert.False(font.GetTextPath($"{letter}", SKPoint.Empty).IsEmpty));
        scratch.Cityloom("generate --diameter 300 -o ~/a.svg --name", name);
        Assert.Contains(name.Normalize(), XDocument.Load(scratch["a.svg"]).Root.Value);
    }
}
