namespace Cityloom.Tests;

/// <summary>Edits between the stages of a method.</summary>
public class StageEditTests
{
    /// <summary>A stage that takes many steps is edited before its first, and again after so many.</summary>
    private static readonly int[] EditedSteps = [0, 7, 60];

    public static TheoryData<string> Methods => [.. Cities.Methods];

    [Theory, InlineData("highways"), InlineData("roads")]
    public void A_road_drawn_after_a_stage_stays_and_the_city_is_built_once(string stage)
    {
        var settings = new CitySettings { Terrain = "flat", Diameter = 1600 };
        var simulation = new Simulation(settings);
        var world = simulation.City.World;
        while (simulation.Schedule.Position <= simulation.Schedule.IndexOf(stage))
            simulation.Step();
        var editor = new CityEditor(simulation.City);
        Assert.True(editor.AddRoad([new(-600, 130), new(600, 130)], RoadClass.Collector, year: 5));
        editor.Commit();
        int[] ids = [.. world.All<Road, Built>().Select(road => road.Item1.Id)];
        var city = simulation.Run();

        Assert.Empty(Soundness.Faults(city, asPlanned: false));
        Assert.InRange(LotArea(city) / LotArea(Cities.Make(settings)), 0.8, 1.25);
        var drawn = world.All<Road, Built>().ConvertAll(road => road.Item1);
        Assert.Subset(drawn.Select(road => road.Id).ToHashSet(), ids.ToHashSet());
        Assert.Equal((RoadClass.Collector, drawn[0].Street), Assert.Single(drawn.Select(road => (road.Class, road.Street)).Distinct()));
        Assert.Equal(1200, world.All<Centreline, Built>().Sum(road => road.Item1.Length), tolerance: 3);
        Assert.InRange(drawn.Count, 8, 60);
    }

    [Theory, InlineData("districts"), InlineData("planned")]
    public void A_district_drawn_before_the_methods_own_keeps_its_ground_and_its_use(string method)
    {
        var simulation = new Simulation(new CitySettings { Method = method, Terrain = "flat", Diameter = 2000, Highways = 0 });
        simulation.Step();
        var (city, editor) = (simulation.City, new CityEditor(simulation.City));
        var use = city.Model["heavy-industry"];
        var district = editor.AddDistrict(new Bounds(100, 100, 500, 400).Corners(), use).Value;
        editor.Commit();
        simulation.Run();

        Assert.Empty(Soundness.Faults(city, asPlanned: false));
        Assert.Equal(400 * 300, city.World.Get<Shape>(district).Area, tolerance: 10);
        var lots = city.World.All<Lot, Outline>().FindAll(lot => city.World.Get<Shape>(district).Contains(lot.Item2.Centre));
        Assert.InRange(lots.Where(lot => lot.Item1.Use == use.Id).Sum(lot => lot.Item2.Area) / lots.Sum(lot => lot.Item2.Area), 0.6, 1);
    }

    [Fact]
    public void A_history_settles_a_district_that_was_drawn_before_its_first_road()
    {
        var simulation = new Simulation(new CitySettings { Method = "history", Terrain = "flat", Diameter = 1200 });
        while (simulation.NextStage != "history")
            simulation.Step();
        var editor = new CityEditor(simulation.City);
        editor.AddDistrict(Bounds.Around(default, 300).Corners(), simulation.City.Model["light-industry"]);
        editor.Commit();

        var city = simulation.Run();
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
        Assert.InRange(new CityEditor(city).LotsNear(default, 250).Count, 20, 2000);
    }

    [Fact]
    public void A_city_that_stops_after_its_roads_keeps_the_edits_of_one_that_goes_on()
    {
        static List<(Road, Vec2)> Roads(string? until)
        {
            var simulation = new Simulation(new CitySettings { Diameter = 1200, Terrain = "flat", Until = until });
            while (simulation.NextStage != "roads")
                simulation.Step();
            var editor = new CityEditor(simulation.City);
            editor.ChangeRoad(editor.RoadsNear(default, 1000)[0], RoadClass.Collector, width: 17);
            editor.AddRoad([new(-600, 35), new(600, 80)], RoadClass.Local);
            editor.Commit();
            return simulation.Run().World.All<Road, Centreline>().ConvertAll(road => (road.Item1, road.Item2.Points[1]));
        }

        Assert.Equal(Roads(until: null), Roads(until: "roads"));
        Assert.Contains(Roads(until: "roads"), road => road.Item1.Width == 17);
    }

