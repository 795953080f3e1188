namespace Cityloom.Tests;

/// <summary>The structure that defines each of the classic models, measured on its districts.</summary>
public sealed class ClassicModelTests
{
    public static TheoryData<int, string> Sites => new() { { 1, "flat" }, { 2, "river" }, { 3, "flat" } };

    [Theory]
    [MemberData(nameof(Sites))]
    public void Burgess_has_five_rings_in_order_each_of_which_goes_all_the_way_round(int seed, string terrain)
    {
        var sites = Placed("concentric-rings", seed, terrain);
        string[] order = ["office", "industrial", "working-residential", "middle-residential", "high-residential"];
        var rings = Array.ConvertAll(order, kind => Of(sites, kind));

        foreach (var (inner, outer) in rings.Zip(rings[1..]))
            Assert.True(inner.SelectMany(_ => outer, (one, other) => one.Length < other.Length).Share(isInside => isInside) > 0.88);
        Assert.All(rings[1..], ring => Assert.InRange(Lean(ring).Length, 0, 0.25));
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public void Hoyt_has_wedges_from_core_to_edge_with_the_wealthy_opposite_the_works(int seed, string terrain)
    {
        var sites = Placed("sectors", seed, terrain);
        var (wealthy, works, workers) = (Of(sites, "high-residential"), Of(sites, "industrial"), Of(sites, "working-residential"));

        Assert.InRange(Lean(wealthy).Length, 0.88, 1);
        Assert.All(new[] { works, workers }, kind => Assert.InRange(Lean(kind).Unit.Dot(Lean(wealthy).Unit), -1, -0.9));
        Assert.All(
            new[] { wealthy, works }, kind => Assert.True(kind.Min(site => site.Length) < 1100 && kind.Max(site => site.Length) > 2500));
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public void Harris_and_Ullman_have_several_separate_centres_of_business_and_of_industry(int seed, string terrain)
    {
        var sites = Placed("multiple-nuclei", seed, terrain);

        Assert.Equal(3, Clusters(Of(sites, "office")));
        Assert.InRange(Clusters(Of(sites, "industrial")), 2, 3);
        Assert.Equal(1, Clusters(Of(Placed("north-america", seed, "flat"), "office")));
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public void Howard_has_a_central_park_a_green_avenue_between_homes_and_works_at_the_rim(int seed, string terrain)
    {
        var sites = Placed("garden-city", seed, terrain);
        string Commonest(double from, double to) => sites.Where(site => site.Point.Length / 3000 is var part && part > from && part < to)
            .CountBy(site => site.Use.Category).MaxBy(kind => kind.Value).Key;

        Assert.Equal(
            ["green", "commercial", "residential", "green", "residential", "industrial"],
            new[] { Commonest(0, 0.22), Commonest(0.25, 0.31), Commonest(0.33, 0.5), Commonest(0.53, 0.61), Commonest(0.64, 0.86),
                Commonest(0.9, 1) });
    }

    [Fact]
    public void Howard_has_six_boulevards_and_round_avenues()
    {
        var city =
            Cities.Make(new CitySettings { Model = "garden-city", Terrain = "flat", Diameter = 2400, Highways = 0, Until = "roads" });
        var arterials = city.World.All<Road,
            Centreline>().Where(road => road.Item1.Class == RoadClass.Arterial).Select(road => road.Item2.Points);

        Assert.Equal(6, arterials.Count(line => line[0].Length < 850 != line[^1].Length < 850));
        Assert.InRange(
            arterials.Where(line => line.All(point => Math.Abs(point.Length - 624) < 5)).Sum(line => Polyline.Length(line)), 3400, 3925);
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public void The_linear_city_is_a_band_of_parallel_strips_along_its_highway(int seed, string terrain)
    {
        var city = Cities.Make(new CitySettings { Model = "linear-city", Seed = seed, Terrain = terrain, Until = "tessellation" });
        var (sites, extent) = (city.Sites(), Bounds.Of([.. city.Ground.Value.Rings.SelectMany(ring => ring)]));
        string[] order = ["industrial", "green", "working-residential", "middle-residential"];
        double[] across = Array.ConvertAll(order, kind => Of(sites, kind).Average(site => site.Y));

        Assert.InRange(extent.Width / extent.Height, 3.5, 5);
        Assert.Equal(across.Order(), across);
        Assert.All(order, kind => Assert.InRange(Bounds.Of([.. Of(sites, kind)]).Width, 5000, 7000));
        Assert.InRange(Bounds.Of([.. city.Highways().SelectMany(line => line)]).Width, 6500, 9000);
    }

    [Fact]
    public void Every_model_gives_a_sound_city()
    {
        foreach (var (seed, model) in LandUseModel.BuiltInNames.Index().Skip(2))
        {
            var settings = new CitySettings { Model = model, Seed = seed, Diameter = 2500, Terrain = CitySettings.BuiltInTerrains[seed] };
            Assert.Empty(Soundness.Faults(Cities.Make(settings)));
        }
    }

    [Fact]
    public void A_shown_model_makes_the_same_city_and_a_file_may_extend_it_and_add_a_use()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["models"]);
        scratch.Write("models/shown.json", scratch.Cityloom("models show sectors").Out);
        scratch.Write("models/port.json", """
            { "extends": "shown.json",
              "uses": { "docks": { "label": "Docks", "category": "transport", "colour": "#336699" } },
              "patterns": { "quays": { "block": [200, 400] } }, "fabric": { "docks": { "streets": "quays", "lots": "shed" } },
              "layout": { "turn": null, "zones": [{ "label": "the east", "east": [0.3, 5], "shares": { "docks": 1 } }] } }
            """);
        CityLayout Made(string model) => Cities.Make(new CitySettings { Model = model, Diameter = 3000, Terrain = "flat" });

        var port = Made(scratch["models/port.json"]);

        Assert.Equal(Made("sectors").Lots(), Made(scratch["models/shown.json"]).Lots());
        Assert.Equal(("port", 0x336699), (port.Model.Name, port.Model["docks"].Colour));
        Assert.True(port.Sites().Where(site => site.Point.X > 550).Share(site => site.Use.Name == "docks") > 0.85);
        Assert.True(port.World.All<Junction, Position>().Share(junction => junction.Item2.Point.X > 550) < 0.15);
        Assert.Contains(port.PlacedDistricts(),
            district => Decision.For(port, district).Sentence.StartsWith("Docks: in the east", StringComparison.Ordinal));
    }

    private static List<Site> Placed(string model, int seed, string terrain) =>
        Cities.Make(new CitySettings { Model = model, Seed = seed, Terrain = terrain, Until = "placement" }).Sites();

    private static List<Vec2> Of(List<Site> sites, string kind) =>
        [.. sites.Where(site => site.Use.Name == kind || site.Use.Category == kind).Select(site => site.Point)];

    /// <summary>The mean direction from the centre: of length one if all lie one way, and zero if they lie all round.</summary>
    private static Vec2 Lean(List<Vec2> points) => points.Aggregate(default(Vec2), (sum, point) => sum + point.Unit) / points.Count;

    /// <summary>The groups of four or more that hang together by steps of under 450 m.</summary>
    private static int Clusters(List<Vec2> points)
    {
        var sets = new DisjointSets(points.Count);
        foreach (var (one, other) in points.Index().SelectMany(_ => points.Index(), (one, other) => (one, other)))
        {
            if (one.Item.DistanceTo(other.Item) < 450)
                sets.Join(one.Index, other.Index);
        }
        return Enumerable.Range(0, points.Count).CountBy(sets.Find).Count(group => group.Value >= 4);
    }
}
