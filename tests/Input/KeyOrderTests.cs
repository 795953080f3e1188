using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public sealed class KeyOrderTests : IDisposable
{
    public const string OwnUses = """
        "uses": {
          "zoo": { "label": "Zoo", "category": "green", "colour": "#336699" },
          "docks": { "label": "Docks", "category": "transport", "colour": "#996633" }
        },
        "shares": { "zoo": 40, "docks": 30 }
        """;

    private const string Small = "--terrain flat --diameter 800";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_built_in_model_makes_its_city_with_its_keys_in_any_order()
    {
        var settings = new CitySettings { Terrain = "flat", Diameter = 1200, Model = "north-america", Until = "placement" };
        byte[] usual = Cities.Make(settings).Bytes(TraceFile.Write);
        Assert.All(KeyOrders.Of(LandUseModel.Load("north-america").Json), json =>
            Assert.Equal(usual, new Simulation(settings, model: LandUseModel.Parse(json)).Run().Bytes(TraceFile.Write)));
    }

    [Fact]
    public void A_models_own_uses_may_stand_in_any_order() =>
        AssertOneCity("--model", $$"""{ "extends": "western-europe", {{OwnUses}} }""");

    [Fact]
    public void The_uses_that_a_plug_in_adds_may_stand_in_any_order() => Assert.Single(
        KeyOrders.Of($$"""{ {{OwnUses}} }""")
            .Select(changes => string.Join(' ', ModelFiles.Amend(LandUseModel.Load("western-europe"), changes).Uses))
            .Distinct());

    [Fact]
    public void A_history_may_extend_its_own_eras_in_any_order() => AssertOneCity("--method history --history", """
        {
          "periods": [{ "from": 1800, "era": "late", "area": 50 }, { "from": 1810, "era": "early", "area": 50 }], "last-year": 1820,
          "eras": {
            "middle": { "extends": "medieval", "traffic": 30 },
            "medieval": { "extends": "middle", "patterns": { "wide": 1 } },
            "baroque": { "extends": "baroque", "patterns": { "lanes": 1 } },
            "late": { "extends": "medieval" },
            "early": { "extends": "baroque" }
          },
          "patterns": { "wider": { "extends": "new-town", "sway": 9 }, "wide": { "extends": "wider" } }
        }
        """);

    [Fact]
    public void Eras_that_extend_one_another_in_a_circle_are_refused()
    {
        scratch.Write("h.json", Histories.OfOneEra("other", """ "traffic": 1 }, "other": { "extends": "only" """));
        Assert.Contains("leads back to this one", scratch.Cityloom("generate --method history --history ~/h.json -o ~/a.city").Error);
    }

    [Fact]
    public void Settings_and_their_pins_may_stand_in_any_order() => AssertOneCity("--diameter 1300 --until districts --settings", """
        {
          "method": "planned", "highways": 0, "seed": 2, "arterials": "checker",
          "pins": { "1": { "residential": 70, "commercial": 20, "green": 10 }, "0": { "residential": 50, "commercial": 35, "green": 15 } }
        }
        """);

    [Fact]
    public void Two_names_of_one_setting_with_different_values_are_refused() => Assert.All(
        KeyOrders.Of("""{ "history": "american", "history.eras": "european" }"""),
        json => Assert.Contains(
            "Remove one", Assert.Throws<InputException>(() => CitySettings.Load(scratch.Write("s.json", json))).Message));

    [Fact]
    public void A_city_grows_on_by_its_history_after_the_files_keys_are_sorted()
    {
        string saved = Path.Join(AppContext.BaseDirectory, "Formats", "Saved");
        var city = CityFile.Load(Path.Join(saved, "format-1-history.city"));
        var kept = city.World.All<HistoryText>().Single();
        string path = scratch.Write("h.json", KeyOrders.Sorted(kept.Json));
        city.World.Set(city.World.Having<HistoryText>().Single(), kept with { Path = path });
        HistoryFiles.Keep(city, new GrowthRun("history", 1) { Options = GrowthOptions.None.With("history.eras", path) });
        Assert.Equal(kept.Json, city.World.All<HistoryText>().Single().Json);
    }

    [Fact]
    public void A_resumed_batch_numbers_its_masks_as_its_folder_lists_the_uses()
    {
        const string Batch = $"batch {Small} --format masks --mask-size 32";
        scratch.Cityloom($"{Batch} --seeds 1..2 --out ~/new");
        scratch.Cityloom($"{Batch} --seeds 1 --out ~/old");
        var key = JsonNode.Parse(File.ReadAllText(scratch["old/masks.json"]));
        string[] usual = [.. key["use"]["western-europe"].AsArray().GetValues<string>()];
        string[] listed = [.. usual[..2], .. usual[2..].Reverse()];
        key["use"]["western-europe"] = JsonOutput.List(listed);
        scratch.Write("old/masks.json", key.ToJsonString());
        scratch.Cityloom($"{Batch} --seeds 1..2 --out ~/old");

        IEnumerable<string> Uses(string folder, string[] names)
        {
            using var file = File.OpenRead(scratch[$"{folder}/city-2.use.png"]);
            var png = new Hjg.Pngcs.PngReader(file);
            return [.. Enumerable.Range(0, 32).SelectMany(row => png.ReadRowInt(row).Scanline[..32]).Select(value => names[value])];
        }
        Assert.Equal(Uses("new", usual), Uses("old", listed));
    }

    private void AssertOneCity(string option, string json) => Assert.Single(KeyOrders.Of(json).Select(text =>
    {
        string size = option.Contains("--diameter") ? "--terrain flat" : Small;
        var outcome = scratch.Cityloom($"generate {size} -o ~/a.geojson {option}", scratch.Write("given.json", text));
        Assert.True(outcome.Status == 0, outcome.Error);
        return File.ReadAllText(scratch["a.geojson"]);
    }).Distinct());
}