    [Fact]
    public void A_plan_that_has_lost_most_of_its_lots_is_finished_with_a_note()
    {
        var simulation = new Simulation(Plans.Settings(diameter: 2000) with { Plan = new() { Population = 15_000 } });
        while (simulation.City.World.Count<Lot>() == 0)
            simulation.Step();
        var editor = new CityEditor(simulation.City);
        Array.ForEach(simulation.City.World.Having<Lot>()[20..], editor.RemoveLot);
        editor.Commit();

        string notes = string.Join('\n', simulation.Run().Notes);
        Assert.Contains("no nearer to --shares", notes);
        Assert.Contains("too few homes for 15,000 people", notes);
    }

    [Fact]
    public void An_editor_that_is_kept_from_stage_to_stage_sees_what_each_has_built()
    {
        var simulation = new Simulation(new CitySettings { Diameter = 1600 });
        var (editor, random) = (new CityEditor(simulation.City), new SeededRandom(1, "kept"));
        while (simulation.Step())
        {
            if (simulation.NextStage != "placement")
                Edits.AtRandom(editor, random, reach: 800);
        }
        Assert.Empty(Soundness.Faults(simulation.City, asPlanned: false));
    }

    [Theory, InlineData("history"), InlineData("agents")]
    public void A_town_that_is_edited_as_it_grows_keeps_the_edit_and_its_calendar(string method)
    {
        var settings = new CitySettings { Method = method, Terrain = "flat", Diameter = 1500 };
        var whole = Cities.Make(settings);
        var simulation = new Simulation(settings, extensions: Cities.Bundled);
        while (simulation.City.Steps < whole.Steps / 2)
            simulation.Step();
        int year = simulation.City.Year;
        var editor = new CityEditor(simulation.City);
        Assert.True(editor.AddRoad([new(-700, -90), new(700, 110)], RoadClass.Highway));
        editor.Commit();
        Assert.NotEqual(0, simulation.City.World.Count<Lot>());
        simulation.Step();
        Assert.Equal(year + 1, simulation.City.Year);

        var city = simulation.Run();
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
        Assert.InRange(city.Highways().Sum(line => Polyline.Length(line)), 1400, 1e5);
        Assert.InRange(city.Ground.Value.Area / whole.Ground.Value.Area, 0.6, 1.6);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Edits_between_all_stages_give_a_sound_city(string method) =>
        Assert.Empty(Faults(SettingsFor(method, seed: 1), stage: null));

    /// <summary>A city for each gap between two stages, each on other ground.</summary>
    [Theory, MemberData(nameof(Methods)), Trait("Category", "Sweep")]
    public void Edits_between_any_two_stages_give_a_sound_city(string method)
    {
        var stages = new Simulation(SettingsFor(method, seed: 1), extensions: Cities.Bundled).Schedule.Stages;
        var cases = from stage in stages.Index().Skip(1)
                    from round in Enumerable.Range(0, 2)
                    select (Settings: SettingsFor(method, seed: stage.Index + 11 * round), Stage: stage.Item.Name);
        string[] faults =
            [.. cases.AsParallel().SelectMany(one => Faults(one.Settings, one.Stage).Select(fault => $"before {one.Stage}: {fault}"))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private static double LotArea(CityLayout city) => city.World.All<Lot, Outline>().Sum(lot => lot.Item2.Area);

    private static CitySettings SettingsFor(string method, int seed) => new()
    {
        Method = method,
        Seed = seed,
        Diameter = 1800,
        Terrain = CitySettings.BuiltInTerrains[seed % 8],
        Model = Cities.Models[seed / 8 % 2],
        Streets = seed % 5 == 0 && method == "districts" ? "voronoi" : "realistic",
    };

    /// <summary>Edits a city before one stage, or before every stage if none is named.</summary>
    private static List<string> Faults(CitySettings settings, string stage)
    {
        var simulation = new Simulation(settings, extensions: Cities.Bundled);
        var random = new SeededRandom(settings.Seed, stage ?? "");
        var (steps, ids) = (new Dictionary<string, int>(), new IdHistory());
        try
        {
            while (simulation.Step() && simulation.NextStage is { } next)
            {
                steps[next] = steps.GetValueOrDefault(next, -1) + 1;
                if (next != (stage ?? next) || !EditedSteps.Contains(steps[next]))
                    continue;
                Edits.AtRandom(new CityEditor(simulation.City), random, reach: 1000);
                ids.Record(simulation.City);
            }
        }
        catch (Exception error)
        {
            return [$"{error} in {SettingsJson.Write(settings).ToJsonString()}"];
        }
        ids.Record(simulation.City);
        return [.. Soundness.Faults(simulation.City, asPlanned: false), .. ids.Faults];
    }
}
