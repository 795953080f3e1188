namespace Cityloom.Tests;

public class HighwayEndTests
{
    /// <summary>A basin with mountains all round, but for one valley to the east.</summary>
    private static readonly Formula Basin = new((x, y) =>
        20 + 0.6 * Math.Max(0, Math.Min(new Vec2(x, y).Length - 1100, x > 0 ? Math.Abs(y) - 200 : double.MaxValue)));

    private static readonly CitySettings Surveyed = new() { Diameter = 2400, Terrain = "survey.tif", Center = (0, 0) };

    [Theory]
    [InlineData("districts", "mountains")]
    [InlineData("districts", "bay")]
    [InlineData("districts", "island")]
    [InlineData("planned", "flat")]
    [InlineData("planned", "mountains")]
    [InlineData("planned", "bay")]
    [InlineData("planned", "island")]
    public void Every_highway_leads_to_the_edge_a_main_road_or_an_islands_harbour(string method, string terrain)
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            var city = Cities.Make(new CitySettings { Method = method, Terrain = terrain, Seed = seed, Diameter = 4000, Until = "roads" });
            var inland = city.Terrain.Layout.Bounds.Grown(-60);
            bool IsExit(Vec2 end) => terrain == "island" ? city.Terrain.ShoreDistanceAt(end) < 80 : !inland.Contains(end);
            var ends = LooseEnds(city);
            Assert.NotEmpty(ends);
            Assert.DoesNotContain(ends, end => !IsExit(end));
            Assert.Equal(ends.Count < (method == "planned" ? 4 : 3), city.Notes.Any(note => note.Contains("radial highways")));
        }
    }

    [Fact]
    public void A_ring_that_the_sea_breaks_is_noted()
    {
        var shore = new Formula((_, y) => (y + 400) / 100.0);
        var city = Cities.Make(Surveyed with { Diameter = 4000, SeaLevel = 0, Until = "roads" }, shore);
        Assert.StartsWith("The ring highway is not closed", Assert.Single(city.Notes));
        Assert.DoesNotContain(LooseEnds(city), city.Terrain.Layout.Bounds.Grown(-60).Contains);
    }

    [Fact]
    public void A_small_plan_has_its_radials_and_still_meets_its_shares()
    {
        foreach (int seed in Enumerable.Range(1, 8))
        {
            var city = Cities.Make(Plans.Settings(seed, 1000, "river"));
            Assert.InRange(LooseEnds(city).Count, city.Notes.Count > 0 ? 3 : 4, 4);
            Assert.Empty(Plans.Faults(city));
        }
    }

    [Fact]
    public void A_plan_on_a_slope_too_steep_for_its_ring_has_no_scraps_of_highway()
    {
        var slope = new Formula((_, y) => 2000 + 0.14 * y);
        var city = Cities.Make(Surveyed with { Method = "planned", Diameter = 3000, Until = "highways" }, slope);
        Assert.Empty(city.Highways());
        Assert.Contains("0 of the 4 radial highways", Assert.Single(city.Notes));
    }

    [Theory]
    [InlineData("districts", "highways", "12", "of the 12 radial highways")]
    [InlineData("planned", "highways", "4", "1 of the 4 radial highways")]
    [InlineData("agents", "highways", "6", "of the 6 main roads")]
    [InlineData("history", "neighbours", "90,225,315", "1 of the 3 neighbours")]
    public void A_basin_with_one_way_out_gets_a_note(string method, string option, string value, string note)
    {
        var settings = Surveyed.With(option, value) with { Method = method, Steps = method is "districts" ? 3 : 4 };
        Assert.Contains(Cities.Make(settings, Basin).Notes, text => text.Contains(note));
    }

    [Theory]
    [InlineData("districts")]
    [InlineData("planned")]
    [InlineData("history")]
    [InlineData("agents")]
    public void A_usual_city_has_no_notes(string method)
    {
        for (int seed = 1; seed <= 3; seed++)
            Assert.Empty(Cities.Make(new CitySettings { Method = method, Seed = seed, Diameter = 4000, Steps = 4 }).Notes);
    }

    /// <summary>The places where a highway ends and no other main road goes on.</summary>
    private static List<Vec2> LooseEnds(CityLayout city) =>
    [
        .. from road in city.World.All<Road, Centreline>()
           where road.Item1.Class <= RoadClass.Arterial
           from end in new[] { road.Item2.Points[0], road.Item2.Points[^1] }
           group road.Item1.Class by end into arms
           where arms.ToList() is [RoadClass.Highway]
           select arms.Key,
    ];
}
