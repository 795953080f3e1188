namespace Cityloom.Tests;

public class SoundnessTests
{
    public static TheoryData<string> Terrains => [.. CitySettings.BuiltInTerrains];

    [Theory]
    [MemberData(nameof(Terrains))]
    [Trait("Category", "Sweep")]
    public void Every_model_and_core_is_sound_from_500_m_to_20_km(string terrain)
    {
        int[] diameters = [500, 800, 1500, 2999, 3000, 6000, 10_000, 20_000];
        int shift = CitySettings.BuiltInTerrains.Index().Single(known => known.Item == terrain).Index;
        Assert.Empty(Enumerable.Range(0, 8).AsParallel().SelectMany(i => Soundness.Faults(Cities.Make(new CitySettings
        {
            Terrain = terrain,
            Model = Cities.Models[i % 2],
            Core = Cities.Cores[i / 2],
            Diameter = diameters[(i + shift) % 8],
            Origin = new GeoPoint(11.3, 60),
            Until = diameters[(i + shift) % 8] > 3000 ? "roads" : null,
        }))));
    }

    [Theory]
    [InlineData("western-europe", "river")]
    [InlineData("north-america", "flat")]
    public void A_whole_6_km_city_is_sound(string model, string terrain) =>
        Assert.Empty(Soundness.Faults(Cities.Make(new CitySettings { Model = model, Terrain = terrain })));

    [Theory]
    [InlineData(100, 200, 4000, "roads")]
    [InlineData(24, 600, 2000, "buildings")]
    public void Some_seeds_across_terrains_and_settings_are_sound(int seeds, double smallest, double largest, string until) =>
        AssertSound(Enumerable.Range(1, seeds), smallest, largest, until);

    [Theory, Trait("Category", "Sweep")]
    [InlineData(900, 200, 4000, "roads")]
    [InlineData(136, 600, 2000, "buildings")]
    public void Many_more_seeds_are_sound(int seeds, double smallest, double largest, string until) =>
        AssertSound(Enumerable.Range(101, seeds), smallest, largest, until);

    [Fact]
    public void Cities_on_ground_as_rough_as_a_survey_are_sound() => Assert.Empty(Enumerable.Range(1, 24).AsParallel().SelectMany(seed =>
        Soundness.Faults(
            Cities.Make(new CitySettings { Seed = seed, Model = Cities.Models[seed % 2], Diameter = 1800 }, Formula.Rough(seed)))));

    [Fact]
    public void A_city_far_larger_than_its_terrain_file_ends_at_the_files_edge()
    {
        using var scratch = new Scratch();
        TerrainFiles.WriteTiff(scratch["small.tif"], 50, (_, _) => 5);
        var city = Cities.Make(new CitySettings { Terrain = scratch["small.tif"], CellSize = 60, Diameter = 60_000 });
        Assert.Empty(Soundness.Faults(city));
        Assert.Equal(9e6, city.Ground.Value.Area, tolerance: 1e6);
    }

    [Fact]
    public void The_checks_find_a_damaged_city()
    {
        var city = Cities.Make(new CitySettings { Diameter = 3000 });
        var world = city.World;
        var districts = city.PlacedDistricts();
        world.Set(districts[0], world.Get<Shape>(districts[1]));
        world.Query(new QueryDescription().WithAll<Road>(), (ref Road road) => road.IsBridge = false);
        world.Create(new Road(-1, RoadClass.Local, new(-1), new(-2), 0, 7, false), new Centreline([new(-900, 1), new(900, 2)]));
        world.Create(new Road(-2, RoadClass.Local, world.All<Road>()[0].From, new(-3), 0, 7, false), new Centreline([default, new(1, 99)]));
        var lots = world.GetEntities(new QueryDescription().WithAll<Lot>());
        world.Set(lots[0], world.Get<Outline>(lots[^1]));
        world.Set(lots[1], new Outline(Bounds.Around(new Vec2(1900, 1900), 5).Corners()));

        string faults = string.Join('\n', Soundness.Faults(city));
        Assert.All(
            [
                "overlap", "do not tile", "site outside", "separate", "cross with no junction", "no bridge", "lots that overlap",
                "lot outside its block", "building outside its lot", "on a road", "on no street", "local street on a highway",
            ],
            fault => Assert.Contains(fault, faults));
    }

