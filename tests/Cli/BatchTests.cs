using System.Globalization;
using Cityloom.Cli;
using SkiaSharp;

namespace Cityloom.Tests;

public sealed class BatchTests : IDisposable
{
    private const string Small = "batch --diameter 700";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_citys_bytes_are_the_same_from_generate_from_any_jobs_and_from_shards_at_once()
    {
        const string Batch =
            $"{Small} --seeds -2..6 --format png,svg,geojson,gpkg,glb,osm,city,csv,masks --image-height 200 --mask-size 64";
        Assert.Equal(0, scratch.Cityloom($"{Batch} --out ~/one --jobs 1").Status);
        scratch.Cityloom($"{Batch} --out ~/five --jobs 5");
        Assert.All(Enumerable.Range(0, 4).AsParallel().Select(i => scratch.CityloomProcess($"{Batch} --out shards --shard {i}/4")).ToList(),
            shard => Assert.Matches(@"\Ashards: [23] made in .*\.\n\z", shard.Out + shard.Error));
        Assert.False(File.Exists(scratch["shards/manifest.csv"]));
        Assert.EndsWith("0 made, 9 there already.\n", scratch.Cityloom($"{Batch} --out ~/shards").Out);
        scratch.AssertSameBatch("one", "five");
        scratch.AssertSameBatch("one", "shards");
        Assert.Equal(9 * 12, scratch.CityFiles("one").Count);

        string outputs = string.Join(' ', FileFormats.Extensions.Select(extension => $"-o ~/a.{extension}"));
        scratch.Cityloom($"generate --diameter 700 --seed -2 --image-height 200 {outputs} --trace ~/a.csv");
        Assert.All(FileFormats.Extensions.Append("csv"), extension =>
            Assert.Equal(File.ReadAllBytes(scratch[$"a.{extension}"]), File.ReadAllBytes(scratch[$"one/city--2.{extension}"])));
    }

    [Fact]
    public void The_manifest_has_each_citys_settings_figures_and_checksums()
    {
        scratch.Cityloom($"{Small} --seeds 9,3..4,4 --out ~/set --vary model=western-europe,north-america --vary origin=1,2,-3.5,4");
        var rows = scratch.Manifest("set");
        Assert.Equal(["3", "4", "9"], rows.Select(row => row["seed"]).Distinct());
        Assert.Equal(scratch.CityFiles("set"), rows.ToDictionary(row => row["geojson_file"], row => row["geojson_sha256"]));

        var city = Cities.Make(new CitySettings { Diameter = 700, Seed = 9, Model = "north-america", Origin = new GeoPoint(-3.5, 4) });
        var (last, figures) = (rows[^1], new CityStatistics(city));
        Assert.Equal((12, "city-9_model=north-america_origin=-3.5+4.geojson"), (rows.Count, last["geojson_file"]));
        Assert.Equal(city.Bytes(GeoJsonFile.Write), File.ReadAllBytes(scratch[$"set/{last["geojson_file"]}"]));
        Assert.Equal(
            $"ok {city.Name} cbd north-america 700 '-3.5,4 {figures.Districts} {figures.Roads} {figures.Lots} {figures.Population}",
            string.Join(
                ' ', "status name core model diameter origin districts roads lots population".Split(' ').Select(name => last[name])));
        Assert.InRange(double.Parse(last["milliseconds"], CultureInfo.InvariantCulture), 0.1, 60_000);
    }

    [Theory]
    [InlineData("=HYPERLINK(\"x\",\"y\")", "'=HYPERLINK(\"x\",\"y\")")]
    [InlineData(" @sum", " '@sum")]
    [InlineData("a;+1\n-2", "a;'+1\n'-2")]
    [InlineData("Saint-Étienne", "Saint-Étienne")]
    public void A_name_stays_text_in_a_spreadsheet(string name, string cell)
    {
        scratch.Cityloom($"{Small} --seeds 1 --out ~/set --format none", "--name", name);
        Assert.Equal(cell, Assert.Single(scratch.Manifest("set"))["name"]);
        Assert.Empty(scratch.CityFiles("set"));
    }

    [Fact]
    public void A_city_that_fails_is_recorded_with_its_cause_and_the_rest_go_on()
    {
        TerrainFiles.WriteTiff(scratch["ground.tif"], 40, (_, _) => 5);
        const string Batch = $"{Small} --seeds 1..2 --out ~/set --terrain ~/ground.tif --cell-size 30 --vary sea-level=9,0";
        var outcome = scratch.Cityloom($"{Batch} --contact-sheet ~/sheet.png");
        Assert.Equal(1, outcome.Status);
        Assert.Matches("2 made .*, 2 failed", outcome.Out);
        Assert.Matches("city-1_sea-level=9: .*all water", outcome.Error);
        Assert.Equal(["failed", "ok", "failed", "ok"], scratch.Manifest("set").Select(row => row["status"]));
        Assert.Contains("all water", scratch.Manifest("set")[0]["error"]);
        Assert.Equal(2, scratch.CityFiles("set").Count);
        Assert.Matches("0 made, 2 there already, 2 failed", scratch.Cityloom(Batch).Out);

        // Three tiles in a row: a blank one, a map, a blank one.
        using var sheet = SKBitmap.Decode(scratch["sheet.png"]);
        int Colours(int tile) => Enumerable.Range(0, 400).Select(x => sheet.GetPixel(40 + 468 * tile + x, 240)).Distinct().Count();
        Assert.Equal((1, 1), (Colours(0), Colours(2)));
        Assert.InRange(Colours(1), 20, 400);

        TerrainFiles.WriteTiff(scratch["ground.tif"], 40, (_, _) => 6);
        Assert.Contains("ground.tif has changed", scratch.Cityloom(Batch).Error);
    }

