namespace Cityloom.Tests;

public class StreetTests
{
    private static readonly CitySettings Flat = new() { Terrain = "flat", Until = "roads" };

    [Theory]
    [InlineData("western-europe", "flat")]
    [InlineData("western-europe", "river")]
    [InlineData("north-america", "flat")]
    [InlineData("north-america", "river")]
    public void Every_measure_lies_in_the_range_of_real_cities_for_any_four_of_eight_seeds(string model, string terrain)
    {
        var measures = Enumerable.Range(1, 8).AsParallel()
            .SelectMany(seed => RealStreets.Compare(Cities.Make(Flat with { Model = model, Terrain = terrain, Seed = seed })))
            .GroupBy(measure => measure.Name, measure => measure.Place).ToList();

        // A tenth of the range is allowed beyond each end.
        Assert.All(measures, places => Assert.True(places.Order().Take(4).Average() > -0.1, $"{places.Key} is too low"));
        Assert.All(measures, places => Assert.True(places.Order().Skip(4).Average() < 1.1, $"{places.Key} is too high"));
    }

    [Fact]
    public void The_honeycomb_does_not_pass_for_a_real_city() => Assert.InRange(
        RealStreets.Compare(Cities.Make(Flat with { Streets = "voronoi" })).Count(measure => measure.Place is < -0.1 or > 1.1), 3, 9);

    [Theory]
    [InlineData("western-europe")]
    [InlineData("north-america")]
    public void Higher_ranks_are_wider_and_rarer_and_run_on_through_junctions(string model)
    {
        var roads = Cities.Make(Flat with { Model = model }).World.All<Road, Centreline>();
        var ranks = roads.GroupBy(road => road.Item1.Class).OrderBy(rank => rank.Key).ToList();
        Assert.Equal(Enum.GetValues<RoadClass>(), ranks.Select(rank => rank.Key));
        float[] widths = [.. ranks.Select(rank => rank.Select(road => road.Item1.Width).Distinct().Single())];
        Assert.Equal(widths.Distinct().OrderDescending(), widths);
        Assert.InRange(ranks[^1].Sum(road => road.Item2.Length) / roads.Sum(road => road.Item2.Length), 0.5, 0.8);

        var streets = roads.GroupBy(road => road.Item1.Street).ToList();

        // A street may loop back on to itself, but it can be driven from end to end.
        Assert.All(streets, street => Assert.InRange(
            street.SelectMany(road => new[] { road.Item1.From, road.Item1.To })
                .CountBy(end => end).Count(end => end.Value % 2 == 1), 0, 2));
        Assert.InRange(streets.Count(street => street.First().Item1.Class == RoadClass.Arterial && street.Count() > 20), 5, 100);
    }

    [Theory]
    [InlineData("western-europe", 0)]
    [InlineData("western-europe", 0.6)]
    [InlineData("north-america", 0.3)]
    [InlineData("north-america", 0.75)]
    public void Bridges_are_short_square_to_the_bank_and_apart(string model, double slant)
    {
        var across = Vec2.FromAngle(slant);
        var river = new Formula((x, y) => Math.Abs(across.Dot(new Vec2(x, y)) - 300) / 100 - 0.6);
        var city = Cities.Make(Flat with { Model = model, Center = (0, 0), Highways = 0 }, river);
        var bridges = city.World.All<Road, Centreline>().Where(road => road.Item1.IsBridge).Select(road => road.Item2)
            .OrderBy(bridge => across.Cross(bridge.Points[0])).ToList();
        Assert.InRange(bridges.Count, 5, 13);
        Assert.All(bridges, bridge => Assert.InRange(bridge.Length, 120, 170));
        Assert.All(bridges, bridge => Assert.InRange(Math.Abs((bridge.Points[^1] - bridge.Points[0]).Unit.Dot(across)), 0.92, 1.01));
        Assert.All(bridges.Zip(bridges[1..]), pair => Assert.InRange(
            across.Cross(pair.Second.Points[0] + pair.Second.Points[^1] - pair.First.Points[0] - pair.First.Points[^1]) / 2, 390, 2000));
    }

    [Fact]
    public void On_a_hillside_streets_follow_the_contours()
    {
        // A cone with a slope of 0.14, which a local street could still climb straight.
        var cone = new Formula((x, y) => 600 - 0.14 * Math.Sqrt(x * x + y * y));
        var city = Cities.Make(Flat with { Center = (0, 0), Diameter = 3000, Highways = 0 }, cone);
        double AlongContours(CityLayout layout) => Pieces(layout, RoadClass.Local, RoadClass.Collector)
            .Where(piece => piece.Middle.Length > 400)
            .Share(piece => Math.Abs(piece.Direction.Dot(piece.Middle.Unit)) < 0.26);
        Assert.InRange(AlongContours(city), 0.45, 1);
        Assert.InRange(AlongContours(Cities.Make(city.Settings, new Formula((_, _) => 5))), 0, 0.33);
        Assert.InRange(StreetForm.Of(city).Density, 10, 20);
        Assert.Empty(StreetSoundness.Faults(city));
    }

    [Fact]
    public void A_lower_gradient_in_the_model_is_kept_and_the_check_can_tell()
    {
        var settings = Flat with { Terrain = "hills", Diameter = 4000 };
        var gentle = LandUseModel.Parse("""{ "extends": "western-europe", "roads": { "gradients": { "local": 0.06 } } }""");
        var city = new Simulation(settings, model: gentle).Run();
        Assert.Empty(StreetSoundness.Faults(city));

        foreach (var (road, line) in Cities.Make(settings).World.All<Road, Centreline>())
            city.World.Create(road, line);
        Assert.Contains(StreetSoundness.Faults(city), fault => fault.Contains("Local of gradient"));
    }

