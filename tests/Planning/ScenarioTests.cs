using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class ScenarioTests : IDisposable
{
    private const string Generate = "generate --method planned --terrain flat --diameter 2km";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--shares residential=60,commercial=15,green=5", "add up to 80", @"proportions, (\S+) would", "--shares")]
    [InlineData("--shares residential=88,commercial=10,green=2", "green is 2%, but every district must have at least 5%",
        @"\. (\S+) would fit", "--shares")]
    [InlineData(
        "--shares industrial=95,commercial=5 --population 0", "industrial is 95%", @"\. (\S+) would fit", "--population 0 --shares")]
    [InlineData("--population 900000", "and not 900,000", @"--population (\d+)", "--population")]
    [InlineData("--population 200000", "and not 200,000", @"--diameter ([\d.]+km)", "--population 200000 --diameter")]
    public void A_plan_that_cannot_be_met_gets_its_figures_and_a_remedy_that_works(
        string options, string cause, string remedy, string option)
    {
        var refusal = scratch.Cityloom($"{Generate} {options} -o ~/a.city");

        Assert.Equal(2, refusal.Status);
        Assert.Contains(cause, refusal.Error);
        Assert.Empty(scratch.Files);
        string command = option.EndsWith("diameter", StringComparison.Ordinal) ? Generate.Replace(" --diameter 2km", "") : Generate;
        Assert.Equal("", scratch.Cityloom($"{command} {option} {Regex.Match(refusal.Error, remedy).Groups[1]} -o ~/a.city").Error);
    }

    [Theory]
    [InlineData("pins", "99 residential=90,commercial=5,green=5", "there is no district 99")]
    [InlineData("pins", "0 industrial=2,residential=88,commercial=5,green=5", "none or at least 5%")]
    [InlineData("pins", "0 commercial=5,green=95", "green land, and it is to have 5%")]
    [InlineData("shares", "homes=90,commercial=5,green=5", "'homes' is not known")]
    [InlineData("highways", "2", "4 to 8 entrances")]
    [InlineData("density", "clarke", "Did you mean 'clark'?")]
    [InlineData("density", "nowhere.tif", "no such file")]
    public void A_bad_choice_is_refused_by_name(string option, string value, string cause)
    {
        var refusal = scratch.Cityloom($"{Generate} -o ~/a.city --{option}", value);

        Assert.Equal(2, refusal.Status);
        Assert.Contains(cause, refusal.Error);
    }

    [Fact]
    public void With_no_population_stated_a_city_of_few_homes_houses_what_it_can()
    {
        var city = Cities.Make(Plans.Settings(diameter: 2000).With("shares", "residential=3,industrial=57,commercial=20,green=20"));

        Assert.Empty(Plans.Faults(city));
        Assert.InRange(new CityStatistics(city).Population, 500, 10_000);
    }

    [Fact]
    public void Compare_sets_a_scenario_from_a_settings_file_beside_its_base()
    {
        scratch.Write("greener.json", """
            { "method": "planned", "terrain": "flat", "diameter": "2km", "population": 12000,
              "shares": { "residential": 50, "industrial": 10, "office": 10, "commercial": 15, "green": 15 },
              "pins": { "0": { "residential": 50, "commercial": 20, "green": 30 } } }
            """);
        scratch.Cityloom($"{Generate} --population 10000 -o ~/a.city");
        scratch.Cityloom("generate --settings ~/greener.json -o ~/b.city");

        var change = JsonNode.Parse(scratch.Cityloom("compare ~/a.city ~/b.city --json").Out)["difference"];

        Assert.Equal(2000, (double)change["population"]);
        Assert.Equal(10, (double)change["green_percent"], 2.0);
        Assert.True((double)change["to_green_m"] < 0 && (double)change["land_use_mix"] > 0);
        Assert.Matches(@"People +10000 +12000 +\+2000", scratch.Cityloom("compare ~/a.city ~/b.city").Out);
    }

    [Fact]
    public void Compare_takes_cities_of_any_method_and_stage()
    {
        scratch.Cityloom("generate --method history --diameter 1km -o ~/a.city");
        scratch.Cityloom("generate --diameter 1km --until terrain -o ~/b.city");

        Assert.Matches(@"nearest shops, m +\d+ +- +-", scratch.Cityloom("compare ~/a.city ~/b.city").Out);
    }

    [Fact]
    public void Distances_run_along_the_roads_and_are_means_over_the_residents()
    {
        var city = Cities.Make(Plans.Settings() with { Until = "limits" });
        var editor = new CityEditor(city);
        editor.AddRoad([new(0, 0), new(500, 0), new(500, 100), new(0, 100)], RoadClass.Local);
        editor.Commit();
        void Add(string use, double x, double y, int people = 0) => city.World.Create(
            new Lot(default, default, city.Model[use].Id, default, false, people),
            new Outline([new(x - 5, y + 6), new(x + 5, y + 6), new(x + 5, y + 16), new(x - 5, y + 16)]));
        Add("residential", 100, 0, people: 3);
        Add("residential", 400, 0, people: 1);
        Add("commercial", 100, 100);
        Add("office", 150, 0);
        Add("industrial", 380, 0);

        var form = UrbanForm.Of(city);

        // The shop is 100 m from the first home, but 900 m round the bend; from the second it is 600 m.
        Assert.Equal((3 * 900 + 600) / 4.0, form.ToShops.Value, 6);
        Assert.Equal((3 * 50 + 20) / 4.0, form.ToWork.Value, 6);
        Assert.Null(form.ToGreen);
        Assert.Equal((0.4 * Math.Log(2.5) + 0.6 * Math.Log(5)) / Math.Log(5), form.Mix.Value, 9);
    }

    [Fact]
    public void A_batch_varies_a_plan_and_writes_every_format()
    {
        var outcome = scratch.Cityloom(
            "batch --method planned --diameter 1500 --seeds 1 --out ~/set --format png,svg,geojson,gpkg,glb,osm,city,csv,masks "
            + "--image-height 300 --vary population=4000,6000 "
            + "--vary shares=residential=80+commercial=10+green=10,residential=60+commercial=10+green=30");
        var rows = scratch.Manifest("set");
        double Green(Dictionary<string, string> row) => double.Parse(row["green_m2"], null) / double.Parse(row["commercial_m2"], null);

        Assert.Equal("", outcome.Error);
        Assert.Equal(4 * 12, scratch.CityFiles("set").Count);
        Assert.Equal([("4000", 1), ("4000", 3), ("6000", 1), ("6000", 3)], rows.Select(row => (row["population"], Math.Round(Green(row)))));
    }

    [Fact]
    public async Task The_viewer_steps_through_each_allocation_and_allocates_again_after_a_pin()
    {
        var settings = Plans.Settings(diameter: 2500);
        var pin = new DistrictPin(0, new LandShares(50, 0, 30, 15, 5));
        var session = new Session(settings, Cities.Bundled);
        async Task<CityLayout> Shown() => await session.Save(scratch["shown.city"]) ? CityFile.Load(scratch["shown.city"]) : null;
        await session.Make(settings);

        await session.Seek(8);
        Assert.Equal(Cities.Make(settings with { Steps = 8 }).Bytes(), (await Shown()).Bytes());
        Assert.Matches(@"^Industry: [\d.]+% of district \d+, since ", Explanation.LatestOf(await Shown()).Value.Sentence);

        await session.Pin(pin.District, pin.Shares);
        await session.Seek(int.MaxValue);
        Assert.Equal(Cities.Make(settings with { Plan = new() { Pins = [pin] } }).Bytes(), (await Shown()).Bytes());
    }
}
