namespace Cityloom.Tests;

public sealed class CityEngineTests : IDisposable
{
    private static readonly CitySettings Village = new() { Diameter = 600, Terrain = "flat" };
    private static readonly string Suburbs = Scratch.Sample("Suburbs");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void One_call_writes_the_bytes_that_generate_does_from_a_terrain_file_with_agents()
    {
        TerrainFiles.WritePng(scratch["hill.png"], 64, (column, row) => 300 * column + 100 * row);
        string[] formats = ["png", "svg", "geojson", "gpkg", "glb", "osm", "city"];
        var outcome = scratch.Cityloom(
            "generate --terrain ~/hill.png --cell-size 40 --height-range 10,70 --method agents --diameter 600 --agents.fill 0.1 "
            + $"--image-height 200 --theme age {string.Join(' ', formats.Select(format => $"-o ~/command.{format}"))}");
        Assert.True(outcome.Status == 0, outcome.Error);

        var settings = new CitySettings
        {
            Terrain = scratch["hill.png"],
            CellSize = 40,
            HeightRange = (10, 70),
            Method = "agents",
            Diameter = 600,
            Options = GrowthOptions.None.With("agents.fill", "0.1"),
        };
        var engine = new CityEngine { ImageHeight = 200, Theme = "age" };
        var city = engine.Generate(settings, [.. formats.Select(one => scratch[$"api.{one}"])]);

        Assert.True(city.World.Count<Lot>() > 0);
        Assert.All(formats, format => Assert.Equal(Bytes($"command.{format}"), Bytes($"api.{format}")));
    }

    [Fact]
    public void A_city_that_is_opened_and_grown_on_equals_one_that_was_never_saved()
    {
        var engine = new CityEngine();
        var city = engine.Generate(Village with { Grow = [new GrowthRun("agents", 2)] }, scratch["half.city"]);
        engine.Grow(city, new GrowthRun("agents", 2));
        engine.Write(city, scratch["whole.city"]);

        engine.Grow(engine.Open(scratch["half.city"]), new GrowthRun("agents", 2), scratch["half.city"]);

        Assert.Equal(4, city.Year);
        Assert.Equal(Bytes("whole.city"), Bytes("half.city"));
    }

    [Fact]
    public void The_settings_plug_ins_are_loaded_and_a_saved_citys_never_are()
    {
        var run = new GrowthRun("suburbs", 1);
        var engine = new CityEngine();
        var city = engine.Generate(Village with { Plugins = [Suburbs], Grow = [run] }, scratch["town.city"]);
        engine.Grow(city, run, scratch["whole.city"]);

        var stranger = new CityEngine();
        var error = Assert.Throws<InputException>(() => stranger.Grow(stranger.Open(scratch["town.city"]), run));
        Assert.Matches("^GrowthRun.Name: 'suburbs' is not known.* or give the CityEngine the plug-in that offers it", error.Message);

        var trusting = new CityEngine { PluginFiles = [Suburbs] };
        trusting.Grow(trusting.Open(scratch["town.city"]), run, scratch["halves.city"]);
        Assert.Equal(Bytes("whole.city"), Bytes("halves.city"));
    }

    [Theory]
    [InlineData("town.pdf", "must be .png, .svg, .geojson, .gpkg, .glb, .osm, .city or .csv.")]
    [InlineData("nowhere/town.png", "its folder does not exist")]
    [InlineData("hill.png", "also an input")]
    public void A_bad_output_is_refused_before_the_first_step(string output, string cause)
    {
        TerrainFiles.WritePng(scratch["hill.png"], 8, (column, _) => 1000 * column);
        byte[] before = Bytes("hill.png");
        var settings = Village with { Terrain = scratch["hill.png"], CellSize = 300, HeightRange = (10, 20) };
        var engine = new CityEngine { AfterStep = _ => Assert.Fail("It began.") };

        var error = Assert.Throws<InputException>(() => engine.Generate(settings, scratch["fine.geojson"], scratch[output]));

        Assert.Contains(cause, error.Message);
        Assert.Equal(["hill.png"], scratch.Files);
        Assert.Equal(before, Bytes("hill.png"));
    }

