using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class SessionTests : IDisposable
{
    private static readonly CitySettings Settings = new() { Diameter = 2000, Terrain = "delta" };

    private readonly Scratch scratch = new();
    private readonly Session session = new(Settings, Cities.Bundled);
    private readonly List<Notice> notices = [];

    public SessionTests() => session.Noticed += notices.Add;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Stepping_back_and_forth_gives_byte_for_byte_what_generate_makes()
    {
        await session.Make(Settings);
        int last = session.Shown.Timeline.Steps;
        foreach (int step in new[] { 1, 20, 21, 19, 3, last - 2, last - 1, 40, last })
        {
            await session.Seek(step);
            Assert.Equal(Generated(step == last ? "" : $"--steps {step}"), await Saved());
        }
    }

    [Fact]
    public async Task A_saved_city_opens_at_its_step_and_steps_on_though_its_terrain_file_is_gone()
    {
        TerrainFiles.WriteTiff(scratch["ground.tif"], 80, (column, _) => column - 15);
        var settings = new CitySettings { Terrain = scratch["ground.tif"], CellSize = 40, Diameter = 2000 };
        byte[] whole = Cities.Make(settings).Bytes(), otherSeed = Cities.Make(settings with { Seed = 2 }).Bytes();
        File.WriteAllBytes(scratch["part.city"], Cities.Make(settings with { Steps = 12 }).Bytes());
        File.Delete(scratch["ground.tif"]);

        await session.Open(scratch["part.city"]);
        Assert.Equal(12, session.Shown.Step);
        await session.Seek(int.MaxValue);
        Assert.Equal(whole, await Saved());
        await session.Make(session.Settings with { Seed = 2 });
        Assert.Equal(otherSeed, await Saved());
    }

    [Fact]
    public async Task A_theme_chosen_before_the_first_city_colours_that_city()
    {
        await session.Colour("density");
        await session.Make(Settings);

        Assert.DoesNotContain(session.Shown.Map.Scene.Layers, layer => layer.Name == "buildings");
    }

    [Fact]
    public async Task A_bad_file_or_setting_gives_a_message_and_leaves_the_open_city()
    {
        await session.Make(Settings);
        await session.Seek(30);
        var shown = session.Shown;
        await session.Open(scratch.Write("bad.city", "CITYLOOM"));
        await session.Make(Settings with { Terrain = scratch.Write("bad.tif", "no picture") });
        await session.Sketch(TerrainSketch.Parse("ocean 9000 0,0"));
        Assert.False(await session.Save(scratch["nowhere/a.city"]));

        Assert.Equal(4, notices.Count(notice => notice.IsError));
        Assert.Same(shown, session.Shown);
        Assert.Equal((Settings, null), (session.Settings, session.Path));
        await session.Seek(31);
        Assert.Equal(Generated("--steps 31"), await Saved());
    }

    [Fact]
    public async Task Long_work_returns_at_once_reports_progress_and_can_be_cancelled()
    {
        await session.Make(Settings);
        var shown = session.Shown;
        var making = session.Make(Settings with { Diameter = 60_000 });
        while (session.Progress?.Stage != "placement")
        {
            Assert.False(making.IsCompleted);
            await Task.Delay(5);
        }
        Assert.InRange(session.Progress.Fraction, 5 / 11.0, 6 / 11.0);

        session.Cancel();
        await making;
        Assert.Same(shown, session.Shown);
        Assert.Equal((Settings, false, 0), (session.Settings, session.IsBusy, notices.Count));
    }

    [Fact]
    public async Task A_cancelled_export_leaves_the_old_file()
    {
        await session.Make(Settings);
        Assert.False(await session.Write(scratch.Write("old.csv", "precious"), (city, stream) =>
        {
            TraceFile.Write(city, stream);
            Assert.Equal("writing", session.Progress.Stage);
            session.Cancel();
        }));
        Assert.Equal(["precious"], scratch.Files.Select(name => File.ReadAllText(scratch[name])));
        Assert.Empty(notices);
    }

    [Fact]
    public async Task Strokes_change_the_city_and_can_be_undone_redone_and_saved()
    {
        var sketchpad = new Sketchpad(session) { Ground = TerrainType.Alps };
        await session.Make(Settings);
        double area = Area();
        await sketchpad.Paint([new(-500, 0), new(-500, 100), new(-500, 300)]);
        await sketchpad.Paint([new(0, -700)]);
        Assert.Equal("alps 280 -500,0 -500,300; alps 280 0,-700", session.Settings.Sketch.ToString());
        Assert.True(Area() < area - 100_000 && session.HasUnsavedSketch);

        await sketchpad.Undo();
        await sketchpad.Undo();
        Assert.True(Area() == area && !session.HasUnsavedSketch && !sketchpad.CanUndo);
        await sketchpad.Redo();
        await sketchpad.Clear();
        await sketchpad.Undo();
        Assert.Single(session.Settings.Sketch.Strokes);
        await session.Save(scratch["a.city"]);
        Assert.False(session.HasUnsavedSketch);

        double Area() => 1e6 * double.Parse(session.Shown.Map.Notes[2].Split(' ')[^2], System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task The_copied_command_makes_the_city_that_is_shown()
    {
        Scratch.Require("bash");
        await session.Make(Settings with { Name = "--it's $(touch x) `a` \"b\"\n;", Highways = 5 });
        await session.MoveSite(new Vec2(-200.4, 99.7));
        await session.MoveSite(new Vec2(-100, 0));
        await new Sketchpad(session) { Ground = null }.Paint([new(-900, 0), new(900, 400)]);
        await session.Seek(25);
        Assert.Equal((-300, 100), session.Settings.Center);

        string command = CommandText.For(session.Shown.SettingsToHere, powerShell: false);
        var outcome = scratch.Run(
            "bash", ["-c", $"cityloom() {{ dotnet \"$0\" \"$@\"; }}; {command} -o copy.city", typeof(Cli.CommandLine).Assembly.Location]);
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Equal(["copy.city"], scratch.Files);
        Assert.Equal(File.ReadAllBytes(scratch["copy.city"]), await Saved());
        Assert.Equal(
            "cityloom generate --name 'O''Hare $x' --center '1,2'",
            CommandText.For(new CitySettings { Name = "O'Hare $x", Center = (1, 2) }, powerShell: true));
    }

    [Fact]
    public async Task A_click_finds_the_district_candidate_road_or_cell_with_its_components()
    {
        await session.Make(Settings);
        var city = Cities.Make(Settings);
        async Task<string[]> Titles(Vec2 place)
        {
            await session.Inspect(new Probe(place, 4));
            return [.. session.Shown.Findings.Select(finding => finding.Title)];
        }

        var shed = city.World.All<Building, Outline>()
            .Where(building => building.Item2.Points.Length == 4).MaxBy(building => building.Item2.Area);
        Assert.Matches(
            "^Building,Lot,District [0-9]+,Block,Terrain cell$", string.Join(',', await Titles(Ring.Centroid(shed.Item2.Points))));
        Assert.EndsWith(session.Shown.Findings[2].Reason, session.Shown.Findings[0].Reason);

        await session.Seek(session.Shown.Timeline.Steps - 3);
        Assert.Equal(["District 1", "Terrain cell"], await Titles(city.Sites()[0].Point));
        Assert.Equal(
            ["District", "Position", "Placement", "Shape"], session.Shown.Findings[0].Components.Select(component => component.Name));
        Assert.Contains(("Use", city.Sites()[0].Use.Name), session.Shown.Findings[0].Components[0].Fields);
        Assert.Equal("Road", (await Titles(city.Highways()[0][0]))[0]);
        Assert.Empty(await Titles(new Vec2(9000, 0)));

        await session.Seek(5);
        Assert.Equal(["Candidate", "Terrain cell"], await Titles(city.Sites()[0].Point));
        await session.Seek(7);
        Assert.Equal(["District 1", "Excluded candidate", "Terrain cell"], session.Shown.Findings.Select(finding => finding.Title));
    }

    [Fact]
    public async Task Playing_dwells_on_each_stage_keeps_its_rate_through_placement_and_stops_at_the_end()
    {
        await session.Make(Settings with { Steps = 4 });
        var player = new Player(session) { RateIndex = Player.Rates.ToList().IndexOf(10) };
        player.Toggle();
        var steps = new List<int>();
        foreach (double seconds in new[] { 0.5, 0.5, 1, 1, 0.25, 0.25, 100, 1, 1, 1, 1, 1, 1 })
        {
            await player.Advance(seconds);
            steps.Add(session.Shown.Step);
        }
        int last = session.Shown.Timeline.Steps;
        Assert.Equal([4, 5, 6, 16, 18, 21, last - 5, last - 4, last - 3, last - 2, last - 1, last, last], steps);
        Assert.False(player.IsPlaying);
    }

    [Fact]
    public async Task The_timeline_marks_every_stage_and_reaches_every_step()
    {
        await session.Make(Settings);
        var timeline = session.Shown.Timeline;
        Assert.Equal(new Simulation(Settings).Schedule.Stages.Select(stage => stage.Name), timeline.Stages.Select(stage => stage.Name));
        Assert.All(Enumerable.Range(1, timeline.Steps), step => Assert.Equal(step, timeline.StepAt(timeline.FractionAt(step) - 1e-9)));
        Assert.Equal(
            (timeline.Steps - 5, timeline.Steps - 5, 5),
            (timeline.EndOfNextStage(5), timeline.EndOfNextStage(20), timeline.EndOfPreviousStage(20)));
    }

    [Fact]
    public async Task A_gallery_picture_is_of_the_city_that_its_seed_makes()
    {
        await session.Make(Settings);
        var (name, png) = GalleryDialog.Thumbnail(session.Shown.Recipe, seed: 7, scaling: 1, default);
        await session.Make(Settings with { Seed = 7 });
        Assert.Equal(session.Shown.Map.Name, name);
        Assert.Equal(
            Cities.Make(session.Settings).Bytes((_, stream) => Render.MapFile.WriteThumbnail(session.Shown.Map.Scene, stream, 440, 0.5)),
            png);
    }

    private byte[] Generated(string more)
    {
        Assert.Equal(0, scratch.Cityloom($"generate --diameter 2km --terrain delta {more} -o ~/generated.city").Status);
        return File.ReadAllBytes(scratch["generated.city"]);
    }

    private async Task<byte[]> Saved()
    {
        Assert.True(await session.Save(scratch["saved.city"]));
        return File.ReadAllBytes(scratch["saved.city"]);
    }
}
