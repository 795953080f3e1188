namespace Cityloom.Tests;

/// <summary>An edit changes what it touches, and nothing else.</summary>
public class LocalEditTests
{
    private static readonly CitySettings Town = new() { Diameter = 1600, Terrain = "flat", Highways = 0 };

    public static TheoryData<string> Methods => [.. Cities.Methods];

    [Theory, MemberData(nameof(Methods))]
    public void Everything_away_from_a_new_road_keeps_its_entity_and_its_components(string method)
    {
        var city = Cities.Make(new CitySettings { Method = method, Diameter = 2500 });
        var (world, editor, random) = (city.World, new CityEditor(city), new SeededRandom(1, method));
        for (int edit = 0; edit < 12; edit++)
        {
            var before = Contents(world);
            var road = editor.NearestRoad(Vec2.FromAngle(random.NextAngle()) * random.Between(0, 1100), 2000).Value;
            var touched = world.All<Block, Shape>().Where(block => Nts.Area(block.Item2).Distance(Nts.Point(road.Point)) < 60)
                .Select(block => block.Item1.Id).ToHashSet();
            var lots = world.All<Lot>().Where(lot => touched.Contains(lot.Block)).Select(lot => lot.Id).ToHashSet();
            editor.AddRoad([road.Point, road.Point + road.Heading.Left * 25], RoadClass.Local);
            editor.Commit();

            bool IsNear(object part) => part is NextIds or GrowthState
                || (part is Block block && touched.Contains(block.Id))
                || (part is Lot lot && lots.Contains(lot.Id))
                || (part is Building building && lots.Contains(building.Lot))
                || (part is Centreline line && Nts.Lines([line.Points]).Distance(Nts.Point(road.Point)) < 30);
            var altered = before.Where(one => !world.IsAlive(one.Key) || !world.GetAllComponents(one.Key).SequenceEqual(one.Value));
            Assert.DoesNotContain(altered, one => !one.Value.Any(IsNear));
        }
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    [Fact]
    public void Two_cuts_of_a_sharp_block_are_known_as_one_and_its_neighbour_is_not()
    {
        // A side that moves by 5 mm moves a corner of 9 degrees by 3 cm.
        var block = new Polygon([new(0, 0), new(120, 0), new(120, 20)], []);
        var again = new Polygon([new(0.03, 0), new(120, 0), new(120, 19.995)], []);
        var neighbour = new Polygon([new(0, 10), new(120, 30), new(0, 30)], []);
        Assert.True(BlockFit.LiesOn(block, again) && BlockFit.LiesOn(again, block));
        Assert.False(BlockFit.LiesOn(block, neighbour) || BlockFit.LiesOn(neighbour, block));
    }

    [Fact]
    public void A_new_district_leaves_the_districts_and_blocks_away_from_it_as_they_are()
    {
        var city = Cities.Make(new CitySettings { Diameter = 3000 });
        var (world, editor) = (city.World, new CityEditor(city));
        var west = Array.FindAll(world.Having<Shape>(), entity => world.Get<Shape>(entity).Bounds.East < 0);
        var shapes = Array.ConvertAll(west, entity => world.Get<Shape>(entity));
        Assert.NotNull(editor.AddDistrict(new Bounds(1000, -900, 1700, 900).Corners(), city.Model["light-industry"]));
        editor.Commit();
        Assert.Equal(shapes, Array.ConvertAll(west, entity => world.Get<Shape>(entity)));
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    /// <summary>The reference is one overlay of the whole city.</summary>
    [Theory, InlineData(2, "mountains", 5000), InlineData(3, "delta", 3000)]
    public void Blocks_cut_in_groups_and_then_edit_by_edit_are_those_of_the_whole_city(int seed, string terrain, double diameter)
    {
        var city = Cities.Make(new CitySettings { Seed = seed, Terrain = terrain, Diameter = diameter });
        var (editor, random) = (new CityEditor(city), new SeededRandom(seed, "roads"));
        AssertWholeBlocks(city, [.. BlockCutter.CutAll(city, fewestEdgesToShare: 0)]);
        for (int edit = 0; edit < 40; edit++)
        {
            var place = Vec2.FromAngle(random.NextAngle()) * random.Between(0, 0.55 * diameter);
            var start = editor.NearestRoad(place, diameter).Value.Point;
            editor.AddRoad([start, start + Vec2.FromAngle(random.NextAngle()) * random.Between(5, 300)], (RoadClass)random.Below(4));
            if (edit % 8 == 0)
                editor.AddGround(new Shape([new Polygon(Bounds.Around(place.Unit * diameter / 2, 200).Corners(), [])]));
            if (edit % 3 != 1)
                editor.Commit();
        }
        AssertWholeBlocks(city, city.World.All<Block, Shape>().ConvertAll(block => block.Item2.Polygons[0]));
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    [Fact]
    public void A_road_that_is_raised_keeps_its_entity_its_id_its_street_and_its_components()
    {
        var city = Cities.Make(Town);
        var (world, editor) = (city.World, new CityEditor(city));
        var locals = Array.FindAll(world.Having<Road>(), road => world.Get<Road>(road).Class == RoadClass.Local);
        var others = world.Having<Road>().Except(locals[..20]).ToDictionary(road => road, road => world.Get<Road>(road));
        foreach (var entity in locals[..20])
        {
            var (road, line) = (world.Get<Road>(entity), world.Get<Centreline>(entity));
            world.Add(entity, new Toll(road.Id));
            Assert.True(editor.AddRoad([.. line.Points.Reverse()], RoadClass.Arterial));
            editor.Commit();

            float width = (float)city.Model.Roads.WidthOf(RoadClass.Arterial);
            Assert.Equal(road with { Class = RoadClass.Arterial, Width = width }, world.Get<Road>(entity));
            Assert.Equal(line.Points, world.Get<Centreline>(entity).Points);
            Assert.Equal(new Toll(road.Id), world.Get<Toll>(entity));
        }
        Assert.All(others, road => Assert.Equal(road.Value, world.Get<Road>(road.Key)));
        Assert.Equal(others.Count + 20, world.Count<Road>());
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    [Fact]
    public void A_highway_keeps_its_id_and_its_components_through_the_later_stages()
    {
        var simulation = new Simulation(new CitySettings { Terrain = "flat", Diameter = 3000 });
        var world = simulation.City.World;
        while (world.Count<Road>() == 0)
            simulation.Step();
        var highways = world.Having<Road>().ToDictionary(road => road, road => world.Get<Road>(road).Id);
        Array.ForEach(world.Having<Road>(), road => world.Add(road, new Toll(1)));
        double length = world.All<Centreline>().Sum(line => line.Length);
        simulation.Run();
        Assert.All(highways, road => Assert.Equal(road.Value, world.Get<Road>(road.Key).Id));
        Assert.Equal(length, world.All<Centreline, Toll>().Sum(road => road.Item1.Length), tolerance: 1);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void The_ids_of_a_removed_lot_and_its_building_are_not_given_again_even_after_saving(bool hasCount)
    {
        var city = Cities.Make(Town);

        // A city from 0.1.0 has no count of its ids.
        if (!hasCount)
            city.World.DestroyAll<NextIds>();
        var last = city.World.Having<Lot>().MaxBy(lot => city.World.Get<Lot>(lot).Id.Value);
        var (id, outline) = (city.World.Get<Lot>(last).Id.Value, city.World.Get<Outline>(last));
        int building = city.World.All<Building>().Max(one => one.Id);
        var editor = new CityEditor(city);
        editor.RemoveLot(last);
        editor.Commit();

        city = city.Reopened();
        editor = new CityEditor(city);
        var place = PlaceKeys.OfLot(outline.Points).Toward(outline.Centre, 0.3);
        var added = editor.AddLot(place, new LotPlan(city.Model["middle-residential"]), 20, 40).Value;
        editor.Commit();
        Assert.Equal(id + 1, city.World.Get<Lot>(added).Id.Value);
        Assert.Equal(building + 1, city.World.All<Building, Built>().Single().Item1.Id);
    }

    [Theory, MemberData(nameof(Methods))]
    public void No_id_of_any_kind_comes_back_through_edits_saves_and_growth(string method)
    {
        var city = Cities.Make(new CitySettings { Method = method, Diameter = 1500 });
        var (random, ids) = (new SeededRandom(1, method), new IdHistory());
        for (int round = 0; round < 8; round++)
        {
            ids.Record(city);
            Edits.AtRandom(new CityEditor(city), random, reach: 800);
            ids.Record(city);
            city = city.Reopened();
            if (round % 3 == 2)
                city.Grow(round == 2 ? "history" : "agents", 5);
        }
        Assert.Empty(ids.Faults);
    }

    [Fact]
    public void A_block_that_is_cleared_and_cut_again_alone_gets_the_same_lots_and_buildings()
    {
        var city = Cities.Make(Town);
        var world = city.World;
        var block = world.Having<Block>().MaxBy(one => world.All<Lot>().Count(lot => lot.Block == world.Get<Block>(one).Id));
        var writer = new FabricWriter(city);
        List<Vec2> Corners() => [.. writer.Lots.In(world.Get<Block>(block).Id)
            .SelectMany(lot => writer.Lots.BuildingsOf(lot).Append(lot)).SelectMany(entity => world.Get<Outline>(entity).Points)];
        var before = Corners();

        writer.Lots.In(world.Get<Block>(block).Id).ForEach(writer.Remove);
        Assert.Empty(Corners());
        var map = new DistrictMap(city);
        var blocks = world.Having<Block>();
        var landmarks = Landmarks.ByBlock(map.All, Array.ConvertAll(blocks, writer.GroundOf), writer.Roads)[Array.IndexOf(blocks, block)];
        var policy = new ZoningPolicy(_ => map) { Landmarks = landmarks.ToLookup(_ => 0) };
        writer.Build(writer.CutLots([block], policy, yearOf: null), areDated: false);
        Assert.Equal(before, Corners());
    }

    private static Dictionary<Entity, object[]> Contents(World world) =>
        world.GetEntities(new QueryDescription().WithNone<TerrainCell, Agents.Patch>())
            .ToDictionary(entity => entity, world.GetAllComponents);

    private static void AssertWholeBlocks(CityLayout city, List<Polygon> blocks)
    {
        double Reach(long tag) => RoadGraph.WidthOf(tag) / 2 + city.Model.Roads.Pavement;
        var whole = Corridors.Clear(city.Ground.Value.Rings, RoadGraph.Of(city.World), Reach, city.Terrain.Layout.Bounds).Polygons
            .Where(piece => 2 * piece.Area > 8 * Ring.Perimeter(piece.Shell)).ToList();
        Assert.Equal(whole.Count, blocks.Count);
        foreach (var piece in whole)
        {
            var (centre, area) = (Ring.Centroid(piece.Shell), piece.Area);
            double slack = 0.02 * Ring.Perimeter(piece.Shell);
            Assert.Contains(blocks, block => Math.Abs(block.Area - area) < slack && Ring.Centroid(block.Shell).DistanceTo(centre) < 0.5);
        }
    }

    private record struct Toll(int Cents);
}
