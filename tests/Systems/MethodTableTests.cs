using System.Text;
using Cityloom.Render;

namespace Cityloom.Tests;

public class MethodTableTests
{
    private static readonly CitySettings Small = new() { Terrain = "flat", Diameter = 1200 };

    /// <summary>Districts that are placed and never built on, with a land use of the method's own.</summary>
    private static readonly CityMethod Zoning = new("zoning", setup => new Schedule<int>()
        .Once("terrain", setup.Terrain)
        .Once("outline", new LimitsSystem(setup.City))
        .Once("list", new AssignmentSystem(setup.City), new CandidateSystem(setup.City))
        .While(
            "choose",
            () => DistrictQueue.AnyWaiting(setup.City.World),
            new ScoringSystem(setup.City, setup.Width),
            new PlacementSystem(setup.City, setup.Width))
        .Once("zones", new VoronoiSystem(setup.City), new TessellationSystem(setup.City)))
    {
        Check = city => SettingLimits.Within("diameter", city.Settings.Diameter, 200, 5000, " m"),
        ModelChanges = """{ "uses": { "orchard": { "label": "Orchard", "category": "green", "colour": "#80ad85" } } }""",
        OwnSettings = ["candidate-factor"],
        IgnoredSettings = ["highways"],
    };

    [Fact]
    public void A_new_row_gives_a_city_a_scene_and_a_trace()
    {
        var city = new Simulation(Small with { Method = "zoning" }, extensions: With(Zoning)).Run();

        int districts = city.World.Count<District>();
        Assert.InRange(districts, 10, 40);
        Assert.Equal("Orchard", city.Model["orchard"].Label);
        foreach (var same in new[] { city, city.Reopened() })
        {
            var map = CityMap.Of(same);
            Assert.Contains(map.Scene.Layers, layer => layer.Name == "districts");
            Assert.Equal("western-europe, zoning", map.Notes[0]);
            Assert.StartsWith("district,use,", Trace(same)[0], StringComparison.Ordinal);
            Assert.Equal(1 + districts, Trace(same).Length);
        }
    }

    [Fact]
    public void A_plan_under_another_name_is_drawn_and_traced_as_a_plan()
    {
        var renamed = With(new Extensions().Method("planned") with { Name = "scheme" });
        foreach (string until in new[] { "limits", "district-uses" })
        {
            var settings = Small with { Diameter = 2000, Until = until };
            var planned = Cities.Make(settings with { Method = "planned" });
            var scheme = new Simulation(settings with { Method = "scheme" }, extensions: renamed).Run().Reopened();

            Assert.StartsWith("level,unit,", Trace(scheme)[0], StringComparison.Ordinal);
            Assert.Equal(Trace(planned), Trace(scheme));
            Assert.Equal(Layers(planned), Layers(scheme));
        }
    }

    [Fact]
    public void A_plan_that_was_saved_bare_before_its_population_map_is_still_a_plan()
    {
        var city = Cities.Make(Small with { Method = "planned", Until = "limits" });
        city.World.DestroyAll<DraftToCome>();

        Assert.False(city.IsPlan);
        Assert.True(city.Reopened().IsPlan);
    }

    [Fact]
    public void A_row_refuses_a_city_before_its_first_step()
    {
        var settings = Small with { Method = "zoning", Diameter = 6000 };

        Assert.Equal("diameter", Assert.Throws<InputException>(() => new Simulation(settings, extensions: With(Zoning))).Setting);
    }

    [Theory]
    [InlineData("planned")]
    [InlineData("history")]
    public void A_name_is_given_once(string name) => Assert.Throws<ArgumentException>(() => With(Zoning with { Name = name }));

    [Theory]
    [InlineData("lot-scale", "districts planned history agents zoning")]
    [InlineData("block-scale", "districts planned history zoning")]
    [InlineData("highways", "districts planned agents")]
    [InlineData("core", "districts history")]
    [InlineData("candidate-factor", "districts zoning")]
    [InlineData("shares", "planned")]
    [InlineData("history.eras", "history")]
    public void The_rows_say_which_methods_heed_a_setting(string setting, string methods)
    {
        var extensions = With(Zoning);

        Assert.Equal(methods.Split(' '), extensions.Methods.Where(method => extensions.Heeds(method, setting)));
    }

    private static Extensions With(CityMethod method)
    {
        var extensions = new Extensions(new Agents.AgentsPlugin());
        extensions.AddMethod(method);
        return extensions;
    }

    private static string[] Trace(CityLayout city) =>
        Encoding.UTF8.GetString(city.Bytes(TraceFile.Write)).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Layers(CityLayout city) =>
        [.. CityMap.Of(city).Scene.Layers.SelectMany(layer => layer.Marks.Select(mark => $"{layer.Name} {mark.GetType().Name}"))];
}