    [Theory]
    [InlineData("--diameter 800", "--diameter was 700 and is now 800")]
    [InlineData("--diameter 700 --core feudal --format city", "--format was geojson and is now city; --core was not set and is now feudal")]
    [InlineData("--diameter 700 --vary highways=1,2", "--vary highways was not set and is now 1,2")]
    public void Other_settings_are_refused_by_name(string others, string expected)
    {
        scratch.Cityloom($"{Small} --seeds 1 --out ~/set");
        var outcome = scratch.Cityloom($"batch --seeds 1..2 --out ~/set {others}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(expected, outcome.Error);
        Assert.Single(scratch.CityFiles("set"));
        Assert.Equal(0, scratch.Cityloom("batch --seeds 1..2 --out ~/set --diameter 0.7km --format GeoJSON --jobs 3").Status);
    }

    [Theory]
    [InlineData("--seeds 9..1", "Write the lower first")]
    [InlineData("--seeds 1-100", "such as 1..1000")]
    [InlineData("--seeds 1..100,000", "Write numbers in full")]
    [InlineData("--seeds -9223372036854775808..9223372036854775807", "18446744073709551616 cities")]
    [InlineData("--seeds 1 --seed 2", "Did you mean '--seeds'?")]
    [InlineData("--seeds 1 --shard 4/4", "0/4 to 3/4")]
    [InlineData("--seeds 1 --jobs 0", "--jobs: 0 is outside 1 to")]
    [InlineData("--seeds 1 --format geojsno", "Did you mean 'geojson'?")]
    [InlineData("--seeds 1 --format none,png", "none stands alone")]
    [InlineData("--seeds 1 --format masks --mask-size 3", "--mask-size: 3")]
    [InlineData("--seeds 1 --vary diametre=1km", "Did you mean 'diameter'?")]
    [InlineData("--seeds 1 --vary diameter=1km,1000", "the same value twice")]
    [InlineData("--seeds 1 --vary diameter=1km,6", "For kilometres, write 6km")]
    [InlineData("--seeds 1 --vary core=feudal,gothic", "'gothic' is not known")]
    [InlineData("--seeds 1 --vary seed=1,2", "Use --seeds")]
    [InlineData("--seeds 1 --terrain ~/none.tif", "no such file")]
    [InlineData("--seeds 1 --tasks 4", "Add --on slurm")]
    [InlineData("--seeds 1 --on slurm", "needs --tasks")]
    [InlineData("--seeds 1 --on pbs --tasks 2", "Choose from slurm")]
    [InlineData("--seeds 1 --shard 0/2 --contact-sheet ~/a.png", "for a whole batch")]
    public void Bad_input_is_refused_before_anything_is_written(string words, string expected)
    {
        var outcome = scratch.Cityloom($"batch --out ~/set {words}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(expected, outcome.Error);
        Assert.Empty(scratch.Files);
    }

    [Fact]
    public void Files_that_no_batch_made_are_never_overwritten()
    {
        scratch.Write("city-1.geojson", "precious");
        Assert.Contains("is there already", scratch.Cityloom($"{Small} --seeds 1 --out ~/").Error);
        Assert.Equal(["precious"], scratch.Files.Select(name => File.ReadAllText(scratch[name])));
    }

    [Theory]
    [InlineData(12, 4, 4)]
    [InlineData(1, 30, 5)]
    public void Shards_are_disjoint_and_equal_and_share_out_each_value_of_a_sweep(int seeds, int variants, int count)
    {
        CityKey[] all = [.. Enumerable.Range(0, seeds * variants).Select(i => new CityKey(10 * (i / variants), i % variants))];
        var parts = Enumerable.Range(0, count).Select(index => new Shard(index, count).Of(all, variants).ToList()).ToList();
        Assert.Equal(all, parts.SelectMany(part => part).Order());
        Assert.All(parts, part => Assert.Equal(all.Length / count, part.Count));
        Assert.All(parts, part => Assert.Single(part.CountBy(city => city.Variant).DistinctBy(variant => variant.Value)));
        Assert.All(parts, part => Assert.InRange(part.DistinctBy(city => city.Variant).Count(), 4, 6));
    }

    [Fact]
    public void Values_that_would_give_one_file_name_are_numbered() => Assert.Equal(
        ["_name=1+a+b", "_name=2+A+b", "_name=3+x"],
        new Sweep(["name=a b,A*b,../x"]).Of(new CitySettings()).Select(variant => variant.Label));

    [Fact]
    public void Progress_shows_the_share_the_rate_and_the_time_left()
    {
        Assert.Equal(
            "[######------------------] 25,000/100,000  20.0 a second  1 h 2 min left",
            ProgressBar.Text(before: 24_000, done: 1000, total: 100_000, TimeSpan.FromSeconds(50)));
        using StringWriter output = new(), error = new();
        CommandLine.Run(
            [.. Small.Split(' '), "--seeds", "1..3", "--out", scratch["set"]], new Terminal(output, error, ShowsProgress: true));
        Assert.StartsWith("\r[------------------------] 0/3", error.ToString());
    }
}
