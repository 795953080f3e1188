using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class OutputTests : IDisposable
{
    private const string Small = "--diameter 500";
    private const string OnGround = $"generate {Small} --terrain ~/ground.png --height-range 1,2";

    private readonly Scratch scratch = new();

    public OutputTests()
    {
        TerrainFiles.WritePng(scratch["ground.png"], 64, (column, _) => column);
        TerrainFiles.WritePng(scratch["mask.png"], 64, (column, _) => column < 4 ? 65_535 : 0);
        scratch.Write("ground.pgw", "30\n0\n0\n-30\n0\n0\n");
        scratch.Write("settings.json", $$"""{ "steering": "{{scratch["plan.geojson"].Replace('\\', '/')}}" }""");
        scratch.Write("parent.json", """{ "extends": "sectors" }""");
        scratch.Write("model.json", """{ "extends": "parent.json" }""");
        scratch.Write("eras.json", Histories.OfOneEra("baroque"));
        scratch.Write("plan.geojson", """
            { "type": "Feature", "properties": { "brush": "reserve", "width": 50 }, "geometry": { "type": "Point", "coordinates": [0, 0] } }
            """);
        File.Copy(Path.Join(AppContext.BaseDirectory, "Formats", "Saved", "format-1.city"), scratch["town.city"]);
        File.Copy(Scratch.Sample("Suburbs"), scratch["Suburbs.dll"]);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("ground.png", $"{OnGround} -o")]
    [InlineData("ground.pgw", $"{OnGround} -o")]
    [InlineData("mask.png", $"{OnGround} --water ~/mask.png -o")]
    [InlineData("mask.png", "generate --method planned --density ~/mask.png -o")]
    [InlineData("parent.json", $"generate {Small} --model ~/model.json -o")]
    [InlineData("eras.json", $"generate {Small} --method history --history ~/eras.json -o")]
    [InlineData("settings.json", $"generate {Small} --method agents --settings ~/settings.json -o")]
    [InlineData("plan.geojson", $"generate {Small} --method agents --settings ~/settings.json -o")]
    [InlineData("Suburbs.dll", $"generate {Small} --plugin ~/Suburbs.dll -o")]
    [InlineData("town.city", "export ~/town.city -o")]
    [InlineData("town.city", "grow ~/town.city --with agents --steps 1 -o")]
    [InlineData("plan.geojson", "grow ~/town.city --with agents --steps 1 --steering ~/plan.geojson -o")]
    [InlineData("eras.json", "grow ~/town.city --with history --steps 1 --history ~/eras.json -o")]
    [InlineData("parent.json", $"batch {Small} --seeds 1 --out ~/set --model ~/model.json --contact-sheet")]
    public void An_output_that_is_a_link_to_any_input_is_refused(string input, string command)
    {
        File.CreateSymbolicLink(scratch["link.png"], input);
        AssertRefused($"{command} ~/link.png", input);
    }

    [Fact]
    public void An_input_is_known_through_a_linked_folder_and_through_a_link_that_leaves_one()
    {
        Directory.CreateDirectory(scratch["deep/inner"]);
        Directory.CreateSymbolicLink(scratch["here"], ".");
        Directory.CreateSymbolicLink(scratch["short"], "deep/inner");
        File.CreateSymbolicLink(scratch["deep/inner/up.png"], "../../ground.png");
        AssertRefused($"{OnGround} -o ~/here/ground.png", "ground.png");
        AssertRefused($"{OnGround} -o ~/short/up.png", "ground.png");
    }

    [Fact]
    public void An_input_is_known_through_a_hard_link()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux is asked about hard links.");
        scratch.Output("ln", "ground.png", "hard.png");
        AssertRefused($"{OnGround} -o ~/hard.png", "ground.png");
    }

    [Fact]
    public void Another_letter_case_is_refused_just_where_the_file_system_ignores_case()
    {
        int expected = File.Exists(scratch["GROUND.png"]) ? 2 : 0;
        const string Command = $"{OnGround} --until terrain --image-height 100";
        Assert.Equal(expected, scratch.Cityloom($"{Command} -o ~/GROUND.png").Status);
        Assert.Equal(expected, scratch.Cityloom($"{Command} -o ~/GROUND.png").Status);
        Assert.Equal(expected, scratch.Cityloom($"{Command} -o ~/new.city -o ~/NEW.city").Status);
    }

    [Fact]
    public void Frames_and_batches_do_not_write_over_an_input_or_another_output()
    {
        Directory.CreateDirectory(scratch["film"]);
        File.CreateSymbolicLink(scratch["film/step-00003.png"], "../ground.png");
        AssertRefused($"{OnGround} --frames ~/film -o ~/a.city", "ground.png");
        Assert.Contains("of this name too", scratch.Cityloom($"generate {Small} --frames ~/film -o ~/film/step-00002.png").Error);

        const string Batch = $"batch {Small} --method agents --steps 2 --out ~/set";
        scratch.Cityloom($"{Batch} --seeds 1 --steering ~/plan.geojson");
        File.Copy(scratch["plan.geojson"], scratch["set/city-2.geojson"]);
        AssertRefused($"{Batch} --seeds 1..2 --steering ~/set/city-2.geojson", "set/city-2.geojson");
    }

    [Theory]
    [InlineData("-o ~/new.city -o ~/here/new.city", "are the same file")]
    [InlineData("-o ~/new.city -o ~/to-new.geojson", "are the same file")]
    [InlineData("-o ~/circle.png", "lead in a circle")]
    public void Outputs_that_are_one_file_or_none_are_refused(string outputs, string expected)
    {
        Directory.CreateSymbolicLink(scratch["here"], ".");
        File.CreateSymbolicLink(scratch["to-new.geojson"], "new.city");
        File.CreateSymbolicLink(scratch["circle.png"], "circle.png");
        string[] before = scratch.Files;
        var outcome = scratch.Cityloom($"generate {Small} {outputs}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(expected, outcome.Error);
        Assert.Equal(before, scratch.Files);
    }

    [Fact]
    public void A_city_may_grow_in_place_and_an_output_may_be_a_link_or_be_named_twice()
    {
        File.CreateSymbolicLink(scratch["link.geojson"], scratch.Write("real.geojson", "old"));
        var outcome = scratch.Cityloom("grow ~/town.city --with agents --steps 1 -o ~/link.geojson -o ~/town.city -o ~/./town.city");
        Assert.Equal(0, outcome.Status);
        Assert.Equal(1, CityFile.Load(scratch["town.city"]).Year);
        Assert.StartsWith("{", File.ReadAllText(scratch["real.geojson"]));
        Assert.DoesNotContain(scratch.Files, name => name.StartsWith('.'));
    }

    [Fact]
    public async Task The_viewer_saves_over_the_city_that_it_opened_and_over_no_other_input()
    {
        var session = new Session(new CitySettings(), Cities.Bundled);
        await session.Open(scratch["town.city"]);
        Assert.True(await session.Save(scratch["town.city"]));
        File.CreateSymbolicLink(scratch["town.geojson"], "town.city");
        Assert.False(await session.Write(scratch["town.geojson"], GeoJsonFile.Write));

        await session.Make(new CitySettings { Diameter = 500, Model = scratch["model.json"] });
        File.CreateSymbolicLink(scratch["parent.city"], "parent.json");
        Assert.False(await session.Save(scratch["parent.city"]));
        Assert.Contains("sectors", File.ReadAllText(scratch["parent.json"]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_target_that_cannot_be_replaced_leaves_all_the_old_outputs(int blocked)
    {
        using var folder = new Scratch();
        string[] paths = [folder.Write("a.city", "old"), folder["b.city"], folder.Write("c.city", "old"), folder.Write("d.city", "old")];
        var files = new OutputFiles(paths, inputs: []);
        var error = Assert.Throws<IOException>(() => files.Write((path, stream) =>
        {
            stream.WriteByte(1);
            if (path != paths[blocked])
                return;
            File.Delete(path);
            Directory.CreateDirectory(path);
        }));

        Assert.StartsWith($"{paths[blocked]}: could not be replaced: ", error.Message);
        Assert.Contains("No output was changed", error.Message);
        Assert.DoesNotContain("space", error.Message);
        Assert.Equal(blocked == 1 ? 4 : 3, folder.Files.Length);
        Assert.All(paths.Where(File.Exists), path => Assert.Equal("old", File.ReadAllText(path)));
    }

    private void AssertRefused(string command, string input)
    {
        byte[] before = File.ReadAllBytes(scratch[input]);
        var outcome = scratch.Cityloom(command);
        Assert.Contains("this is also an input", outcome.Error);
        Assert.Equal(2, outcome.Status);
        Assert.Equal(before, File.ReadAllBytes(scratch[input]));
    }
}
