namespace Cityloom.Tests;

/// <summary>Removing roads, and changing their ranks and widths.</summary>
public class RoadEditTests
{
    [Fact]
    public void A_removed_road_merges_its_blocks_and_takes_only_the_lots_that_have_no_other_street()
    {
        var town = DrawnTown.TwoSquares();
        var stranded = town.Home(15, 60);
        var other = town.Home(-50, 15);
        var corners = town.World.Get<Outline>(stranded).Points;
        Assert.Equal(3, town.World.Count<Block>());

        Assert.True(town.Editor.RemoveRoad(town.RoadAt(0, 50)));
        town.Editor.Commit();
        Assert.Equal(2, town.World.Count<Block>());
        Assert.Equal([other], town.World.Having<Lot>());
        Assert.Equal(corners, town.World.All<ClearedLand>().Single().Corners);

        // Half a road of 7 m and a pavement of 2 m are taken from each side.
        var block = town.Editor.Find(town.World.Get<Lot>(other).Block).Value;
        Assert.Equal(189 * 89, town.World.Get<Shape>(block).Area, tolerance: 1);
        Assert.Empty(MixedEdits.Faults(town.City));
    }

    [Fact]
    public void A_road_that_holds_the_network_together_stays_until_a_new_one_does_that()
    {
        var town = new DrawnTown([new(-200, 0), new(200, 0)], [new(-100, 0), new(-100, 100)], [new(100, 0), new(100, 100)]);
        var middle = town.RoadAt(0, 0);
        byte[] before = town.City.Bytes();
        Assert.False(town.Editor.RemoveRoad(middle));
        Assert.Equal(before, town.City.Bytes());

        Assert.True(town.Editor.AddRoad([new(-100, 50.3), new(100, 70.7)], RoadClass.Local));
        Assert.True(town.Editor.RemoveRoad(middle));
        Assert.False(town.Editor.RemoveRoad(town.RoadAt(100, 20)));
        town.Editor.Commit();
        Assert.Empty(SoundnessCheck.Faults(town.City));
    }

    [Fact]
    public void Every_road_can_go_from_the_dead_ends_inward_and_the_junctions_go_with_them()
    {
        var town = DrawnTown.TwoSquares();
        town.Home(15, 60);
        Assert.True(town.Editor.RemoveRoad(town.RoadAt(150, 0)));
        Assert.Equal(3, town.World.Count<Junction>());
        while (town.World.Count<Road>() > 0)
            Assert.Contains(town.World.Having<Road>(), town.Editor.RemoveRoad);
        town.Editor.Commit();
        Assert.Equal((0, 0, 1), (town.World.Count<Junction>(), town.World.Count<Lot>(), town.World.Count<Block>()));
        Assert.True(town.Editor.AddRoad([new(0, 0), new(50, 50)], RoadClass.Local));
    }

    [Fact]
    public void A_road_is_removed_just_if_a_search_of_the_whole_network_can_spare_it()
    {
        var city = Cities.Make(new CitySettings { Diameter = 1000, Terrain = "river" });
        var editor = new CityEditor(city);
        var random = new SeededRandom(1, "removals");
        foreach (var road in city.World.Having<Road>().OrderBy(_ => random.NextDouble()).ToList())
        {
            var rest = city.World.All<Road>().FindAll(other => other != city.World.Get<Road>(road));
            var parts = new DisjointSets(city.World.First<NextIds>().Value.Junction);
            rest.ForEach(other => parts.Join(other.From.Value, other.To.Value));
            Assert.Equal(rest.DistinctBy(other => parts.Find(other.From.Value)).Count() <= 1, editor.RemoveRoad(road));
        }
        editor.Commit();
        Assert.Empty(MixedEdits.Faults(city));
    }

    [Fact]
    public void A_wider_road_takes_the_lots_in_its_way_and_keeps_its_width_when_it_is_split()
    {
        var town = DrawnTown.TwoSquares();
        var beside = town.Home(15, 60);
        var away = town.Home(-60, 15);
        var road = town.RoadAt(0, 50);
        var before = town.World.Get<Road>(road);
        town.Editor.ChangeRoad(road, RoadClass.Collector, width: 19);
        town.Editor.Commit();
        Assert.Equal(before with { Class = RoadClass.Collector, Width = 19 }, town.World.Get<Road>(road));
        Assert.Equal((false, true), (town.World.IsAlive(beside), town.World.IsAlive(away)));

        Assert.True(town.Editor.AddRoad([new(0, 50), new(100, 50)], RoadClass.Local));
        town.Editor.Commit();
        Assert.Equal([19, 19], town.World.All<Road>().Where(one => one.Class == RoadClass.Collector).Select(one => one.Width));
        Assert.Empty(MixedEdits.Faults(town.City));
    }

