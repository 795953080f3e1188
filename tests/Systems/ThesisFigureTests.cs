namespace Cityloom.Tests;

/// <summary>The effects shown in Groenewegen's figures 6.6 to 6.11: the same seeds with and without the cause.</summary>
public class ThesisFigureTests
{
    private static readonly CitySettings America = new() { Model = "north-america", Center = (0, 0), Until = "placement", Highways = 0 };
    private static readonly Formula Plain = new((_, _) => 2);

    [Fact]
    public void Industry_moves_to_the_coast()
    {
        double ByTheSea(Formula ground) =>
            Outer(America, ground).Where(site => site.Use.Name == "heavy-industry").Share(site => site.Point.X is > 1700 and < 2000);
        Assert.InRange(ByTheSea(new Formula((x, _) => x > 2000 ? -1 : 2)) - ByTheSea(Plain), 0.25, 1);
    }

    [Fact]
    public void Wealth_moves_to_the_hills()
    {
        // The western half is a hillside. A small hill would not do: the middle class likes hills too, and being larger fills one first.
        double InTheWest(Formula ground, string use) =>
            Outer(America, ground).Where(site => site.Use.Name == use).Share(site => site.Point.X < 0);
        var hillside = new Formula((x, _) => 2 - 0.08 * Math.Min(x, 0));
        Assert.InRange(InTheWest(hillside, "high-residential"), Math.Max(0.8, InTheWest(Plain, "high-residential") + 0.2), 1);
        Assert.InRange(InTheWest(hillside, "heavy-industry"), 0, 0.1);
    }

    [Fact]
    public void Districts_are_placed_around_a_bay_and_a_mountain()
    {
        var ground = new Formula((x, y) => x > 1000 && Math.Abs(y) < 700 ? -1 : 2 + 700 * Formula.Bump(x + 2000, y, 500));
        var city = Cities.Make(America with { Until = null }, ground);
        Assert.All(city.Sites(), site => Assert.True(city.Model.Limits.IsBuildable(city.Terrain.CellAt(site.Point))));
        Assert.All(new Vec2[] { new(1500, 0), new(-2000, 0), new(-1500, 0) }, point => Assert.False(city.Ground.Value.Contains(point)));
        Assert.All(
            new Vec2[] { new(1500, 900), new(1500, -900), new(-1700, 1300) }, point => Assert.True(city.Ground.Value.Contains(point)));
    }

    [Fact]
    public void Industry_moves_to_the_river()
    {
        double OnTheBanks(Formula ground) =>
            Outer(America, ground).Where(site => site.Use.Category == "industrial").Share(site => Math.Abs(site.Point.X - 1300) < 360);
        Assert.InRange(OnTheBanks(new Formula((x, _) => Math.Abs(x - 1300) < 60 ? -1 : 2)) / OnTheBanks(Plain), 1.5, 10);
    }

    [Theory]
    [InlineData("freight-node", 0.25, 1)]
    [InlineData("highway-commerce", 0.2, 1)]
    [InlineData("high-residential", -1, -0.08)]
    public void Freight_and_commerce_move_to_the_highways_and_wealth_moves_away(string use, double least, double most)
    {
        var gains = Enumerable.Range(1, 8).Select(seed =>
        {
            var with = Cities.Make(America with { Seed = seed, Highways = 3 }, Plain);
            var highways = Nts.Lines(with.Highways());
            double Near(CityLayout city) =>
                city.Sites().Where(site => site.Use.Name == use).Share(site => highways.Distance(Nts.Point(site.Point)) < 250);
            return Near(with) - Near(Cities.Make(America with { Seed = seed }, Plain));
        });
        Assert.InRange(gains.Average(), least, most);
    }

    [Fact]
    public void Each_core_has_its_own_uses_and_all_nineteen_occur()
    {
        var cities = Cities.Cores.ToDictionary(
            core => core, core => Cities.Make(America with { Core = core, Highways = 3 }, Plain).Sites());
        Assert.Equal(19, cities.Values.SelectMany(sites => sites).Select(site => site.Use).Distinct().Count());
        Assert.Contains(cities["mercantile"], site => site.Use.Name == "guild-quarter");
        Assert.Contains(cities["feudal"], site => site.Use.Name == "palace");

        var palace = Assert.Single(cities["absolutistic"], site => site.Use.Name == "royal-palace");
        Assert.Equal((cities["absolutistic"][0], default), (palace, palace.Point));

        double Radius(string core, string use) => Enumerable.Range(1, 8)
            .SelectMany(seed => Cities.Make(America with { Core = core, Seed = seed, Terrain = "flat" }).Sites())
            .Where(site => site.InCore && site.Use.Name == use)
            .Average(site => site.Point.Length);
        Assert.InRange(Radius("cbd", "cbd-outer"), Radius("cbd", "cbd-inner") + 150, Radius("cbd", "cbd-frame") - 150);
        Assert.InRange(Radius("absolutistic", "high-residential"), 0, Radius("absolutistic", "working-residential") - 30);
    }

    [Fact]
    public void More_candidates_give_tighter_clusters()
    {
        double ToNearestOfKind(double factor) => Enumerable.Range(1, 3).Average(seed =>
        {
            var sites = Cities.Make(America with { Seed = seed, CandidateFactor = factor, MinDistance = 60 }, Plain).Sites();
            return sites.Average(
                site => sites.Where(other => other != site && other.Use == site.Use).Min(other => other.Point.DistanceTo(site.Point)));
        });
        double[] distances = [.. new double[] { 1, 2, 3, 9 }.Select(ToNearestOfKind)];
        Assert.Equal(distances.OrderDescending(), distances);
        Assert.InRange(distances[^1] / distances[0], 0, 0.8);
    }

    [Fact]
    public void A_larger_minimum_distance_holds_and_leaves_more_districts_out()
    {
        int[] leftOut = [.. new double[] { 1, 150, 200, 300, 400, 500 }.Select(distance =>
        {
            var city = Cities.Make(America with { MinDistance = distance }, Plain);
            var sites = city.Sites();
            Assert.All(
                sites, site => Assert.True(sites.TrueForAll(other => other == site || other.Point.DistanceTo(site.Point) > distance)));
            return new CityStatistics(city).DistrictsLeftOut;
        })];
        Assert.Equal(0, leftOut[0]);
        Assert.Equal(leftOut.Distinct().Order(), leftOut);
    }

    private static IEnumerable<Site> Outer(CitySettings settings, Formula ground) =>
        Enumerable.Range(1, 8).SelectMany(seed => Cities.Make(settings with { Seed = seed }, ground).Sites()).Where(site => !site.InCore);
}
