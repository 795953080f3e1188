namespace Cityloom.Tests;

public class EditorTests
{
    private static readonly CitySettings Town = new() { Diameter = 1600, Terrain = "flat", Highways = 0 };

    [Fact]
    public void A_road_through_a_town_splits_the_roads_and_blocks_that_it_crosses_and_leaves_the_rest_alone()
    {
        var city = Cities.Make(Town);
        var world = city.World;
        Array.ForEach(world.Having<Road>(), road => world.Add(road, new Origin(world.Get<Road>(road).Id)));
        var roads = world.All<Road, Centreline>();
        var lots = world.Having<Lot>().ToDictionary(lot => lot, lot => world.Get<Outline>(lot));
        var blocks = world.Count<Block>();
        Vec2[] line = [new(-500, 33), new(500, 71)];
        var cut = Nts.Lines([line]);

        var editor = new CityEditor(city);
        Assert.True(editor.AddRoad(line, RoadClass.Arterial, year: 12));
        editor.Commit();

        Assert.Empty(Soundness.Faults(city, asPlanned: false));
        Assert.Equal(cut.Length, world.All<Centreline, Built>().Sum(road => road.Item1.Length), tolerance: 7);
        Assert.All(world.All<Road, Built>(), road => Assert.Equal((RoadClass.Arterial, 12), (road.Item1.Class, road.Item2.Year)));
        Assert.Single(world.All<Road, Built>().DistinctBy(road => road.Item1.Street));
        Assert.True(world.Count<Block>() > blocks + 3);

        // The parts of a split road carry its components, and together they are as long as it was.
        var parts = world.All<Origin, Centreline>().ToLookup(part => part.Item1.Road, part => part.Item2);
        Assert.All(roads, road => Assert.Equal(road.Item2.Length, parts[road.Item1.Id].Sum(part => part.Length), tolerance: 0.05));
        var now = world.All<Road>().ToDictionary(road => road.Id);
        var far = roads.Where(road => Nts.Lines([road.Item2.Points]).Distance(cut) > 4).Select(road => road.Item1);
        Assert.All(far, road => Assert.Equal(road with { Street = 0 }, now[road.Id] with { Street = 0 }));

        double Distance(Outline lot) => Nts.Area(new Shape([new Polygon(lot.Points, [])])).Distance(cut);
        Assert.All(lots.Where(lot => Distance(lot.Value) < 8), lot => Assert.False(world.IsAlive(lot.Key)));
        Assert.InRange(lots.Where(lot => Distance(lot.Value) > 14).Share(lot => world.IsAlive(lot.Key)), 0.995, 1);
        Assert.InRange(world.All<Lot, Built>().Count, 15, 300);
    }

    [Fact]
    public void A_road_that_would_stand_alone_or_drown_is_refused_and_one_over_a_river_is_a_bridge()
    {
        var ground = new Formula((x, y) => y < -700 || Math.Abs(x) < 50 ? -1 : 1);
        var city = Cities.Make(new CitySettings { Center = (0, 0), Diameter = 3000, Until = "terrain" }, ground);
        var editor = new CityEditor(city);
        Assert.True(editor.AddRoad([new(-400, 0), new(400, 0)], RoadClass.Collector));
        Assert.False(editor.AddRoad([new(200, 100), new(400, 100)], RoadClass.Local));
        Assert.False(editor.AddRoad([new(-200, 0), new(0, 200)], RoadClass.Local));
        Assert.False(editor.AddRoad([new(300, 0), new(300, -1200), new(400, -100)], RoadClass.Local));
        Assert.False(editor.AddRoad([new(300, 0), new(9000, 0)], RoadClass.Local));
        Assert.False(editor.AddRoad([new(300, 0), new(double.NaN, 0)], RoadClass.Local));
        Assert.True(editor.AddRoad([new(300, 200), new(300, 2.5)], RoadClass.Local));
        editor.Commit();

        var roads = city.World.All<Road, Centreline>();
        Assert.Equal((5, 6), (roads.Count, city.World.Count<Junction>()));
        Assert.InRange(roads.Single(road => road.Item1.IsBridge).Item2.Length, 100, 140);
        Assert.Equal(200, roads.Single(road => road.Item1.Class == RoadClass.Local).Item2.Length, tolerance: 0.01);
    }