    [Fact]
    public void A_lot_reaches_forward_to_a_road_that_has_become_much_narrower()
    {
        var town = DrawnTown.OneStreet();
        town.Editor.ChangeRoad(town.RoadAt(0, 0), width: 30);
        var lot = town.Home(50, 30);
        var building = town.Editor.BuildingsOn(lot).Single();
        Assert.Equal(new Bounds(40, 17, 60, 47), town.BoundsOf(lot));

        town.Editor.ChangeRoad(town.RoadAt(0, 0), RoadClass.Highway, width: 4);
        town.Editor.Commit();
        Assert.Equal(new Bounds(40, 4, 60, 47), town.BoundsOf(lot));
        Assert.Equal([building], town.Editor.BuildingsOn(lot));
        Assert.Empty(MixedEdits.Faults(town.City));
    }

    [Fact]
    public void A_park_that_has_a_whole_block_outlasts_the_removal_of_a_street_beside_it()
    {
        var city = Cities.Make(new CitySettings { Diameter = 1600, Terrain = "flat" });
        var editor = new CityEditor(city);
        var park = city.World.Having<Lot>().First(lot => !Ring.IsConvex(city.World.Get<Outline>(lot).Points));
        var outline = city.World.Get<Outline>(park);
        Assert.Contains(editor.RoadsNear(PlaceKeys.OfLot(outline.Points), 20), editor.RemoveRoad);
        editor.Commit();
        Assert.InRange(city.World.Get<Outline>(park).Area / outline.Area, 0.98, 1);
        Assert.Empty(SoundnessCheck.Faults(city));
    }

    [Theory, InlineData("districts", "highways", RoadClass.Highway), InlineData("planned", "arterials", RoadClass.Arterial)]
    [InlineData("planned", "distributors", RoadClass.Collector)]
    public void A_change_and_a_removal_last_through_the_later_stages(string method, string stage, RoadClass rank)
    {
        var simulation = new Simulation(new CitySettings { Method = method, Terrain = "flat", Diameter = 2000 });
        var world = simulation.City.World;
        while (simulation.Schedule.Position <= simulation.Schedule.IndexOf(stage))
            simulation.Step();
        var editor = new CityEditor(simulation.City);
        var roads = world.Having<Road>().Where(road => world.Get<Road>(road).Class == rank)
            .OrderByDescending(road => world.Get<Centreline>(road).Length).ToList();
        var middles = roads.ConvertAll(road => Polyline.At(world.Get<Centreline>(road).Points, world.Get<Centreline>(road).Length / 2));
        editor.ChangeRoad(roads[0], rank + 1, width: 17);
        int removed = roads.FindIndex(1, editor.RemoveRoad);
        editor.Commit();
        simulation.Run();

        var changed = world.Get<Road>(editor.NearestRoad(middles[0].Point, 4).Value.Road.Value);
        Assert.Equal((rank + 1, 17), (changed.Class, changed.Width));
        Assert.Null(editor.NearestRoad(middles[removed].Point, 4, other => other == rank));
        Assert.Equal(0, world.Count<RevisedRoad>());
        Assert.Empty(SoundnessCheck.Faults(simulation.City));
    }

    [Theory, InlineData("history"), InlineData("agents")]
    public void In_the_midst_of_a_growth_the_editor_finds_the_town_and_its_width_lasts(string method)
    {
        var settings = new CitySettings { Method = method, Terrain = "flat", Diameter = 1000, Steps = 40 };
        var simulation = new Simulation(settings, extensions: Cities.Bundled);
        while (simulation.City.Steps < 30)
            simulation.Step();
        var editor = new CityEditor(simulation.City);
        var road = editor.RoadsNear(default, 2000).First(near => simulation.City.World.Get<Road>(near).Class == RoadClass.Local);
        int id = simulation.City.World.Get<Road>(road).Id;
        editor.ChangeRoad(road, width: 3);
        editor.Commit();
        simulation.Run();
        Assert.Equal(3, simulation.City.World.Get<Road>(editor.FindRoad(id).Value).Width);
    }
}
