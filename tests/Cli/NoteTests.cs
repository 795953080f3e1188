using System.Text.Json.Nodes;
using Cityloom.Cli;
using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class NoteTests : IDisposable
{
    private const string Text = "=Only 2 of 3, since \"the sea\" is in the way.";

    private static readonly CitySettings Small = new() { Terrain = "flat", Diameter = 600, Highways = 0 };

    private readonly Scratch scratch = new();
    private readonly Extensions noting = new(new Agents.AgentsPlugin());

    public NoteTests() => noting.Arrange("districts", (schedule, city) => schedule["limits"].Add(new OddSeedsGetANote(city)));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_note_survives_saving_and_growing_and_is_in_the_stats_and_the_geojson()
    {
        File.WriteAllBytes(scratch["a.city"], new Simulation(Small, extensions: noting).Run().Bytes());
        Assert.Contains(Text, scratch.Cityloom("grow ~/a.city --with agents --steps 2 -o ~/b.city").Error);
        Assert.Contains(Text, scratch.Cityloom("grow ~/b.city --with agents --steps 1 -o ~/c.city").Error);
        Assert.Contains(Text, scratch.Cityloom("grow ~/c.city --with history --steps 1 -o ~/d.city").Error);
        Assert.Contains(Text, scratch.Cityloom("export ~/d.city -o ~/d.geojson").Error);
        Assert.Contains(Text, scratch.Cityloom("stats ~/d.city").Out);

        var stats = JsonNode.Parse(scratch.Cityloom("stats ~/d.city --json").Out);
        var header = JsonNode.Parse(File.ReadAllText(scratch["d.geojson"]))["cityloom"];
        Assert.All([stats, header], json => Assert.Single(json["notes"].AsArray().GetValues<string>(), Text));
    }

    [Fact]
    public void A_batch_keeps_the_notes_in_its_manifest_across_runs_and_counts_them_in_one_line()
    {
        using var error = new StringWriter();
        foreach (string seeds in new[] { "1..2", "1..5" })
        {
            error.GetStringBuilder().Clear();
            var plan = new BatchPlan(Small, new Sweep([]), "none", 1600, 512);
            var terminal = new Terminal(TextWriter.Null, error, ShowsProgress: false);
            new BatchRun(plan, BatchFolder.Claim(scratch["set"], plan), new CityBatch { Extensions = noting }, terminal)
                .Fill(new SeedList(seeds), null, default);
        }
        Assert.Equal([$"'{Text}", "", $"'{Text}", "", $"'{Text}"], scratch.Manifest("set").Select(row => row["notes"]));
        Assert.Matches(@"\Acityloom: note: 3 cities have notes.*manifest.csv.\r?\n\z", error.ToString());
    }

    [Fact]
    public async Task The_viewer_tells_them_when_a_city_is_made_or_opened()
    {
        var notices = new List<Notice>();
        var session = new Session(Small, noting);
        session.Noticed += notices.Add;
        await session.Make(Small);
        await session.Save(scratch["a.city"]);
        await session.Make(Small with { Seed = 2 });
        await session.Open(scratch["a.city"]);
        Assert.Equal([Text, Text], notices.Where(notice => notice.Stays).Select(notice => notice.Text));
    }

    [Fact]
    public async Task What_is_assumed_of_a_density_file_is_told_once()
    {
        const string Assumed = "people.asc: it names no coordinate system";
        const string Options = "--method planned --terrain flat --diameter 1300 --until terrain --density ~/people.asc";
        scratch.Write("people.asc", "ncols 8\nnrows 8\nxllcorner 0\nyllcorner 0\ncellsize 200\n" + TerrainFiles.AsciiRows(8, (_, _) => 5));
        Assert.Contains(Assumed, scratch.Cityloom($"generate {Options} -o ~/a.city").Error);
        Assert.Equal(2, scratch.Cityloom($"batch {Options} --seeds 1..3 --format none --out ~/set").Error.Split(Assumed).Length);

        var notices = new List<Notice>();
        var session = new Session(Small, noting);
        session.Noticed += notices.Add;
        await session.Make(Small with { Method = "planned", Diameter = 1300, Plan = new() { Density = scratch["people.asc"] } });
        Assert.Contains(Assumed, Assert.Single(notices).Text);
    }

    private sealed class OddSeedsGetANote(CityLayout city) : CitySystem(city)
    {
        public override void Update(in int step)
        {
            if (City.Settings.Seed % 2 == 1)
                City.Note("test", Text);
        }
    }
}
