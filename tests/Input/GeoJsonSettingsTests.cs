using System.Text;
using System.Text.Json.Nodes;
using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class GeoJsonSettingsTests : IDisposable
{
    private const string Small = "generate --terrain flat --diameter 700 --seed 4";
    private const string Header = """ "cityloom": { "version": "0.1.0", "settings": { "name": "Åby", "seed": 7 } } """;
    private const string Feature = """{ "type": "Feature", "properties": { "cityloom": 1 }, "geometry": null }""";

    private readonly Scratch scratch = new();

    public GeoJsonSettingsTests()
    {
        scratch.Write("model.json", $$"""{ "extends": "western-europe", {{KeyOrderTests.OwnUses}} }""");
        scratch.Write("Eras.json", Histories.OfOneEra("baroque").Replace("1899", "1815"));
        scratch.Write("copy.json", LandUseModel.Load("western-europe").Json);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--origin 4.9,52.4 --until roads")]
    [InlineData("--method agents --steps 6")]
    [InlineData("--method history --history ~/Eras.json --model ~/model.json")]
    public void A_geojson_makes_its_city_again_byte_for_byte(string options)
    {
        Succeed($"{Small} {options} -o ~/a.geojson");
        Succeed("generate --settings ~/a.geojson -o ~/b.geojson");
        Assert.Equal(File.ReadAllText(scratch["a.geojson"]), File.ReadAllText(scratch["b.geojson"]));
    }

    [Theory]
    [InlineData("--model ~/copy.json")]
    [InlineData("--method history --history ~/Eras.json --model ~/model.json")]
    public void It_needs_neither_its_model_nor_its_history_nor_the_order_of_its_keys(string options)
    {
        Succeed($"{Small} {options} -o ~/a.geojson");
        scratch.Write("sorted.geojson", KeyOrders.Sorted(File.ReadAllText(scratch["a.geojson"])));
        File.Delete(scratch["copy.json"]);
        scratch.Write("model.json", """{ "extends": "north-america" }""");
        scratch.Write("Eras.json", Histories.OfOneEra("sprawl"));

        Succeed("generate --settings ~/sorted.geojson -o ~/b.geojson");
        Succeed("batch --settings ~/sorted.geojson --seeds 4 --out ~/set");
        File.Delete(scratch["sorted.geojson"]);
        File.WriteAllBytes(scratch["c.geojson"], Cities.Make(CitySettings.Load(scratch["b.geojson"])).Bytes(GeoJsonFile.Write));
        Assert.All(["b.geojson", "set/city-4.geojson", "c.geojson"], name => Assert.Equal(Features("a.geojson"), Features(name)));
    }

    [Fact]
    public async Task The_viewer_opens_it_and_does_not_save_over_it()
    {
        Succeed($"{Small} --model ~/model.json -o ~/a.geojson");
        File.Delete(scratch["model.json"]);
        var session = new Session(new CitySettings(), Cities.Bundled);
        Assert.True(await session.Open(scratch["a.geojson"]));
        Assert.Null(session.Path);
        Assert.True(await session.Write(scratch["b.geojson"], GeoJsonFile.Write));
        Assert.Equal(Features("a.geojson"), Features("b.geojson"));
    }

    [Theory]
    [InlineData(true, 40_000_000, "utf-8")]
    [InlineData(false, 40_000_000, "utf-8")]
    [InlineData(false, 200_000, "utf-16")]
    public void The_file_may_have_any_size_and_its_settings_anywhere(bool areFirst, int letters, string encoding)
    {
        using (var file = new StreamWriter(scratch["a.json"], append: false, Encoding.GetEncoding(encoding)))
        {
            file.Write(areFirst ? $$"""{ {{Header}}, "features": [""" : """{ "features": [""");
            string line = $"{Feature},{new string(' ', 1000)}\n";
            for (int written = 0; written < letters; written += line.Length)
                file.Write(line);
            file.Write(areFirst ? "] }" : $"], {Header} }}");
        }
        Assert.Equal(new CitySettings { Name = "Åby", Seed = 7 }, CitySettings.Load(scratch["a.json"]));
    }

    [Fact]
    public void Another_version_is_noted_and_a_plug_in_that_it_names_is_never_loaded()
    {
        scratch.Write("a.geojson", $$"""{ {{Header.Replace("\"seed\"", "\"plugin\": \"Evil.dll\", \"seed\"")}} }""");
        var outcome = scratch.Cityloom($"{Small} --until terrain --settings ~/a.geojson -o ~/a.city");
        Assert.Equal(0, outcome.Status);
        Assert.Matches("Cityloom 0.1.0 wrote it.*\n.*Evil.dll, which is not loaded", outcome.Error);
        Assert.Empty(CitySettings.Load(scratch["a.geojson"]).Plugins);
    }

    [Theory]
    [InlineData($$"""{ "type": "FeatureCollection", "features": [{{Feature}}] }""", "has no member \"cityloom\"")]
    [InlineData("""{ "type": "Point", "coordinates": [1, 2] }""", "has no member \"cityloom\"")]
    [InlineData("""{ "cityloom": { "settings": { "se""", "line 1: the GeoJSON is malformed or cut short")]
    [InlineData("""{ "cityloom": 1 }""", "cityloom should be an object")]
    [InlineData("{ \"features\": [\n\n], \"cityloom\": { \"settings\": {\n\"highways\": 13 } } }",
        "line 4: cityloom.settings.highways: 13")]
    [InlineData("""{ "cityloom": { "settings": {}, "model": {} } }""", "cityloom.model.uses should be")]
    public void A_geojson_with_no_usable_settings_is_refused(string text, string expected)
    {
        var outcome = scratch.Cityloom("generate -o ~/a.city --settings", scratch.Write("a.geojson", text));
        Assert.Equal(2, outcome.Status);
        Assert.Contains(expected, outcome.Error);
    }

    private void Succeed(string command)
    {
        var outcome = scratch.Cityloom(command);
        Assert.True(outcome.Status == 0, outcome.Error);
    }

    private string Features(string name) => JsonNode.Parse(File.ReadAllText(scratch[name]))["features"].ToJsonString();
}
