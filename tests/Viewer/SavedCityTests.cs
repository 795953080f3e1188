using Cityloom.Viewer;

namespace Cityloom.Tests;

/// <summary>A saved city is never swapped for a rerun that differs from it, unless the user agrees.</summary>
public sealed class SavedCityTests : IDisposable
{
    private static readonly CitySettings Settings = new() { Diameter = 700, Terrain = "flat" };

    private readonly Scratch scratch = new();
    private readonly Session session = new(new CitySettings(), Cities.Bundled, threads: 3);
    private readonly List<string> questions = [];
    private Task<bool> answer = Task.FromResult(false);

    public SavedCityTests()
    {
        session.Noticed += notice => Assert.False(notice.IsError, notice.Text);
        session.ConfirmRerun = question =>
        {
            questions.Add(question);
            return answer;
        };
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("districts", null)]
    [InlineData("districts", 8)]
    [InlineData("planned", null)]
    [InlineData("history", 12)]
    [InlineData("agents", 12)]
    public async Task A_city_that_its_rerun_gives_again_is_stepped_with_no_question(string method, int? steps)
    {
        await Open(Cities.Make(Settings with { Method = method, Steps = steps, Diameter = method == "planned" ? 1300 : 700 }));
        await session.Seek(2);
        Assert.Equal((2, scratch["town.city"]), (session.Shown.Step, session.Path));
        Assert.Empty(questions);
    }

    [Theory]
    [InlineData("agents")]
    [InlineData("history")]
    public async Task So_is_one_that_was_saved_and_grown_twice(string growth)
    {
        await Open(Cities.Make(Settings).Reopened().Grow(growth, 2).Reopened().Grow("agents", 2));
        Assert.False(session.Shown.DiffersFromRerun);
    }

    [Fact]
    public async Task On_no_the_saved_city_stays_whatever_was_asked_for()
    {
        byte[] saved = await Open(Edited());
        var player = new Player(session);
        await session.Colour("density");
        await session.Seek(int.MaxValue);
        Assert.Empty(questions);

        await session.Seek(3);
        player.Toggle();
        await session.Make(session.Settings with { Name = "Other" });
        await new Sketchpad(session).Paint([new(0, 100)]);
        await new SteeringPad(session).Paint([new(0, 100)]);
        Assert.Equal(5, questions.Count);
        Assert.All(questions, question => Assert.Contains("another city", question));
        Assert.False(player.IsPlaying || session.HasUnsavedSketch);
        Assert.Equal((session.Shown.Step, scratch["town.city"]), (session.WantedStep, session.Path));
        Assert.Equal(saved, await Shown());
    }

    [Fact]
    public async Task On_yes_it_asks_no_more_shows_the_rerun_throughout_and_leaves_the_file()
    {
        await Open(Edited());
        answer = Task.FromResult(true);
        await session.Seek(3);
        Assert.Equal((3, null), (session.Shown.Step, session.Path));
        await session.Seek(int.MaxValue);
        Assert.Single(questions);
        Assert.Equal(Cities.Make(Settings).Bytes(), await Shown());
    }

    [Fact]
    public async Task While_the_question_stands_nothing_moves_and_it_is_not_put_again()
    {
        await Open(Edited());
        var pending = new TaskCompletionSource<bool>();
        answer = pending.Task;
        var seeking = session.Seek(3);
        await session.Seek(4);
        Assert.True(session.Shown.IsFinished && !session.IsBusy);

        pending.SetResult(true);
        await seeking;
        Assert.Equal((3, 1), (session.Shown.Step, questions.Count));
    }

    [Fact]
    public async Task Another_seed_needs_no_question_but_is_not_saved_over_the_city()
    {
        await Open(Edited());
        await session.Make(session.Settings with { Seed = 2 });
        Assert.Equal((2, null, 0), (session.Shown.Settings.Seed, session.Path, questions.Count));
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(2)]
    public async Task A_whole_city_is_finished_and_saves_as_it_was_though_its_rerun_takes_other_steps(int more)
    {
        var city = Cities.Make(Settings);
        city.Steps += more;
        byte[] saved = await Open(city);
        Assert.True(session.Shown.IsFinished && session.Shown.DiffersFromRerun);
        Assert.Equal(saved, await Shown());
    }

    [Fact]
    public async Task A_city_whose_settings_make_none_still_opens()
    {
        var city = Cities.Make(Settings);
        city.Settings = city.Settings.With("agents.no-such-setting", "1");
        byte[] saved = await Open(city);
        Assert.Contains("now make no city", session.Shown.Timeline.WhyFrozen);
        Assert.Equal(saved, await Shown());
    }

    [Fact]
    public async Task It_grows_as_it_was_saved_and_is_still_not_its_rerun_when_opened_again()
    {
        await Open(Edited());
        var steering = new SteeringPad(session);
        await steering.GrowOn(2);
        Assert.Empty(questions);
        Assert.Equal(Edited().Reopened().Grow(steering.Growth.Name, 2).Bytes(), await Shown());

        await session.Open(scratch["shown.city"]);
        await session.Seek(1);
        Assert.Single(questions);
    }

    [Theory]
    [InlineData("format-1.city")]
    [InlineData("format-1-grown.city")]
    [InlineData("format-1-history.city")]
    [InlineData("format-1-planned.city")]
    [InlineData("format-1-own-model.city")]
    public async Task A_city_of_the_first_release_is_as_it_was_saved_after_stepping_there_and_back_without_consent(string name)
    {
        var city = CityFile.Load(Path.Join(AppContext.BaseDirectory, "Formats", "Saved", name), Cities.Bundled.Components);
        await Open(city);
        int step = session.Shown.Step;
        await session.Seek(1);
        await session.Seek(step);
        Assert.True(await session.Write(scratch["shown.osm"], OsmFile.Write));
        Assert.Equal(city.Bytes(OsmFile.Write), File.ReadAllBytes(scratch["shown.osm"]));
    }

    [Fact]
    public async Task Made_opened_and_stepped_cities_all_get_the_sessions_threads()
    {
        var threads = new List<int>();
        Task Look() => session.Write(scratch["any.csv"], (city, _) => threads.Add(city.Threads));
        await session.Make(Settings);
        await Look();
        await Open(Cities.Make(Settings));
        await Look();
        await session.Seek(2);
        await Look();
        Assert.Equal([3, 3, 3], threads);
    }

    /// <summary>A city that no version makes from its settings.</summary>
    private static CityLayout Edited()
    {
        var city = Cities.Make(Settings);
        ref var building = ref city.World.Get<Building>(city.World.Having<Building>()[0]);
        building = building with { Height = building.Height + 1 };
        return city;
    }

    private async Task<byte[]> Open(CityLayout city)
    {
        byte[] bytes = city.Bytes();
        File.WriteAllBytes(scratch["town.city"], bytes);
        Assert.True(await session.Open(scratch["town.city"]));
        return bytes;
    }

    private async Task<byte[]> Shown()
    {
        Assert.True(await session.Save(scratch["shown.city"]));
        return File.ReadAllBytes(scratch["shown.city"]);
    }
}
