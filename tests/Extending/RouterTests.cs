namespace Cityloom.Tests;

public class RouterTests
{
    [Fact]
    public void A_route_takes_the_cheapest_roads_and_pays_for_the_parts_that_it_follows()
    {
        var town = DrawnTown.TwoSquares();
        var middle = town.RoadAt(0, 50);
        var route = new RoadRouter(town.City).Route(new Vec2(20, -9), new Vec2(-30, 104));
        Assert.Equal([new(20, 0), new(0, 0), new(0, 100), new(-30, 100)], route.Line.Select(point => point.Snapped(100)));
        Assert.Equal([town.RoadAt(50, 0), middle, town.RoadAt(-50, 100)], route.Roads);
        Assert.Equal(150, route.Metres, tolerance: 1e-9);
        Assert.Equal(150, route.Cost, tolerance: 1e-9);

        // With the middle street closed, it goes round the western square at two for each metre.
        double Cost(Entity road) => road == middle ? double.PositiveInfinity : 2 * town.World.Get<Centreline>(road).Length;
        var detour = new RoadRouter(town.City, Cost).Route(new Vec2(20, -9), new Vec2(-30, 104));
        Assert.Equal(290, detour.Metres, tolerance: 1e-9);
        Assert.Equal(580, detour.Cost, tolerance: 1e-9);
    }

    [Fact]
    public void A_route_between_two_places_on_one_road_leaves_it_only_if_that_is_cheaper()
    {
        var town = DrawnTown.TwoSquares();
        var router = new RoadRouter(town.City);
        Assert.Equal([new(-100, 80), new(-100, 0), new(-90, 0)], router.Route(new Vec2(-100, 80), new Vec2(-90, 0)).Line);
        Assert.Equal(120, router.Route(new Vec2(-10, 0), new Vec2(-10, 100)).Metres, tolerance: 1e-9);
        var still = router.Route(new Vec2(50, 1), new Vec2(50, -1));
        Assert.Equal((0, 1, 0.0), (still.Roads.Count, still.Line.Length, still.Cost));
    }

    [Fact]
    public void Closed_roads_part_a_network_and_bad_costs_are_refused()
    {
        var town = DrawnTown.TwoSquares();
        var open = new RoadRouter(town.City);
        var start = open.JunctionNear(default).Value;
        var end = open.JunctionNear(new Vec2(190, 5)).Value;
        var deadEnd = town.RoadAt(150, 0);
        Assert.Equal(200, open.Route(start, end).Cost);
        Assert.Equal([0, 100, 100], open.CostsFrom(start, limit: 100).Values.Order());
        Assert.Null(new RoadRouter(town.City, road => road == deadEnd ? double.PositiveInfinity : 0).Route(start, end));
        Assert.Null(new RoadRouter(town.City, _ => double.PositiveInfinity).Route(default(Vec2), new Vec2(9, 9)));

        Assert.Contains("cost of road", Assert.Throws<ArgumentOutOfRangeException>(() => new RoadRouter(town.City, _ => -1)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new RoadRouter(town.City, _ => double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => open.CostsFrom(start, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => open.Route(default, new Vec2(double.NaN, 0)));
        Assert.Contains("junction 99", Assert.Throws<ArgumentException>(() => open.Route(start, new JunctionId(99))).Message);
    }

    /// <summary>The oracle relaxes every road until nothing changes. Costs of 0 to 3 make many ties.</summary>
    [Fact]
    public void Costs_are_those_of_a_plain_search_and_ties_do_not_depend_on_the_order_of_entities()
    {
        var city = Cities.Make(new CitySettings { Diameter = 1200, Until = "roads" });
        var world = city.World;
        var roads = world.All<Road>();
        static double CostOf(Road road) => road.Id % 11 == 0 ? double.PositiveInfinity : road.Id % 4;
        var router = new RoadRouter(city, road => CostOf(world.Get<Road>(road)));
        var start = router.JunctionNear(default).Value;
        var expected = new Dictionary<JunctionId, double> { [start] = 0 };
        foreach (var road in Enumerable.Repeat(roads, roads.Count).SelectMany(all => all))
        {
            foreach (var (from, to) in new[] { (road.From, road.To), (road.To, road.From) })
            {
                if (expected.TryGetValue(from, out double cost) && cost + CostOf(road) < expected.GetValueOrDefault(to, double.MaxValue))
                    expected[to] = cost + CostOf(road);
            }
        }
        Assert.Equal(expected, router.CostsFrom(start));

        foreach (var road in world.Having<Road>().Where((_, row) => row % 3 == 0))
            world.Add(road, new Built(1));
        var shuffled = new RoadRouter(city, road => CostOf(world.Get<Road>(road)));
        Assert.All(expected, goal =>
        {
            var route = router.Route(start, goal.Key);
            Assert.Equal(goal.Value, route.Roads.Sum(road => CostOf(world.Get<Road>(road))));
            Assert.Equal(route.Roads.Sum(road => world.Get<Centreline>(road).Length), route.Metres, tolerance: 1e-6);
            Assert.Equal(route.Roads, shuffled.Route(start, goal.Key).Roads);
        });
    }
}
