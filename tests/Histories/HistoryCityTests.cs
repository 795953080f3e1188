namespace Cityloom.Tests;

public class HistoryCityTests
{
    private static readonly Lazy<CityLayout> European = new(() => Cities.Make(Histories.Settings(diameter: 4000)));

    public static TheoryData<string> Terrains => [.. CitySettings.BuiltInTerrains];

    [Theory]
    [MemberData(nameof(Terrains))]
    public void Every_city_is_sound_at_every_size_and_age(string terrain)
    {
        var random = new SeededRandom(1, terrain);
        foreach (int diameter in new[] { 200, 700, 1500, 2400 })
        {
            var settings = Histories.Settings(random.Below(10_000), diameter, terrain) with { Model = Cities.Models[random.Below(2)] };
            var city = Cities.Make(settings with { Steps = diameter == 1500 ? 2 + random.Below(800) : null });
            Assert.Empty(Soundness.Faults(city));
            Assert.DoesNotContain(StreetSoundness.Faults(city), fault => fault.Contains("on a highway", StringComparison.Ordinal));
            Assert.InRange(MajorRoadTests.SteepestOf(city), 0, 0.16);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_city_on_rough_surveyed_ground_is_sound(int seed) =>
        Assert.Empty(Soundness.Faults(Cities.Make(Histories.Settings(seed, 1800, "survey.tif"), Formula.Rough(seed))));

    [Fact]
    public void The_european_history_has_the_street_form_of_real_cities()
    {
        var cities = Enumerable.Range(1, 4).Select(seed => Cities.Make(Histories.Settings(seed, 6000, seed % 2 == 0 ? "flat" : "river")))
            .ToList();
        Assert.All(cities, city => Assert.InRange(city.World.Count<Road>(), 5000, 7000));
        Assert.All(cities.SelectMany(RealStreets.Compare).GroupBy(measure => measure.Name), measure =>
            Assert.True(measure.Average(one => one.Place) is >= 0 and <= 1, $"{measure.Key} is at {measure.Average(one => one.Place)}"));
    }

    [Fact]
    public void Older_blocks_lie_nearer_the_nuclei()
    {
        var city = European.Value;
        var first = city.World.All<Nucleus>().FindAll(nucleus => nucleus.Handicap < 700);
        var distances = city.World.Having<Block>().GroupBy(
            block => city.World.Get<Built>(block).Year switch { < 1620 => 0, < 1830 => 1, < 1915 => 2, _ => 3 },
            block => first.Min(nucleus => nucleus.Point.DistanceTo(Ring.Centroid(city.World.Get<Shape>(block).Polygons[0].Shell))));
        double[] means = [.. distances.OrderBy(era => era.Key).Select(era => era.Average())];
        Assert.Equal(4, means.Length);
        Assert.All(means.Zip(means.Skip(1)), pair => Assert.True(pair.Second > 1.25 * pair.First, string.Join(", ", means)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_grid_era_is_more_ordered_than_a_medieval_one(int seed)
    {
        StreetForm FormOf(string era) => StreetForm.Of(Histories.Start(Histories.Settings(seed, 1500), Histories.OfOneEra(era)).Run());
        var (medieval, industrial, survey) = (FormOf("medieval"), FormOf("industrial-grid"), FormOf("streetcar"));
        Assert.InRange(medieval.GridOrder, 0, 0.15);
        Assert.InRange(industrial.GridOrder, medieval.GridOrder + 0.2, 1);
        Assert.InRange(survey.GridOrder, 0.75, 1);
    }

    [Fact]
    public void In_world_space_every_street_keeps_to_the_angles_given()
    {
        string json = Histories.OfOneEra("medieval", """ "patterns": { "askew": 1 } """, """
            "patterns": { "askew": {
                "space": "world", "angles": [{ "at": 30 }, { "at": 120 }, { "at": 210 }, { "at": 300 }],
                "lengths": [{ "at": 80 }], "proposals": ["default", "shorten"] } }
            """);
        var city = Histories.Start(Histories.Settings(diameter: 1200), json).Run();
        var points = city.World.All<Crossing>().ConvertAll(crossing => crossing.Point);
        var ways = city.World.All<Street>().Where(street => street.Major is null)
            .Select(street => points[street.To] - points[street.From]).ToList();
        Assert.InRange(ways.Count, 100, 1000);
        Assert.InRange(ways.Share(way => Math.Abs(Math.IEEERemainder(double.RadiansToDegrees(way.Angle) - 30, 90)) < 0.01), 0.85, 1);
    }

    [Fact]
    public void A_final_block_is_never_changed_by_a_later_street()
    {
        string json = Histories.OfOneEra("industrial-grid", """ "traffic": 0, "patterns": { "new-town": 1 } """);
        var simulation = Histories.Start(Histories.Settings(diameter: 1500), json);
        List<(bool IsFinal, int Year, Vec2 Middle, double Area)> BlocksIn(int year)
        {
            while (simulation.City.Year < year && simulation.NextStage is not null)
                simulation.Step();
            simulation.Publish();
            var world = simulation.City.World;
            return [.. world.Having<Block>().Select(block => (world.Get<GrownBlock>(block).IsFinal, world.Get<Built>(block).Year,
                Ring.Centroid(world.Get<Shape>(block).Polygons[0].Shell), world.Get<Shape>(block).Area))];
        }

        var (early, late) = (BlocksIn(1840), BlocksIn(1899));
        bool Lasts((bool, int Year, Vec2 Middle, double Area) block) =>
            late.Exists(
                other => other.Middle.DistanceTo(block.Middle) < 1 && Math.Abs(other.Area / block.Area - 1) < 0.02 && other.IsFinal);
        Assert.InRange(early.Share(block => block.IsFinal), 0.2, 0.9);
        Assert.All(early.Where(block => block.IsFinal), block => Assert.True(Lasts(block), $"{block}"));
        Assert.Contains(early, block => !block.IsFinal && !Lasts(block));
    }

    [Fact]
    public void Uses_come_from_scoring_and_lots_from_their_era()
    {
        var city = European.Value;
        var lots = city.World.Having<Lot>().Select(entity => (Lot: city.World.Get<Lot>(entity), city.World.Get<Built>(entity).Year))
            .ToList();
        double ShareOf(string kind, int from, int to) => lots.Where(
            one => one.Year >= from && one.Year < to && city.Model[one.Lot.Use].Category == "residential")
            .Share(one => city.Model.LotKinds[one.Lot.Kind.Index].Name == kind);
        Assert.InRange(ShareOf("old-house", 1200, 1620), 0.95, 1);
        Assert.InRange(ShareOf("tenement", 1620, 1830), 0.25, 0.8);
        Assert.InRange(ShareOf("old-house", 1830, 2021), 0, 0.02);
        Assert.InRange(ShareOf("house", 1955, 2021), 0.1, 1);

        var sites = city.World.All<UseSite>();
        double ToIndustry(string use) => sites.Where(site => city.Model[site.Use].Name == use).Average(site =>
            sites.Where(other => city.Model[other.Use].Name == "heavy-industry" && other != site)
                .Min(other => other.Point.DistanceTo(site.Point)));
        Assert.InRange(ToIndustry("high-residential") / ToIndustry("light-industry"), 2, 20);
        Assert.All(sites.Where(site => city.Model[site.Use].Name == "church"), site => Assert.InRange(site.Point.Length, 0, 1600));
    }

    [Fact]
    public void A_step_is_a_year_and_growth_stops_at_the_last_year_or_the_diameter()
    {
        var (slow, fast) = (Grown(area: 40), Grown(area: 400));
        Assert.Equal((1899, 101), (slow.Year, slow.Steps));
        Assert.InRange(slow.Ground.Value.Area / (Math.PI * 1e6), 0.38, 0.5);
        Assert.InRange(fast.Year, 1822, 1827);
        Assert.InRange(fast.Ground.Value.Area / (Math.PI * 1e6), 0.98, 1.12);
        Assert.Equal(1700, Cities.Make(Histories.Settings().With("history.start", "1700") with { Steps = 2 }).Year);

        static CityLayout Grown(int area) => Histories.Start(Histories.Settings(), Histories.OfOneEra("baroque", area: area)).Run();
    }

    [Theory]
    [InlineData("history", 660, 1)]
    [InlineData("history", 790, 2)]
    [InlineData("districts", null, 3)]
    [InlineData("agents", null, 4)]
    public void Growing_twice_with_a_save_between_equals_growing_once(string method, int? steps, int seed)
    {
        var settings = Histories.Settings(seed, 1600, "river") with { Method = method, Steps = steps };
        var whole = Cities.Make(settings).Grow("history", 40);
        Assert.Equal(
            whole.Bytes(GeoJsonFile.Write),
            Cities.Make(settings).Reopened().Grow("history", 20).Reopened().Grow("history", 20).Bytes(GeoJsonFile.Write));
        Assert.Equal(whole.Bytes(GeoJsonFile.Write), Cities.Make(whole.Settings).Bytes(GeoJsonFile.Write));
        Assert.Empty(Soundness.Faults(whole));
    }

    [Fact]
    public void Showing_a_year_changes_no_later_one()
    {
        var simulation = new Simulation(Histories.Settings(diameter: 1200));
        while (simulation.Step())
        {
            if (simulation.City.Year % 50 == 0)
                simulation.Publish();
        }

        Assert.Equal(Cities.Make(Histories.Settings(diameter: 1200)).Bytes(), simulation.City.Bytes());
    }

    [Theory]
    [InlineData("districts")]
    [InlineData("agents")]
    public void A_history_takes_up_a_city_of_another_method_in_its_last_era_and_builds_around_it(string method)
    {
        var city = Cities.Make(new CitySettings { Method = method, Diameter = 2000 });
        var (before, lots) = (new CityStatistics(city), city.World.All<Lot>().Select(lot => lot.Id).ToHashSet());
        var after = new CityStatistics(city.Grow("history", 50));
        Assert.Equal(2004, city.Year);
        Assert.InRange(city.World.All<Lot>().Count(lot => lots.Contains(lot.Id)), 0.85 * lots.Count, lots.Count);
        Assert.InRange(after.Area / before.Area, 1.15, 1.6);
        Assert.True(after.Population > before.Population && after.RoadLength > 1.1 * before.RoadLength);
        Assert.Empty(Soundness.Faults(city.Grow("agents", 3).Grow("history", 3)));
    }

    [Theory]
    [InlineData("terrain")]
    [InlineData("highways")]
    [InlineData("tessellation")]
    [InlineData("roads")]
    public void A_history_builds_on_a_city_that_has_no_lots_yet(string until) =>
        Assert.InRange(Cities.Make(new CitySettings { Diameter = 2000, Until = until }).Grow("history", 60).World.Count<Lot>(), 20, 5000);

    [Fact]
    public void A_site_with_no_room_is_refused_with_the_cause()
    {
        var survey = Histories.Settings(terrain: "survey.tif") with { Center = (0, 0) };
        Assert.Contains("all water", Assert.Throws<InputException>(() => Cities.Make(survey, new Formula((_, _) => -5))).Message);
        var low = Histories.Settings(terrain: "delta").With("history.freeboard", "100");
        Assert.Contains("--history.freeboard", Assert.Throws<InputException>(() => Cities.Make(low)).Message);
    }
}
