namespace Cityloom.Tests;

public class LotTests
{
    private static readonly Dictionary<string, CityLayout> Made =
        Cities.Models.ToDictionary(model => model, model => Cities.Make(new CitySettings { Model = model, Terrain = "flat" }));

    private static CityLayout Europe => Made["western-europe"];

    private static CityLayout America => Made["north-america"];

    [Fact]
    public void A_plain_block_gets_two_rows_of_lots_back_to_back()
    {
        // Four streets 7 m wide with pavements of 2 m leave 100 by 60 m.
        var city = WithOnly(new Bounds(-55.5, -35.5, 55.5, 35.5), """
            "lots": { "plain": { "form": "detached", "width": 20, "depth": 28, "setback": 5, "gap": 2, "building-width": 10,
                "building-depth": 8, "floors": 3, "floor-per-person": 40 } }
            """);
        var block = city.World.All<Block, Shape>().MinBy(found => found.Item2.Area);
        var lots = city.World.All<Lot, Outline>().FindAll(lot => lot.Item1.Block == block.Item1.Id);
        Assert.Equal(6000, block.Item2.Area, tolerance: 1e-6);
        Assert.Equal(10, lots.Count);
        Assert.All(lots, lot => Assert.Equal((600, 30), (Math.Round(lot.Item2.Area), Math.Round(Math.Abs(lot.Item2.Points[0].Y), 1))));
        Assert.Equal(4, lots.Count(lot => lot.Item1.IsCorner));

        // Three floors of 80 m² house six.
        Assert.All(lots, lot => Assert.Equal(6, lot.Item1.Population));
        Assert.All(
            city.World.All<Building, Outline>().Where(building => lots.Exists(lot => lot.Item1.Id == building.Item1.Lot)),
            building => Assert.InRange(building.Item2.Points.Max(point => Math.Abs(point.Y)), 30 - 5 * 1.16, 30 - 5 * 0.9));
    }

    [Fact]
    public void Lots_are_sized_by_their_use()
    {
        double Median(string use) => Europe.World.All<Lot, Outline>().Where(lot => Europe.Model[lot.Item1.Use].Name == use)
            .Select(lot => lot.Item2.Area).Order().ToList() is var areas ? areas[areas.Count / 2] : 0;
        double[] medians = [Median("working-residential"), Median("high-residential"), Median("light-industry"), Median("heavy-industry")];
        Assert.All(medians.Zip(medians[1..]), pair => Assert.InRange(pair.Second / pair.First, 1.8, 6));
    }

    [Fact]
    public void Most_lots_have_their_districts_use_and_shops_gather_on_corners_and_arterials()
    {
        var map = new DistrictMap(Europe);
        var arterials = new PointIndex(
            [.. Europe.World.All<Road, Centreline>().Where(road => road.Item1.Class == RoadClass.Arterial)
                .SelectMany(road => Polyline.Resample(road.Item2.Points, 4))],
            20);
        var lots = Europe.World.All<Lot, Outline>()
            .Select(
                lot => (lot.Item1.IsCorner, Use: Europe.Model[lot.Item1.Use], Front: lot.Item2.Points[0].Toward(lot.Item2.Points[1], 0.5)))
            .Where(lot => map.At(lot.Front).Use.Name == "middle-residential").ToList();
        double Shops(bool corner, bool arterial) => lots.Where(
            lot => lot.IsCorner == corner && arterials.AnyWithin(lot.Front, 11) == arterial)
            .Share(lot => lot.Use.Name == "community-commerce");

        Assert.InRange(lots.Share(lot => lot.Use.Name == "middle-residential"), 0.7, 0.95);
        Assert.InRange(Shops(corner: true, arterial: false) - Shops(corner: false, arterial: false), 0.03, 0.12);
        Assert.InRange(Shops(corner: false, arterial: true) - Shops(corner: false, arterial: false), 0.2, 0.45);
        Assert.Contains(lots, lot => lot.Use.Category == "green");
    }