    [Fact]
    public void A_new_district_takes_only_free_ground_and_gets_lots_along_its_roads()
    {
        var city = Cities.Make(Town);
        var (editor, before, use) = (new CityEditor(city), city.Ground.Value, city.Model["light-industry"]);
        var square = new Bounds(600, -150, 1100, 150).Corners();
        Assert.Null(editor.AddDistrict(Bounds.Around(default, 100).Corners(), use));
        var district = editor.AddDistrict(square, use).Value;
        Assert.True(
            editor.AddRoad([editor.NearestRoad(new Vec2(600, 0), 500).Value.Point, new(850, 0), new(1080, 0)], RoadClass.Collector));
        editor.Commit();

        double free = Nts.Area(new Shape([new Polygon(square, [])])).Difference(Nts.Area(before)).Area;
        Assert.Equal(free, city.World.Get<Shape>(district).Area, tolerance: 0.01 * free);
        Assert.Equal(district, editor.DistrictAt(new Vec2(1000, 100)));
        Assert.Equal(use.Id, city.World.Get<Lot>(editor.LotsNear(new Vec2(1000, 30)).Single()).Use);
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    [Fact]
    public void A_converted_district_is_built_anew_and_its_neighbours_are_not()
    {
        var city = Cities.Make(Town);
        var (world, editor, use) = (city.World, new CityEditor(city), city.Model["heavy-industry"]);
        var district = editor.DistrictAt(new Vec2(60, 60)).Value;
        var shape = world.Get<Shape>(district);
        var outside = world.Having<Lot>().Where(lot => !shape.Contains(world.Get<Outline>(lot).Centre)).ToList();

        editor.ConvertDistrict(district, use);
        editor.Commit();
        Assert.All(outside, lot => Assert.True(world.IsAlive(lot)));
        var inside = world.Having<Lot>().Except(outside).ToList();
        Assert.InRange(inside.Share(lot => world.Get<Lot>(lot).Use == use.Id), 0.7, 1);
        Assert.Contains(world.All<Building, Built>(), building => building.Item1.Use == use.Id);
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    [Fact]
    public void Lots_are_added_converted_and_removed_with_their_buildings()
    {
        var city = Cities.Make(new CitySettings { Terrain = "flat", Diameter = 1000, Until = "terrain" });
        var (world, editor) = (city.World, new CityEditor(city));
        editor.AddRoad([new(-200, 0), new(200, 0)], RoadClass.Local);
        editor.AddGround(new Shape([new Polygon(Bounds.Around(default, 300).Corners(), [])]));
        var homes = new LotPlan(city.Model["middle-residential"]) { Density = 100, Value = 2, Year = 7 };

        // The front is half a road of 7 m and a pavement of 2 m from the centreline.
        var lot = editor.AddLot(new Vec2(50, 20), homes, width: 20, depth: 30).Value;
        var box = Bounds.Of(world.Get<Outline>(lot).Points);
        Assert.Equal([40, 5.5, 60, 35.5], new[] { box.West, box.South, box.East, box.North }.Select(side => Math.Round(side, 1)));
        Assert.Null(editor.AddLot(new Vec2(50, 20), homes, 20, 30));
        Assert.Null(editor.AddLot(new Vec2(50, 200), homes, 20, 30));
        var next = editor.AddLot(new Vec2(62, 20), homes, 20, 30).Value;
        Assert.Equal(70, world.Get<Outline>(next).Centre.X, tolerance: 0.01);
        editor.Commit();
        Assert.Equal(
            (6, new Appraisal(2, 6), new Built(7)), (world.Get<Lot>(lot).Population, world.Get<Appraisal>(lot), world.Get<Built>(lot)));

        editor.ConvertLot(lot, new LotPlan(city.Model["community-commerce"]) { Belt = Belt.Inner, Tallness = 1 });
        editor.RemoveLot(next);
        editor.Commit();
        var building = world.All<Building>().Single();
        Assert.Equal((world.Get<Lot>(lot).Id, "community-commerce", 4), (building.Lot, city.Model[building.Use].Name, building.Floors));
        Assert.Equal(0, world.Get<Lot>(lot).Population);
    }

    [Fact]
    public void What_is_near_is_what_a_search_of_everything_finds()
    {
        var city = Cities.Make(Town);
        var (world, editor, random) = (city.World, new CityEditor(city), new SeededRandom(1, "near"));
        var lots = world.Having<Lot>().Select(
            lot => (Lot: lot, Shape: Nts.Area(new Shape([new Polygon(world.Get<Outline>(lot).Points, [])])))).ToList();
        var locals = Nts.Lines(
            world.All<Road, Centreline>().Where(road => road.Item1.Class == RoadClass.Local).Select(road => road.Item2.Points));
        for (int i = 0; i < 60; i++)
        {
            var (place, reach) = (Vec2.FromAngle(random.NextAngle()) * random.Between(0, 1000), random.Between(0, 150));
            var point = Nts.Point(place);
            Assert.Equal(
                lots.Where(lot => lot.Shape.Distance(point) <= reach).Select(lot => lot.Lot).ToHashSet(),
                editor.LotsNear(place, reach).ToHashSet());
            double? expected = locals.Distance(point) is var distance && distance <= reach ? Math.Round(distance, 6) : null;
            var found = editor.NearestRoad(place, reach, rank => rank == RoadClass.Local);
            Assert.Equal(expected, found is { } road ? Math.Round(road.Point.DistanceTo(place), 6) : null);
        }
    }

    [Fact]
    public void Any_edits_leave_a_city_sound() => Assert.Empty(Enumerable.Range(1, 48).AsParallel().SelectMany(seed =>
    {
        var random = new SeededRandom(seed, "edits");
        var city = Cities.Make(new CitySettings
        {
            Seed = seed,
            Diameter = 1200,
            Terrain = CitySettings.BuiltInTerrains[seed % 8],
            Method = seed % 3 == 0 ? "agents" : "districts",
        });
        var editor = new CityEditor(city);
        for (int round = 0; round < 4; round++)
            Edits.AtRandom(editor, random, reach: 800);
        return Soundness.Faults(city, asPlanned: false);
    }));

    [Fact]
    public void Edits_made_between_two_growths_are_not_taken_back()
    {
        var city = Cities.Make(new CitySettings { Method = "agents", Terrain = "flat", Diameter = 1000, Steps = 30 });
        var editor = new CityEditor(city);
        Assert.True(editor.AddRoad([new(-700, -690), new(700, 710)], RoadClass.Highway));
        editor.Commit();
        Assert.Equal(1400 * Math.Sqrt(2), city.Grow("agents", 5).Highways().Sum(line => Polyline.Length(line)), tolerance: 1);
    }

    private record struct Origin(int Road);
}
