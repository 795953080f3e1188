using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Cityloom.Tests;

/// <summary>Works on a batch of which Cityloom 0.1.0 has made the first shard of two, which is seed 1.</summary>
public sealed class EarlierVersionTests : IDisposable
{
    private const string Batch = "batch --diameter 400 --terrain flat --format geojson,osm,city --out ~/old";
    private const string Note = "Cityloom 0.1.0 made some of this batch, and those cities are kept. The rest come from another version";

    private readonly Scratch scratch = new();

    public EarlierVersionTests() =>
        ZipFile.ExtractToDirectory(Path.Join(AppContext.BaseDirectory, "Formats", "Saved", "batch-0.1.0.zip"), scratch["old"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_batch_resumes_keeps_its_cities_and_says_which_version_made_each()
    {
        var before = scratch.CityFiles("old");
        string plan = File.ReadAllText(scratch["old/batch.json"]);
        var outcome = scratch.Cityloom($"{Batch} --seeds 1..2");

        Assert.Matches(": 1 made .*, 1 there already", outcome.Out);
        Assert.Contains(Note, outcome.Error);
        Assert.Equal(3, before.Intersect(scratch.CityFiles("old")).Count());
        Assert.Equal(["0.1.0", CityLayout.EngineVersion], scratch.Manifest("old").Select(row => row["version"]));
        Assert.Equal(plan, File.ReadAllText(scratch["old/batch.json"]));
    }

    [Fact]
    public void A_shard_with_none_of_the_old_cities_says_so_too_and_so_does_the_last_run()
    {
        Assert.Contains(Note, scratch.Cityloom($"{Batch} --seeds 1..2 --shard 1/2").Error);
        Assert.Contains(Note, scratch.Cityloom($"{Batch} --seeds 1..2").Error);
    }

    [Fact]
    public void A_batch_of_one_version_has_no_such_note()
    {
        Assert.DoesNotContain("version", scratch.Cityloom($"{Batch} --seeds 1").Error);
        scratch.Cityloom($"{Batch}er --seeds 1");
        Assert.DoesNotContain("version", scratch.Cityloom($"{Batch}er --seeds 1..2").Error);
    }

    [Fact]
    public void The_contact_sheet_shows_the_city_that_was_kept()
    {
        Assert.Equal(0, scratch.Cityloom($"{Batch} --seeds 1 --contact-sheet ~/sheet.png").Status);
        var city = CityFile.Load(scratch["old/city-1.city"]);
        using var expected = new MemoryStream();
        Render.ContactSheet.Write([(Render.CityMap.Of(city).Scene, city.Name, "city-1")], 1, expected);
        Assert.Equal(expected.ToArray(), File.ReadAllBytes(scratch["sheet.png"]));
    }

    [Theory]
    [InlineData("geojson")]
    [InlineData("osm")]
    public void Its_city_exports_as_it_did_then(string format)
    {
        scratch.Cityloom($"export ~/old/city-1.city -o ~/now.{format}");
        string then = File.ReadAllText(scratch[$"old/city-1.{format}"]);

        // The features of 0.1.0 had no number of their own.
        string now = Regex.Replace(File.ReadAllText(scratch[$"now.{format}"]), "(?<=\"Feature\",)\"id\":[0-9]+,", "");
        Assert.Equal(then.Replace("0.1.0", CityLayout.EngineVersion), now);
    }

    [Fact]
    public void A_saved_citys_settings_come_with_a_note_only_if_they_make_another_city()
    {
        const string Again = "generate --settings ~/town.city -o ~/again.geojson";
        var city = Cities.Make(new CitySettings { Diameter = 400, Terrain = "flat" });
        File.WriteAllBytes(scratch["town.city"], city.Bytes());
        Assert.DoesNotContain("another city", scratch.Cityloom(Again).Error);

        city.World.Destroy(city.World.Having<Building>()[0]);
        File.WriteAllBytes(scratch["town.city"], city.Bytes());
        Assert.Contains("its settings now make another city", scratch.Cityloom(Again).Error);
        Assert.DoesNotContain("another city", scratch.Cityloom($"{Again} --seed 2").Error);
        Assert.Equal(2, scratch.Cityloom("generate --settings ~/town.city -o ~/town.city").Status);
        Assert.Equal(city.Bytes(), File.ReadAllBytes(scratch["town.city"]));
    }
}