    [Fact]
    public void Each_step_is_shown_and_a_call_that_is_cancelled_leaves_the_old_file()
    {
        var steps = new List<int>();
        var city = new CityEngine { AfterStep = simulation => steps.Add(simulation.City.Steps), Threads = 1 }.Generate(Village);
        Assert.Equal(Enumerable.Range(1, city.Steps), steps);
        Assert.Equal(1, city.Threads);

        using var stop = new CancellationTokenSource();
        var engine = new CityEngine { AfterStep = _ => stop.Cancel(), Cancellation = stop.Token };
        Assert.Throws<OperationCanceledException>(() => engine.Generate(Village, scratch.Write("town.geojson", "old")));
        Assert.Equal("old", File.ReadAllText(scratch["town.geojson"]));
    }

    [Fact]
    public void Errors_name_properties_in_their_causes_and_their_remedies()
    {
        static string Fault(CitySettings settings, CityEngine engine = null) =>
            Assert.Throws<InputException>(() => (engine ?? new()).Generate(settings)).Message;
        TerrainFiles.WritePng(scratch["my --seed hill.png"], 8, (column, _) => 1000 * column);

        Assert.Equal(
            "CitySettings.Diameter: 6 m is outside 200 m to 60 km. For kilometres, multiply by 1000.", Fault(new() { Diameter = 6 }));
        Assert.StartsWith("CitySettings.Options[\"agents.fill\"]: ", Fault(Village.With("method", "agents").With("agents.fill", "7")));
        Assert.StartsWith(
            "CitySettings.Plan.Radials: this is for CitySettings.Method = \"planned\", not", Fault(Village.With("radials", "8")));
        Assert.StartsWith("CityEngine.ImageHeight: 5 is", Fault(Village, new() { ImageHeight = 5 }));
        Assert.StartsWith("CityEngine.Theme: '--seed' is not known", Fault(Village, new() { Theme = "--seed" }));
        Assert.StartsWith("CityEngine.Threads: 0 is", Fault(Village, new() { Threads = 0 }));

        string onFile = Fault(Village with { Terrain = scratch["my --seed hill.png"] });
        Assert.StartsWith(scratch["my --seed hill.png"], onFile);
        Assert.EndsWith(
            "Add CitySettings.HeightRange for black and white, or CitySettings.HeightUnit = \"m\" if its numbers are heights, "
            + "and CitySettings.CellSize for one pixel.",
            onFile);
    }

    [Fact]
    public void An_error_keeps_its_setting_and_its_trace_and_says_nothing_of_the_command()
    {
        var error = Assert.Throws<InputException>(() => new CityEngine().Generate(new() { Highways = 13 }));
        Assert.Equal("highways", error.Setting);
        Assert.Contains(nameof(SettingLimits), error.StackTrace);

        error = Assert.Throws<InputException>(() => new CityEngine().Open(scratch.Write("a.city", "no city at all")));
        Assert.EndsWith("Make one with: CityEngine.Generate(settings, \"FILE.city\")", error.Message);

        var run = new GrowthRun("agents", 1) { Options = GrowthOptions.None.With("agents.fill", "7") };
        error = Assert.Throws<InputException>(() => new CityEngine().Grow(Cities.Make(Village with { Until = "terrain" }), run));
        Assert.StartsWith("GrowthRun.Options[\"agents.fill\"]: ", error.Message);
    }

    [Fact]
    public void Notes_name_properties_and_the_city_keeps_its_own()
    {
        File.WriteAllBytes(scratch["ground.r16"], [.. Enumerable.Range(0, 2 * 16 * 16).Select(place => (byte)(place % 2 * place / 8))]);
        var settings = Village with { Terrain = scratch["ground.r16"], CellSize = 200, HeightRange = (10, 20), Until = "terrain" };
        var told = new List<string>();

        var city = new CityEngine { OnNote = told.Add }.Generate(settings);

        Assert.Contains(city.Notes, note => note.EndsWith("If not, add --encoding.", StringComparison.Ordinal));
        Assert.Contains(told, note => note.EndsWith("If not, add CitySettings.Encoding.", StringComparison.Ordinal));
        Assert.Equal(told, CityEngine.NotesOf(city));
    }

    private byte[] Bytes(string name) => File.ReadAllBytes(scratch[name]);
}
