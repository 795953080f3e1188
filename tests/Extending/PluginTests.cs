using System.Text.Json.Nodes;
using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class PluginTests : IDisposable
{
    private static readonly string Suburbs = Scratch.Sample("Suburbs");
    private static readonly string Faulty = typeof(FaultyPlugin).Assembly.Location;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_library_in_ten_lines_draws_a_city()
    {
        Assert.Matches(@"has \d{5} people", scratch.Output("dotnet", Scratch.Sample("TenLines")));
        Assert.Equal(["delta.png"], scratch.Files);
    }

    [Fact]
    public void The_flood_risk_term_moves_people_off_the_flood_plain()
    {
        int[] people = [.. scratch.Output("dotnet", Scratch.Sample("FloodRisk"))
            .Split(' ').Where(word => word.All(char.IsDigit)).Select(int.Parse)];
        Assert.InRange(people[1], 1, 0.7 * people[0]);
    }

    [Fact]
    public void The_suburbs_plug_in_builds_an_estate_a_year_beside_the_highways()
    {
        var extensions = Plugins.Load(Suburbs);
        var city = Cities.Make(new CitySettings { Diameter = 3000 }).Grow("suburbs", 5, extensions);
        var highways = Nts.Lines(city.Highways());
        List<(Shape, Built)> estates = [.. city.World.GetEntities(new QueryDescription().WithAll<District, Built>())
            .Select(district => (city.World.Get<Shape>(district), city.World.Get<Built>(district)))];
        Assert.Equal([1, 2, 3, 4, 5], estates.Select(estate => estate.Item2.Year));
        Assert.All(estates, estate => Assert.InRange(Nts.Area(estate.Item1).Distance(highways), 0, 30));
        Assert.InRange(city.World.All<Lot>().Count(lot => city.Model[lot.Use].Name == "estate"), 300, 1500);
        Assert.Empty(Soundness.Faults(city));
    }

    [Theory]
    [InlineData("districts", "suburbs")]
    [InlineData("districts", "agents")]
    [InlineData("agents", "suburbs")]
    [InlineData("agents", "agents")]
    public void Growing_ten_years_saving_and_growing_ten_more_equals_growing_twenty(string method, string with)
    {
        void Grow(string from, int steps, string to) =>
            Succeed($"grow ~/{from}.city --with {with} --steps {steps} -o ~/{to}.city -o ~/{to}.geojson --plugin", Suburbs);
        Succeed($"generate --method {method} --diameter 3km --agents.fill 0.1 -o ~/start.city -o ~/start.geojson");
        Grow("start", 20, "whole");
        Grow("start", 10, "half");
        Succeed("export ~/half.city -o ~/passed.city");
        Grow("passed", 10, "halves");

        Assert.Equal(File.ReadAllBytes(scratch["whole.city"]), File.ReadAllBytes(scratch["halves.city"]));
        Assert.Equal(File.ReadAllBytes(scratch["whole.geojson"]), File.ReadAllBytes(scratch["halves.geojson"]));
        int Lots(string name) => CityFile.Load(scratch[$"{name}.city"]).World.Count<Lot>();
        Assert.True(Lots("start") < Lots("half") && Lots("half") < Lots("whole"));
    }

    [Fact]
    public void Generate_batch_and_grow_give_one_city_and_a_batch_notices_a_changed_plug_in()
    {
        File.Copy(Suburbs, scratch["my suburbs.dll"]);
        string[] plugin = ["--plugin", scratch["my suburbs.dll"]], grow = ["--grow", "suburbs 3 depth=200m", .. plugin];
        Succeed("generate --diameter 2km -o ~/whole.geojson", grow);
        Succeed("batch --diameter 2km --seeds 1..2 --out ~/set", grow);
        Succeed("generate --diameter 2km -o ~/town.city");
        Succeed("grow ~/town.city --with Suburbs --steps 3 --suburbs.depth 200m", plugin);
        Succeed("export ~/town-grown.city -o ~/grown.geojson");

        Assert.Equal(File.ReadAllText(scratch["whole.geojson"]), File.ReadAllText(scratch["set/city-1.geojson"]));
        Assert.Equal(File.ReadAllText(scratch["whole.geojson"]), File.ReadAllText(scratch["grown.geojson"]));
        var years = JsonNode.Parse(File.ReadAllText(scratch["grown.geojson"]))["features"].AsArray()
            .Select(feature => feature["properties"])
            .Where(properties => (string)properties["layer"] == "road").Select(properties => (int?)properties["year"]);
        Assert.Equal([null, 1, 2, 3], years.Distinct().Order());

        File.AppendAllText(scratch["my suburbs.dll"], " ");
        Assert.Contains("my suburbs.dll has changed", scratch.Cityloom("batch --diameter 2km --seeds 1..3 --out ~/set", grow).Error);
    }

    [Fact]
    public async Task The_viewer_steps_through_a_plug_ins_years_and_without_it_shows_and_keeps_the_city_as_saved()
    {
        Succeed("generate --diameter 2km -o ~/town.city --plugin", Suburbs, "--grow", "suburbs 3");
        var with = new Session(new CitySettings { Plugins = [Suburbs] }, Plugins.Load(Suburbs));
        await with.Open(scratch["town.city"]);
        await with.Seek(with.Shown.Step - 1);
        Assert.Equal(("suburbs", 2), (with.Shown.Stage.Name, with.Shown.Year));

        var without = new Session(new CitySettings(), Cities.Bundled);
        await without.Open(scratch["town.city"]);
        await without.Seek(1);
        var estate = CityFile.Load(scratch["town.city"]).World.All<Position, Built>()[0].Item1.Point;
        await without.Inspect(new Probe(estate, 1));
        Assert.Contains(
            without.Shown.Findings.SelectMany(finding => finding.Components), component => component.Name == "suburbs.estate (kept)");
        await without.Save(scratch["again.city"]);
        Assert.Equal(File.ReadAllBytes(scratch["town.city"]), File.ReadAllBytes(scratch["again.city"]));
    }

    [Theory]
    [InlineData("generate -o ~/a.png")]
    [InlineData("batch --seeds 1 --out ~/set")]
    [InlineData("grow ~/a.city --with agents --steps 1")]
    [InlineData("view")]
    public void A_plug_in_that_will_not_load_is_named(string command)
    {
        File.Copy(typeof(World).Assembly.Location, scratch["plain.dll"]);
        File.WriteAllBytes(scratch["cut.dll"], File.ReadAllBytes(Suburbs)[..3000]);
        scratch.Write("text.dll", "using System;");
        (string, string)[] causes =
            [("none", "no such file"), ("text", "no .NET assembly"), ("cut", "no .NET assembly"), ("plain", "no public class")];
        foreach (var (name, cause) in causes)
        {
            var outcome = scratch.Cityloom($"{command} --plugin ~/{name}.dll");
            Assert.Equal(2, outcome.Status);
            Assert.Matches($"^cityloom: .*{name}.dll.*{cause}.*\n$", outcome.Error);
        }
        Assert.Equal(["cut.dll", "plain.dll", "text.dll"], scratch.Files);
    }

    [Theory]
    [InlineData("arrange", "to arrange the systems")]
    [InlineData("system", "in the stage limits")]
    [InlineData("term", "in the stage placement")]
    [InlineData("create", "in the stage faulty")]
    [InlineData("grow", "in the stage faulty")]
    [InlineData("publish", "to publish faulty")]
    public void A_plug_in_that_throws_is_named_with_its_line_and_the_old_file_stays(string when, string work)
    {
        scratch.Write("a.geojson", "old");
        var outcome = scratch.Cityloom($"generate --diameter 500 --name {when} -o ~/a.geojson --plugin", Faulty, "--grow", "faulty 1");
        Assert.Equal(1, outcome.Status);
        Assert.Matches(
            $@"^cityloom: The plug-in .*Cityloom.Tests.dll failed {work}, at FaultyPlugin.cs:\d+: TimeoutException: on purpose\n$",
            outcome.Error);
        Assert.Equal("old", File.ReadAllText(scratch["a.geojson"]));
    }

    [Fact]
    public void In_a_batch_a_plug_in_that_throws_fails_its_city_alone()
    {
        var outcome = scratch.Cityloom("batch --diameter 500 --seeds 1 --vary name=fine,term --out ~/set --plugin", Faulty);
        Assert.Equal(1, outcome.Status);
        Assert.Equal(["ok", "failed"], scratch.Manifest("set").Select(row => row["status"]));
        Assert.Contains("Cityloom.Tests.dll failed in the stage placement", scratch.Manifest("set")[1]["error"]);
    }

    [Fact]
    public void A_plug_in_that_cannot_register_is_named()
    {
        File.Copy(Suburbs, scratch["twin.dll"]);
        var outcome = scratch.Cityloom("generate -o ~/a.png --plugin", Suburbs, "--plugin", scratch["twin.dll"]);
        Assert.Matches("twin.dll failed to register.*already a method or a growth system named 'suburbs'", outcome.Error);
    }

    [Theory]
    [InlineData(
        "grow ~/town.city --with suburbs --steps 1", "Choose from history, agents, or add the --plugin")]
    [InlineData("grow ~/town.city --with agents --steps 0", "--steps: 0 is outside 1 to 100000")]
    [InlineData("grow ~/town.city --with agents --steps 1 --agents.smoothnes 1", "Did you mean 'agents.smoothness'?")]
    [InlineData("grow ~/town.city --with agents --steps 1 --suburbs.depth 1", "no setting of agents")]
    [InlineData("grow ~/town.city --with agents --steps 1 --diameter 1km", "'--diameter' is not an option of cityloom grow")]
    [InlineData("grow ~/early.city --with agents --steps 1", "saved before its districts had shapes")]
    [InlineData("generate --grow agents", "'agents' is not a name and steps")]
    [InlineData("generate --method agent", "Did you mean 'agents'?")]
    [InlineData("generate --agent.fill 1", "Did you mean 'agents'?")]
    [InlineData("generate --agents.fill=2", "--agents.fill: 2 is outside 0.01 to 0.9")]
    public void Bad_growth_is_refused_with_its_cause(string command, string cause)
    {
        Succeed("generate --diameter 600 -o ~/town.city");
        Succeed("generate --diameter 600 --until candidates -o ~/early.city");
        var outcome = scratch.Cityloom($"{command} -o ~/out.city");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Error);
        Assert.Equal(["early.city", "town.city"], scratch.Files);
    }

    private void Succeed(string words, params string[] more) => Assert.Equal("", scratch.Cityloom(words, more).Error);
}
