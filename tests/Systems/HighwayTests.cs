namespace Cityloom.Tests;

public class HighwayTests
{
    private static readonly CitySettings Settings = new() { Center = (0, 0), Until = "highways" };
    private static readonly Vec2 West = new(-2500, 0);
    private static readonly Vec2 East = new(2500, 0);

    [Fact]
    public void On_a_plain_a_path_is_nearly_straight()
    {
        var finder = FinderOver(new Formula((_, _) => 10));
        for (int bearing = 0; bearing < 40; bearing++)
        {
            var end = Vec2.FromAngle(bearing) * 3000;
            var path = finder.Find(default, end);
            Assert.Equal((default, end), (path[0], path[^1]));
            Assert.InRange(Polyline.Length(path), 2999.99, 3000 * 1.05);
        }
    }

    [Fact]
    public void A_path_goes_round_a_hill()
    {
        var path = FinderOver(new Formula((x, y) => 10 + 120 * Formula.Bump(x, y, 700))).Find(West, East);
        Assert.InRange(path.Min(point => point.Length), 900, 1800);
    }

    [Fact]
    public void A_path_bridges_a_river_at_its_narrows()
    {
        var path = FinderOver(new Formula((x, y) => Math.Abs(x) < (Math.Abs(y - 1000) < 150 ? 50 : 250) ? -1 : 1)).Find(West, East);
        Assert.InRange(path.MinBy(point => Math.Abs(point.X)).Y, 850, 1150);
    }

    [Fact]
    public void No_path_crosses_the_sea_or_an_endless_toll()
    {
        Assert.Null(FinderOver(new Formula((x, _) => Math.Abs(x) < 600 ? -1 : 1)).Find(West, East));
        Assert.Null(FinderOver(new Formula((_, _) => 1)).Find(West, East, point => Math.Abs(point.X) < 200 ? double.PositiveInfinity : 0));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(12)]
    public void On_a_plain_radials_leave_a_closed_ring_at_even_angles(int count)
    {
        var city = Cities.Make(Settings with { Terrain = "flat", Highways = count });
        var ring = Nts.Area(city.World.First<CoreBoundary>().Value.Ring);
        Assert.Equal(1, ring.Area / (Math.PI * 1000 * 1000), tolerance: 0.12);
        Assert.True(Nts.Lines(city.Highways()).Buffer(0.05).Contains(ring.Boundary));

        double[] bearings = [.. Nts.Lines(city.Highways())
            .Intersection(Nts.Point(default).Buffer(2500).Boundary).Coordinates.Select(at => Math.Atan2(at.Y, at.X)).Order()];
        Assert.Equal(count, bearings.Length);
        Assert.All(
            bearings.Zip([.. bearings[1..], bearings[0] + Math.Tau]),
            pair => Assert.Equal(Math.Tau / count, pair.Second - pair.First, tolerance: 0.4));
    }

    [Fact]
    public void With_no_highways_there_is_no_ring_either() =>
        Assert.Empty(Cities.Make(Settings with { Highways = 0, Until = null }).Highways());

    [Theory]
    [InlineData("coast")]
    [InlineData("bay")]
    [InlineData("river")]
    [InlineData("delta")]
    [InlineData("hills")]
    public void Every_radial_leaves_the_map_and_none_crosses_the_sea(string terrain)
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            var city = Cities.Make(Settings with { Terrain = terrain, Seed = seed });
            var inland = city.Terrain.Layout.Bounds.Grown(-100);
            Assert.Equal(
                3,
                city.Highways().SelectMany(line => new[] { line[0], line[^1] })
                    .CountBy(end => end).Count(end => end.Value == 1 && !inland.Contains(end.Key)));
            Assert.DoesNotContain(city.Highways().SelectMany(line => line), point => city.Terrain.CellAt(point).Water == WaterKind.Sea);
        }
    }

    [Fact]
    public void In_hills_highways_climb_less_than_straight_roads_would()
    {
        double routed = 0, straight = 0;
        for (int seed = 1; seed <= 8; seed++)
        {
            var city = Cities.Make(Settings with { Terrain = "hills", Seed = seed });
            double Climb(Vec2[] line) =>
                Polyline.Resample(line, 25).Select(city.Terrain.HeightAt).ToList() is var heights
                    ? heights.Zip(heights[1..]).Sum(pair => Math.Abs(pair.First - pair.Second))
                    : 0;
            foreach (var radial in city.Highways().Where(line => line.Any(point => point.Length > 3000)))
                (routed, straight) = (routed + Climb(radial), straight + Climb([radial[0], radial[^1]]));
        }
        Assert.InRange(routed / straight, 0.1, 0.7);
    }

    [Fact]
    public void A_ring_bridges_the_river_that_runs_through_the_core()
    {
        var city = Cities.Make(Settings with { Highways = 1 }, new Formula((x, _) => Math.Abs(x - 100) < 80 ? -1 : 1));
        var bridges = city.World.All<Road, Centreline>().Where(road => road.Item1.IsBridge && road.Item2.Points[0].Length < 1400).ToList();
        Assert.Equal([-1, 1], bridges.Select(bridge => Math.Sign(bridge.Item2.Points[0].Y)).Order());
        Assert.All(bridges, bridge => Assert.InRange(bridge.Item2.Length, 150, 240));
    }

    [Fact]
    public void A_highway_that_follows_a_river_turns_to_cross_it()
    {
        var city = Cities.Make(Settings with { Until = "terrain" }, new Formula((_, y) => Math.Abs(y) < 60 ? -1 : 1));
        var finder = new PathFinder(city.Terrain, new PathCosts(Gradient: 0.04, Bridge: 6, city.Model.Limits));
        var path = Polyline.Resample(finder.Find(new Vec2(-2500, -200), new Vec2(2500, 200)), finder.Step / 2);
        PathSmoother.Smooth(path, closed: false, rounds: 120, city.Terrain);
        Assert.InRange(Polyline.Resample(path, 1).Count(point => Math.Abs(point.Y) < 60), 120, 175);
    }

    private static PathFinder FinderOver(Formula ground)
    {
        var city = Cities.Make(Settings with { Until = "terrain" }, ground);
        return new PathFinder(city.Terrain, new PathCosts(Gradient: 0.04, Bridge: 6, city.Model.Limits));
    }
}