    [Fact]
    public void Without_noise_a_district_is_its_voronoi_cell_within_its_own_zone_and_noise_moves_edges_a_little()
    {
        var settings = new CitySettings { Terrain = "flat", Diameter = 4000 };
        var noiseless = LandUseModel.Parse("""{ "extends": "western-europe", "districts": { "edge-noise": 0 } }""");
        var plain = new Simulation(settings, model: noiseless).Run();
        var (sites, core) = (plain.Sites(), plain.World.First<CoreBoundary>().Value.Ring);
        var probes = Enumerable.Range(0, 1600)
            .Select(i => new Vec2(i % 40 - 19.5, i / 40 - 19.5) * 79.1).Where(point => point.Length < 1500).ToList();
        double Agreement(CityLayout city)
        {
            var districts = city.PlacedDistricts();
            int Nearest(Vec2 probe) => sites.Index()
                .Where(site => site.Item.InCore == Ring.Contains(core, probe))
                .MinBy(site => site.Item.Point.DistanceTo(probe)).Index;
            return probes.Share(probe => city.World.Get<Shape>(districts[Nearest(probe)]).Contains(probe));
        }
        Assert.InRange(Agreement(plain), 0.995, 1);
        Assert.InRange(Agreement(Cities.Make(settings)), 0.85, 0.98);
    }

    [Fact]
    public void The_final_outline_is_concave_and_within_the_first_limits()
    {
        var settings = new CitySettings { Terrain = "flat" };
        var first = Nts.Area(Cities.Make(settings with { Until = "limits" }).Ground.Value);
        var final = Nts.Area(Cities.Make(settings).Ground.Value);
        Assert.Equal(Math.PI * 3000 * 3000, first.Area, tolerance: 20_000);
        Assert.True(first.Buffer(0.05).Contains(final));
        Assert.InRange(final.Area / first.Area, 0.9, 0.995);
        Assert.InRange(final.Length / first.Length, 1.05, 2);
    }

    [Fact]
    public void Every_district_edge_is_a_street_and_bridges_are_short_and_apart()
    {
        var city = Cities.Make(
            new CitySettings { Center = (0, 0), Highways = 0, Streets = "voronoi", Until = "roads" },
            new Formula((x, _) => Math.Abs(x) < 100 ? -1 : 1));
        var roads = city.World.All<Road, Centreline>();
        var edges = Nts.Lines(city.World.All<District, Shape>().SelectMany(district => district.Item2.Rings).Select(Ring.Closed)).Union();
        Assert.Equal(edges.Length, roads.Where(road => !road.Item1.IsBridge).Sum(road => road.Item2.Length), tolerance: 1);

        var bridges = roads.Where(road => road.Item1.IsBridge).Select(road => road.Item2).OrderBy(bridge => bridge.Points[0].Y).ToList();
        Assert.InRange(bridges.Count, 6, 15);
        Assert.All(bridges, bridge => Assert.InRange(bridge.Length, 200, 260));
        Assert.All(bridges.Zip(bridges[1..]), pair => Assert.InRange(pair.Second.Points[0].Y - pair.First.Points[0].Y, 350, 1200));
    }

    private static void AssertSound(IEnumerable<int> seeds, double smallest, double largest, string until) =>
        Assert.Empty(seeds.AsParallel().SelectMany(seed =>
    {
        var random = new SeededRandom(seed, "sweep");
        double diameter = Math.Round(smallest * Math.Pow(largest / smallest, random.NextDouble()));
        return Soundness.Faults(Cities.Make(new CitySettings
        {
            Until = until,
            Seed = seed,
            Terrain = CitySettings.BuiltInTerrains[seed % 8],
            Model = Cities.Models[random.Below(2)],
            Core = Cities.Cores[random.Below(4)],
            Diameter = diameter,
            Highways = random.Below(13),
            MinDistance = random.Below(4) == 0 ? Math.Round(Math.Pow(600, random.NextDouble())) : null,
            CandidateFactor = random.Below(4) == 0 ? 1 + random.Below(20) : null,
            CoreDiameter = random.Below(4) == 0 ? Math.Floor(random.Between(50, 0.75 * diameter)) : null,
            Streets = random.Below(5) == 0 ? "voronoi" : "realistic",
            BlockScale = random.Below(4) == 0 ? random.Between(0.5, 4) : null,
            LotScale = random.Below(4) == 0 ? random.Between(0.5, 4) : null,
        }));
    }));
}
