using System.Globalization;
using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public sealed class CommandTests : IDisposable
{
    private const string AllFormats =
        "-o ~/a.png -o ~/a.svg -o ~/a.geojson -o ~/a.gpkg -o ~/a.glb -o ~/a.osm -o ~/a.city --trace ~/a.csv --image-height 400";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void With_no_output_named_generate_writes_a_png_and_a_geojson_and_no_progress_into_a_pipe()
    {
        var outcome = scratch.CityloomProcess("generate --diameter 1km");
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Equal(["city.geojson", "city.png"], scratch.Files);
    }

    [Theory]
    [InlineData("CITYLOOM_NOTHING=1")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_PreferredVectorBitWidth=128", "DOTNET_TieredCompilation=0")]
    [InlineData("LC_ALL=de_DE.UTF-8", "LANG=de_DE.UTF-8")]
    public void Another_process_gives_the_same_bytes(params string[] environment)
    {
        const string Settings = "generate --terrain delta --diameter 3.5km --seed 11 --origin -1.5,48.25";
        Assert.Equal(0, scratch.Cityloom($"{Settings} {AllFormats}").Status);
        Assert.Equal(0, scratch.CityloomProcess($"{Settings} {AllFormats.Replace("~/a", "b")}", environment).Status);
        AssertSameFiles();
    }

    [Fact]
    public void A_host_program_in_a_german_culture_gets_the_same_bytes_and_words()
    {
        const string Settings = "generate --diameter 2.5km --candidate-factor 2.5 --origin -1.5,48.25";
        scratch.Cityloom($"{Settings} {AllFormats}");
        string stats = scratch.Cityloom("stats ~/a.city").Out;

        // Built by hand, since a machine may have no culture data.
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        german.NumberFormat.NumberGroupSeparator = ".";
        german.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = german;
        scratch.Cityloom($"{Settings} {AllFormats.Replace("~/a", "~/b")}");
        AssertSameFiles();
        Assert.Equal(stats, scratch.Cityloom("stats ~/b.city").Out);
    }

    [Fact]
    public void Export_writes_what_generate_would_have()
    {
        scratch.Cityloom($"generate --diameter 2km {AllFormats}");
        Assert.Equal(0, scratch.Cityloom($"export ~/a.city {AllFormats.Replace("~/a", "~/b")}").Status);
        AssertSameFiles();
    }

    [Fact]
    public void Stats_agree_with_the_geojson()
    {
        scratch.Cityloom("generate --diameter 2km -o ~/a.city", "--name", "@home town");
        var stats = JsonNode.Parse(scratch.Cityloom("stats ~/a.city --json").Out);
        var file = new Exported(CityFile.Load(scratch["a.city"]));

        Assert.Equal(
            ("@home town", file["district"].Count, file["road"].Count),
            ((string)stats["name"], (int)stats["districts"], (int)stats["roads"]));
        Assert.Equal(file["limits"][0].Shape.Area, (double)stats["area_m2"], tolerance: 2);
        Assert.Equal(file["road"].Sum(road => road.Shape.Length), (double)stats["road_length_m"], tolerance: 1);
        Assert.Equal(1, stats["uses"].AsArray().Sum(use => (double)use["share"]), tolerance: 1e-3);
        Assert.Equal(file["lot"].Sum(lot => lot["population"].GetInt32()), (int)stats["population"]);
        Assert.Equal(file["building"].Sum(building => building.Shape.Area), (double)stats["built_area_m2"], tolerance: 5);
        Assert.All(stats["uses"].AsArray(), use => Assert.Equal(
            file["lot"].Where(lot => lot["use"].GetString() == (string)use["use"])
                .Sum(lot => lot.Shape.Area) / file["lot"].Sum(lot => lot.Shape.Area),
            (double)use["lot_share"],
            tolerance: 1e-4));
        Assert.Equal(9, stats["streets"].AsObject().Count(measure => (double)measure.Value > 0));
        Assert.Matches($@"Districts +{file["district"].Count},", scratch.Cityloom("stats ~/a.city").Out);
    }

    [Fact]
    public void Frames_are_the_maps_of_every_stage_and_of_every_nth_district()
    {
        const string Settings = "generate --diameter 1km --terrain flat --image-height 200";
        Assert.Equal(0, scratch.Cityloom($"{Settings} --frames ~/film --frames-every 8 -o ~/last.png").Status);
        scratch.Cityloom($"{Settings} --steps 13 -o ~/13.png");

        // Five stages, twenty districts, five stages.
        Assert.Equal(
            [1, 2, 3, 4, 5, 13, 21, 25, 26, 27, 28, 29, 30],
            Directory.GetFiles(scratch["film"]).Order().Select(path => int.Parse(path[^9..^4], CultureInfo.InvariantCulture)));
        Assert.Equal(File.ReadAllBytes(scratch["13.png"]), File.ReadAllBytes(scratch["film/step-00013.png"]));
        Assert.Equal(File.ReadAllBytes(scratch["last.png"]), File.ReadAllBytes(scratch["film/step-00030.png"]));
    }

    [Fact]
    public void With_no_display_view_points_to_generate()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Other systems always have a display.");
        var outcome = scratch.CityloomProcess("view", "DISPLAY=");
        Assert.Equal(1, outcome.Status);
        Assert.Matches(@"\Acityloom: There is no display.*cityloom generate.*\n\z", outcome.Error);
        Assert.Equal(2, scratch.Cityloom("view ~/none.city").Status);
    }

    [Fact]
    public void Options_override_a_settings_file()
    {
        scratch.Write("s.json", """{ "diameter": "1km", "seed": 4, "terrain": "bay" }""");
        scratch.Cityloom("generate --settings ~/s.json --seed 5 -o ~/a.city");
        Assert.Equal(
            Cities.Make(new CitySettings { Diameter = 1000, Seed = 5, Terrain = "bay" }).Bytes(), File.ReadAllBytes(scratch["a.city"]));
    }

    [Fact]
    public void A_shown_model_makes_the_same_city_as_the_built_in_one()
    {
        Assert.All(Cities.Models.Concat(Cities.Cores), name => Assert.Contains(name, scratch.Cityloom("models").Out));
        scratch.Write("mine.json", scratch.Cityloom("models show north-america").Out);
        scratch.Cityloom("generate --diameter 2km --model north-america -o ~/a.city --trace ~/a.csv");
        scratch.Cityloom("generate --diameter 2km --model ~/mine.json -o ~/b.city --trace ~/b.csv");
        Assert.Equal(File.ReadAllText(scratch["a.csv"]), File.ReadAllText(scratch["b.csv"]));
    }

    [Fact]
    public void Help_names_every_command_setting_terrain_and_stage()
    {
        Assert.All(["generate", "view", "export", "stats", "models"], command => Assert.Contains(command, scratch.Cityloom("").Out));
        var stages = new Simulation(new CitySettings()).Schedule.Stages.Select(stage => stage.Name);
        string help = scratch.Cityloom("generate --help").Out;
        Assert.All(
            [.. Setting.All.Select(setting => $"--{setting.Name} "), .. CitySettings.BuiltInTerrains, .. stages],
            word => Assert.Contains(word, help));
        Assert.Equal(0, scratch.Cityloom("export --help").Status);
    }

    [Theory]
    [InlineData("generate --diameter 199", "--diameter: 199 m is outside 200 m to 60 km")]
    [InlineData("generate --diameter 60.001km", "outside 200 m to 60 km")]
    [InlineData("generate --diameter 6", "write 6km")]
    [InlineData("generate --diameter 6,5km", "'6,5km' is not a length")]
    [InlineData("generate --diameter NaN", "is not a length")]
    [InlineData("generate --highways 13", "--highways: 13 is outside 0 to 12")]
    [InlineData("generate --method planned --population 50.000", "--population: '50.000' is not a whole number")]
    [InlineData("generate --method planed --population 5000", "--population: this is for --method planned, not 'planed'")]
    [InlineData("generate --seed 1.5", "--seed: '1.5' is not a whole number")]
    [InlineData("generate --core-diameter 5km", "three quarters")]
    [InlineData("generate --terrain rivr", "Did you mean 'river'?")]
    [InlineData("generate --model asia", "western-europe, north-america")]
    [InlineData("generate --core gothic", "mercantile, feudal, absolutistic, cbd")]
    [InlineData("generate --method magic", "--method: 'magic' is not known")]
    [InlineData("generate --streets curly", "--streets: 'curly' is not known")]
    [InlineData("generate --until placment", "Did you mean 'placement'?")]
    [InlineData("generate --diamter 3km", "Did you mean '--diameter'?")]
    [InlineData("generate --center 1", "two numbers")]
    [InlineData("generate --origin 10,89", "latitude")]
    [InlineData("generate --sea-level 3", "for terrain files")]
    [InlineData("generate --image-height 5", "--image-height")]
    [InlineData("generate --terrain ~/none.tif", "none.tif: there is no such file")]
    [InlineData("generate --terrain ~/cut.tif --cell-size 30", "cut.tif: the file is cut short")]
    [InlineData("generate --terrain ~/ground.png --cell-size 30 --height-range -9,-1", "all water")]
    [InlineData("generate --terrain ~/ground.png --cell-size 30 --height-range 1,2000", "all mountain")]
    [InlineData("generate --terrain ~/ground.png --cell-size 30 --height-range 1,2 --center 9000,0", "outside")]
    [InlineData("generate --terrain ~/ground.png --cell-size 30 --height-range 1,2 -o ~/ground.png", "also an input")]
    [InlineData("generate --terrain island --center 9000,0 --diameter 5km", "all water")]
    [InlineData("generate --model ~/cut.json", "cut.json, line 1")]
    [InlineData("generate --settings ~/none.json", "no such file")]
    [InlineData("generate -o ~/a.jpg", ".png, .svg, .geojson, .gpkg, .glb, .osm or .city")]
    [InlineData("generate -o ~/nowhere/a.png", "folder does not exist")]
    [InlineData("generate -o ~/folder.png", "this is a folder")]
    [InlineData("generate -o ~/locked.png", "read-only")]
    [InlineData("generate --trace ~/trace.txt", ".csv")]
    [InlineData("generate --sketch hill", "is not a brush, a width and points")]
    [InlineData("generate --frames ~/cut.json", "cannot be made")]
    [InlineData("generate --frames-every 3", "Add --frames DIR")]
    [InlineData("export ~/none.city", "no such file")]
    [InlineData("export ~/cut.city", "cut short")]
    [InlineData("export ~/cut.json", "not a .city file")]
    public void Bad_input_gets_one_line_and_status_2_and_changes_no_file(string command, string expected)
    {
        TerrainFiles.WritePng(scratch["ground.png"], 64, (column, _) => 1000 * column);
        TerrainFiles.WriteTiff(scratch["cut.tif"], 64, (_, _) => 1);
        File.WriteAllBytes(scratch["cut.tif"], File.ReadAllBytes(scratch["cut.tif"])[..9000]);
        scratch.Write("cut.json", """{ "name": """);
        scratch.Write("cut.city", "CITYLOOM\u0001\0\0\0");
        scratch.Write("old.geojson", "precious");
        File.SetAttributes(scratch.Write("locked.png", ""), FileAttributes.ReadOnly);
        Directory.CreateDirectory(scratch["folder.png"]);
        string[] before = scratch.Files;

        var outcome = scratch.Cityloom($"{command} -o ~/old.geojson -o ~/new.svg");
        File.SetAttributes(scratch["locked.png"], FileAttributes.Normal);
        Assert.Equal((2, ""), (outcome.Status, outcome.Out));
        Assert.Contains(expected, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
        Assert.Equal(before, scratch.Files);
        Assert.Equal("precious", File.ReadAllText(scratch["old.geojson"]));
    }

    [Fact]
    public void A_failure_while_writing_one_file_leaves_all_the_old_ones()
    {
        var files = new OutputFiles([scratch.Write("first.city", "old"), scratch.Write("second.city", "old")], inputs: []);
        var error = Assert.Throws<IOException>(() => files.Write((path, stream) =>
            stream.WriteByte(
                path.EndsWith("first.city", StringComparison.Ordinal) ? (byte)1 : throw new IOException("No space left on device"))));

        Assert.Contains("second.city: could not be written: No space left on device", error.Message);
        Assert.Equal(["old", "old"], scratch.Files.Select(name => File.ReadAllText(scratch[name])));
    }

    private void AssertSameFiles() => Assert.All(
        ["png", "svg", "geojson", "gpkg", "glb", "osm", "city", "csv"],
        extension => Assert.Equal(File.ReadAllBytes(scratch[$"a.{extension}"]), File.ReadAllBytes(scratch[$"b.{extension}"])));
}
