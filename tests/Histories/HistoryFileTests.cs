using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cityloom.Render;
using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class HistoryFileTests : IDisposable
{
    private const string Generate = "generate --method history --diameter 800 --terrain flat";
    private const string Baroque = """{ "from": 1800, "era": "baroque", "area": 9 }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Baroque + """, { "from": 1700, "era": "medieval", "area": 9 }""", "periods.2.from: 1700 is not after 1800")]
    [InlineData(Baroque + """, { "from": 1800, "era": "medieval", "area": 9 }""", "periods.2.from: 1800 is not after 1800")]
    [InlineData("""{ "from": 1800, "era": "baroqe", "area": 9 }""", "periods.1.era: 'baroqe' is not known. Did you mean 'baroque'?")]
    [InlineData("""{ "from": 1950, "era": "baroque", "area": 9 }""", "last-year: 1900 is before")]
    [InlineData("""{ "from": 1800.5, "era": "baroque", "area": 9 }""", "periods.1.from should be a whole number")]
    [InlineData("""{ "from": 1800, "era": "baroque", "area": 0 }""", "periods: give")]
    [InlineData("""{ "form": 1800, "era": "baroque", "area": 9 }""", "periods.1: 'form' is not known")]
    [InlineData("", "periods should be a list of one or more")]
    [InlineData("7", "periods.1 should be an object")]
    public void A_faulty_period_is_named(string periods, string message) =>
        AssertRefused($$"""{ "periods": [{{periods}}], "last-year": 1900 }""", message);

    [Theory]
    [InlineData(""" "min-length": 200, "max-length": 100 """, "min-length: the pattern is impossible")]
    [InlineData(""" "lengths": [{ "at": 500 }] """, "lengths: the pattern is impossible: none is from 25 to 170 m")]
    [InlineData(""" "min-angle": 100 """, "min-angle: the pattern is impossible: 4 streets cannot meet 100 degrees apart")]
    [InlineData(""" "angles": [{ "at": 0, "spread": 10 }] """, "angles: the pattern is impossible: none leaves a road")]
    [InlineData(""" "angles": [{ "at": 90, "weight": 0 }] """, "angles: the pattern is impossible: none has a weight")]
    [InlineData(""" "proposals": ["snap"] """, "proposals: the pattern is impossible")]
    [InlineData(""" "degrees": { "2": 1 } """, "degrees: the pattern is impossible")]
    [InlineData(""" "lengths": [{ "at": 50 }], "length-by-angle": [{ "angle": 0, "at": 50 }] """, "lengths: the pattern is impossible")]
    [InlineData(""" "space": "wold" """, "space: 'wold' is not known. Did you mean 'world'?")]
    public void An_impossible_pattern_is_named(string changes, string message) =>
        AssertRefused(
            Histories.OfOneEra("medieval", more: $$""" "patterns": { "odd": { "extends": "lanes", {{changes}} } } """),
            $"patterns.odd.{message}");

    [Theory]
    [InlineData(""" "patterns": { "lane": 1 } """, "eras.only.patterns: 'lane' is not known")]
    [InlineData(""" "major-roads": { "bypass": 0 } """, "eras.only.major-roads should be names with weights")]
    [InlineData(""" "lots": { "residential": "igloo" } """, "eras.only.lots.residential: 'igloo' is not known")]
    [InlineData(""" "bypass-class": "local" """, "eras.only.bypass-class should be highway or arterial")]
    public void A_faulty_era_is_named(string changes, string message) => AssertRefused(Histories.OfOneEra("medieval", changes), message);

    [Theory]
    [InlineData("--history europian", "Did you mean 'european'?")]
    [InlineData("--history ~/none.json", "there is no such file")]
    [InlineData("--neighbours 2", "2 is outside 3 to 8")]
    [InlineData("--neighbours 0,90", "2 is outside 3 to 8")]
    [InlineData("--neighbours 0,90,355", "within 10 degrees")]
    [InlineData("--neighbours 0,90,400", "outside 0 to 360")]
    [InlineData("--neighbours north,90,180", "'north' is not a number")]
    [InlineData("--history.start 0", "outside 1 to 9999")]
    public void A_faulty_option_is_named(string option, string message)
    {
        var outcome = scratch.Cityloom($"{Generate} {option} -o ~/city.geojson");
        Assert.Equal((2, 0), (outcome.Status, scratch.Files.Length));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Every_extreme_pattern_ends_in_a_sound_city_or_is_refused()
    {
        (string Key, double[] Values)[] extremes =
        [
            ("sway", [0, 90]), ("extension", [1, 4]), ("snap-radius", [0, 200]), ("attempts", [1, 50]), ("through", [0, 1]),
            ("dead-ends", [0, 0.9]),
            ("min-angle", [20, 45, 90]), ("min-length", [10, 60]), ("max-length", [70, 1000]), ("street-distance", [12, 40, 500]),
            ("crossing-distance", [10, 500]), ("max-degree", [3, 4, 8]), ("bend", [0, 40]), ("quarter-reach", [100, 100_000]),
            ("collector-spacing", [50, 2000]),
        ];
        var (random, made) = (new SeededRandom(1, "extremes"), 0);
        for (int seed = 0; seed < 40; seed++)
        {
            string changes = string.Join(", ", extremes.Where(_ => random.Chance(0.5))
                .Select(one => FormattableString.Invariant($"\"{one.Key}\": {one.Values[random.Below(one.Values.Length)]}")));
            string json = Histories.OfOneEra(
                "baroque",
                $$""" "patterns": { "odd": 1 }, "traffic": {{1000 * (seed % 2)}} """,
                $$""" "patterns": { "odd": { "extends": "{{new[] { "lanes", "new-town", "estate" }[seed % 3]}}", {{changes}} } } """);
            try
            {
                var city = Histories.Start(Histories.Settings(seed, 800, CitySettings.BuiltInTerrains[seed % 8]), json).Run();

                // A hamlet from which no street can grow may be all park.
                Assert.DoesNotContain(Soundness.Faults(city), fault => !fault.StartsWith("no building", StringComparison.Ordinal));
                made++;
            }
            catch (InputException error)
            {
                Assert.Contains("impossible", error.Message);
            }
        }

        Assert.InRange(made, 30, 40);
    }

    [Theory]
    [InlineData("european")]
    [InlineData("american")]
    public void A_history_that_is_shown_and_passed_back_makes_the_same_city(string name)
    {
        Assert.Contains(name, scratch.Cityloom("histories").Out);
        scratch.Write("mine.json", scratch.Cityloom($"histories show {name}").Out);
        JsonNode Made(string history)
        {
            Assert.Equal(0, scratch.Cityloom($"{Generate} --history {history} -o ~/city.geojson").Status);
            return JsonNode.Parse(File.ReadAllText(scratch["city.geojson"]));
        }

        var (builtIn, edited) = (Made(name), Made("~/mine.json"));
        Assert.True(JsonNode.DeepEquals(builtIn["features"], edited["features"]));
        Assert.Equal(name, (string)edited["cityloom"]["histories"][scratch["mine.json"]]["name"]);
        var properties = edited["features"].AsArray().Select(feature => feature["properties"]).ToLookup(one => (string)one["layer"]);
        Assert.All(
            properties["block"],
            block => Assert.True((int)block["year"] is >= 1200 and <= 2020 && block["final"] is not null && block["use"] is not null));
        Assert.Contains(
            properties["road"], road => (string)road["major"] == "regional" && (int)road["traffic"] > 0 && (int)road["capacity"] >= 1400);
    }

    [Fact]
    public async Task A_saved_city_grows_on_and_is_stepped_through_without_its_history_file()
    {
        scratch.Write("mine.json", Histories.OfOneEra("baroque"));
        Assert.Equal(0, scratch.Cityloom($"{Generate} --history ~/mine.json --steps 31 -o ~/a.city").Status);
        scratch.Write("mine.json", Histories.OfOneEra("medieval"));
        Assert.Contains(
            "an earlier version of this file", scratch.Cityloom("grow ~/a.city --with history --steps 5 --history ~/mine.json").Error);
        Assert.Contains("has its regional roads already", scratch.Cityloom("grow ~/a.city --with history --steps 5 --neighbours 4").Error);
        File.Delete(scratch["mine.json"]);
        Assert.Contains("year 1849", scratch.Cityloom("grow ~/a.city --with history --steps 20 -o ~/b.city").Out);
        Assert.Contains("year 1854", scratch.Cityloom("grow ~/b.city --with history --steps 5 --history american -o ~/c.city").Out);

        var session = new Session(new CitySettings(), Cities.Bundled);
        session.Noticed += notice => Assert.False(notice.IsError, notice.Text);
        await session.Open(scratch["b.city"]);
        await session.Seek(11);
        Assert.Equal(1809, session.Shown.Year);
    }

    [Fact]
    public void A_batch_varies_histories_and_refuses_a_folder_once_one_has_changed()
    {
        string mine = scratch.Write("mine.json", Histories.OfOneEra("baroque"));
        string batch = $"batch --method history --diameter 500 --seeds 1..2 --out ~/out --vary history=european,{mine}";
        Assert.Equal(0, scratch.Cityloom(batch).Status);
        Assert.Equal(4, Directory.GetFiles(scratch["out"], "*.geojson").Length);
        scratch.Write("mine.json", Histories.OfOneEra("medieval"));
        Assert.Contains("mine.json", scratch.Cityloom(batch).Error);
    }

    [Fact]
    public void Themes_draw_every_major_road_by_kind_and_by_load()
    {
        var city = Cities.Make(Histories.Settings(diameter: 3000));
        foreach (var theme in new[] { MapTheme.Traffic, MapTheme.MajorRoads })
        {
            var strokes = CityMap.Of(city, theme: Names.Of(theme))
                .Scene.Layers.Single(layer => layer.Name == "major-roads").Marks.Cast<Stroke>().ToList();
            Assert.Equal(city.MajorRoads().Count, strokes.Sum(stroke => stroke.Lines.Length));
            Assert.InRange(strokes.DistinctBy(stroke => stroke.Colour).Count(), 3, 5);
        }

        Assert.DoesNotContain(CityMap.Of(city).Scene.Layers, layer => layer.Name == "major-roads");
    }

    private void AssertRefused(string json, string message)
    {
        var outcome = scratch.Cityloom($"{Generate} -o ~/city.geojson --history", scratch.Write("mine.json", json));
        Assert.Equal(2, outcome.Status);
        Assert.Matches($@"mine\.json(, line \d+)?: {Regex.Escape(message)}", outcome.Error);
    }
}