    [Fact]
    public void An_old_core_is_crooked_and_a_business_district_is_one_grid()
    {
        StreetForm InCore(string core) =>
            new StreetSurvey(RoadGraph.Of(Cities.Make(Flat with { Core = core }).World), point => point.Length < 600).Measure(1.13e6);
        var (feudal, mercantile, cbd) = (InCore("feudal"), InCore("mercantile"), InCore("cbd"));
        Assert.InRange(cbd.GridOrder, 0.97, 1);
        Assert.All([feudal, mercantile], old => Assert.True(old.GridOrder < 0.2 && old.Circuity > 1.01 && old.FourWayShare < 0.25));
        Assert.True(feudal.DeadEndShare > mercantile.DeadEndShare);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Avenues_fan_out_from_the_front_of_the_palace(int seed)
    {
        var city = Cities.Make(Flat with { Core = "absolutistic", Seed = seed, Until = null });
        var palace = city.World.All<Lot, Outline>().Single(lot => city.Model[lot.Item1.Use].Name == "royal-palace").Item2.Points;
        var gate = city.World.All<Road, Centreline>().Where(road => road.Item1.Class == RoadClass.Arterial)
            .SelectMany(road => new[] { road.Item2.Points[0], road.Item2.Points[^1] }).CountBy(end => end).MaxBy(end => end.Value);
        Assert.Equal(7, gate.Value);
        Assert.InRange(palace[0].Toward(palace[1], 0.5).DistanceTo(gate.Key), 0, 20);
    }

    [Theory]
    [InlineData("mercantile", 0)]
    [InlineData("feudal", 3)]
    public void A_boulevard_runs_round_the_old_town(string core, int highways)
    {
        var around = Pieces(Cities.Make(Flat with { Core = core, Highways = highways }), RoadClass.Arterial)
            .Where(piece => piece.Middle.Length is > 450 and < 1050 && Math.Abs(piece.Direction.Dot(piece.Middle.Unit)) < 0.7);
        Assert.Equal(24, around.DistinctBy(piece => (int)Math.Floor(piece.Middle.Angle / Math.Tau * 24)).Count());
    }

    [Fact]
    public void Industry_has_larger_blocks_than_housing_and_american_suburbs_have_the_dead_ends()
    {
        var city = Cities.Make(Flat with { Model = "north-america" });
        var (map, roads) = (new DistrictMap(city), RoadGraph.Of(city.World));
        StreetForm Where(string category, Belt belt) =>
            new StreetSurvey(roads, point => map.At(point) is var at && at.Use.Category == category && at.Belt == belt).Measure(1);
        Assert.InRange(Where("industrial", Belt.Inner).MedianBlock / Where("residential", Belt.Inner).MedianBlock, 1.4, 4);
        Assert.InRange(Where("residential", Belt.Inner).DeadEndShare, 0, 0.09);
        Assert.InRange(Where("residential", Belt.Outskirts).DeadEndShare, 0.15, 0.4);
        Assert.True(Where("residential", Belt.Outskirts).Circuity > Where("residential", Belt.Inner).Circuity + 0.02);
    }

    [Fact]
    public void Street_and_lot_settings_leave_the_districts_as_they_were()
    {
        var settings = new CitySettings { Diameter = 3000, Terrain = "delta" };
        var other = LandUseModel.Parse("""
            { "extends": "western-europe", "streets": { "arterials": "grid" }, "patterns": { "lanes": { "kink": 30 } },
              "lots": { "house": { "width": 40 } }, "roads": { "pavement": 3, "gradients": { "local": 0.1 } } }
            """);
        string[] Layer(CityLayout city, params string[] names) =>
            [.. names.SelectMany(name => new Exported(city)[name]).Select(feature => $"{feature.Properties} {feature.Shape}")];
        var usual = Cities.Make(settings);
        CityLayout[] changed =
        [
            Cities.Make(settings with { LotScale = 2 }), Cities.Make(settings with { BlockScale = 1.5 }),
            Cities.Make(settings with { Streets = "voronoi" }), new Simulation(settings, model: other).Run(),
        ];
        Assert.All(changed, city => Assert.Equal(Layer(usual, "limits", "district"), Layer(city, "limits", "district")));
        Assert.All(changed, city => Assert.NotEqual(usual.World.Count<Lot>(), city.World.Count<Lot>()));
        Assert.Equal(Layer(usual, "road"), Layer(changed[0], "road"));
        Assert.InRange((double)changed[0].World.Count<Lot>() / usual.World.Count<Lot>(), 0.45, 0.7);
        Assert.InRange((double)changed[1].World.Count<Block>() / usual.World.Count<Block>(), 0.35, 0.7);
    }

    /// <summary>The roads of some ranks, in pieces about ten metres long.</summary>
    private static IEnumerable<(Vec2 Middle, Vec2 Direction)> Pieces(CityLayout city, params RoadClass[] ranks) =>
        from road in city.World.All<Road, Centreline>()
        where ranks.Contains(road.Item1.Class)
        let points = Polyline.Resample(road.Item2.Points, 10)
        from piece in points.Zip(points[1..])
        select (piece.First.Toward(piece.Second, 0.5), (piece.Second - piece.First).Unit);
}