    [Theory]
    [InlineData("mercantile", "church", "church")]
    [InlineData("mercantile", "market", "market-square")]
    [InlineData("feudal", "palace", "palace")]
    [InlineData("absolutistic", "royal-palace", "royal-palace")]
    public void Each_landmark_district_has_its_landmark_among_ordinary_houses(string core, string use, string kind)
    {
        var city = Cities.Make(new CitySettings { Core = core, Diameter = 4000 });
        var sites = city.Sites().FindAll(site => site.Use.Name == use);
        var lots = city.World.All<Lot, Outline>();
        var landmarks = lots.FindAll(lot => city.Model.LotKinds[lot.Item1.Kind.Index].Name == kind);
        var built = city.World.All<Building>().Select(building => building.Lot).ToHashSet();
        Assert.NotEmpty(sites);
        Assert.Equal(sites.Count, landmarks.Count(lot => built.Contains(lot.Item1.Id)));
        Assert.All(sites, site => Assert.Contains(landmarks, lot => Ring.Centroid(lot.Item2.Points).DistanceTo(site.Point) < 200));
        Assert.All(
            sites, site => Assert.Contains(lots, lot => lot.Item1.Population > 0 && lot.Item2.Points[0].DistanceTo(site.Point) < 200));
    }

    [Fact]
    public void Buildings_cover_as_much_ground_as_in_real_centres_and_suburbs()
    {
        double Coverage(CityLayout city, Geometry window) => RealStreets.Locator(window) is var isInside
            ? city.World.All<Building, Outline>()
                .Where(found => isInside(found.Item2.Points[0])).Sum(found => found.Item2.Area) / window.Area
            : 0;
        Assert.All([Europe, America], city => Assert.InRange(Coverage(city, Nts.Point(default).Buffer(800)), 0.33, 0.52));

        // The real suburb has 8%, and no industry.
        var map = new DistrictMap(America);
        var suburbs = America.World.All<Position, Shape>()
            .Where(district => map.At(district.Item1.Point) is { Belt: Belt.Outskirts, Use.Category: "residential" });
        Assert.InRange(Coverage(America, Nts.Union(suburbs.Select(district => Nts.Area(district.Item2)))), 0.06, 0.11);
    }

    [Fact]
    public void Towers_stand_only_in_the_business_district_and_only_homes_have_people()
    {
        var towers = America.World.All<Building>().FindAll(building => building.Floors > 12);
        Assert.InRange(towers.Count, 30, 400);
        Assert.All(towers, tower => Assert.Equal("office", America.Model[tower.Use].Category));
        Assert.InRange(towers.Max(tower => tower.Height), 150, 300);
        Assert.All(new CityStatistics(Europe).Uses, total => Assert.Equal(total.Use.Category == "residential", total.Population > 0));
    }

    [Fact]
    public void The_city_thins_out_unevenly_at_its_edge()
    {
        var limits = Europe.World.First<Limits>().Value;
        var lots = Europe.World.All<Lot, Outline>().ConvertAll(lot => (At: lot.Item2.Points[0], lot.Item2.Area));
        double Taken(double from, double to) => lots.Where(
            lot => lot.At.Length / limits.ReachToward(lot.At) is var part && part >= from && part < to)
            .Sum(lot => lot.Area) / (Math.PI * 9e6 * (to * to - from * from));
        Assert.InRange(Taken(0.4, 0.6), 0.55, 0.85);
        Assert.InRange(Taken(0.9, 1), 0.05, 0.35);

        var reaches = lots.GroupBy(lot => (int)Math.Floor(lot.At.Angle * 12))
            .Select(ray => ray.Max(lot => lot.At.Length / limits.ReachToward(lot.At)));
        Assert.InRange(reaches.Max() - reaches.Min(), 0.1, 0.5);
    }

    /// <summary>A town of one use and one kind of lot, whose only streets are the sides of a rectangle.</summary>
    private static CityLayout WithOnly(Bounds streets, string lots)
    {
        string homes = string.Join(',', LandUseModel.Load("western-europe").Uses.Select(use => $$"""
            "{{use.Name}}": { "category": "residential" }
            """));
        var whole = LandUseModel.Parse($$"""{ "extends": "western-europe", "uses": { {{homes}} }, {{lots}} }""");
        var json = JsonInput.Parse(whole.Json, "").Members;
        json["fabric"] = JsonInput.Parse("""{ "residential": { "streets": "lanes", "lots": "plain" } }""", "").Members;
        var settings = new CitySettings { Terrain = "flat", Diameter = 1500, Highways = 0, Until = "tessellation" };
        var city = new Simulation(settings, model: LandUseModel.Parse(json.ToJsonString())).Run();
        var network = new RoadNetwork(city, 4);
        network.Add(Ring.Closed(streets.Corners()), RoadClass.Local);
        network.Commit();
        foreach (var system in new CitySystem[] { new BlockSystem(city), new LotSystem(city), new BuildingSystem(city) })
            system.Update(0);
        return city;
    }
}
