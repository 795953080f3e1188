namespace Cityloom.Tests;

public class SteepGroundTests
{
    private static readonly Formula Slope = new((_, y) => 2000 + 0.19 * y);

    /// <summary>A slope of 17% with spurs and gullies across it.</summary>
    private static readonly Formula Flank = new((x, y) => 2000 + 0.17 * y + 7 * Math.Sin(x / 130) + 5 * Math.Sin((x + y) / 170));

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void Agents_keep_their_gradients_and_still_find_their_ways_out(int seed, bool isEven)
    {
        var city = Cities.Make(Settings("agents", seed, 1200).With("agents.fill", "0.3"), isEven ? Slope : Flank);
        Assert.InRange(SteepestOf(city, RoadClass.Arterial), 0.05, 0.14);
        Assert.InRange(SteepestOf(city, RoadClass.Local), 0.05, 0.16);
        Assert.InRange(MainRoads(city).Count(line => !line.All(city.Terrain.Layout.Bounds.Grown(-60).Contains)), 3, 9);
        Assert.Empty(city.Notes);
        Assert.Empty(Soundness.Faults(city));
    }

    [Fact]
    public void The_agents_grid_gives_way_on_a_hillside()
    {
        var city = Cities.Make(Settings("agents", 1, 800) with { Model = "north-america" }, Slope);
        Assert.InRange(SteepestOf(city, RoadClass.Local), 0.05, 0.16);
        Assert.DoesNotContain(city.Notes, note => note.Contains("stopped growing"));
    }

    [Fact]
    public void A_town_that_the_slope_stops_is_finished_with_a_note()
    {
        var city = Cities.Make(Settings("agents", 1, 800).With("steering", "grid 9000 0,0"), Slope);
        Assert.Contains(city.Notes, note => note.Contains("stopped growing"));
        Assert.Empty(Soundness.Faults(city));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_historys_roads_climb_by_a_few_round_hairpins(int seed)
    {
        var city = Cities.Make(Settings("history", seed, 2400).With("neighbours", "0,90,180,270") with { Steps = 2 }, Flank);
        var roads = MainRoads(city);
        Assert.Equal(4, city.World.Count<Neighbour>());
        Assert.InRange(SteepestOf(city, RoadClass.Arterial), 0.05, 0.16);
        Assert.InRange(roads.SelectMany(Turns).Max(), 0, 65);
        Assert.InRange(roads.Sum(TurnsBack), 1, 10);
    }

    [Theory]
    [InlineData(RoadClass.Arterial, 0.1)]
    [InlineData(RoadClass.Collector, 0.14)]
    [InlineData(RoadClass.Local, 0.19)]
    public void The_editors_route_straight_up_a_slope_keeps_its_ranks_gradient(RoadClass rank, double slope)
    {
        var city = Cities.Make(Settings("districts", 1, 3000) with { Until = "terrain" }, new Formula((_, y) => 2000 + slope * y));
        var from = new Vec2(3, -701);
        var to = new Vec2(11, 707);
        var route = new CityEditor(city).FindRoute(from, to, rank);
        Assert.Equal((from, to), (route[0], route[^1]));
        Assert.InRange(StreetSoundness.SteepestOf(city.Terrain, route), 0, city.Model.Roads.GradientOf(rank));
        Assert.InRange(Turns(route).Max(), 0, 50);
        Assert.InRange(TurnsBack(route), 1, 5);
    }

    private static CitySettings Settings(string method, int seed, double diameter) =>
        new() { Method = method, Seed = seed, Diameter = diameter, Terrain = "survey.tif", Center = (0, 0) };

    private static List<Vec2[]> MainRoads(CityLayout city) =>
        [.. city.World.All<Road, Centreline>().Where(road => road.Item1.Class <= RoadClass.Arterial).Select(road => road.Item2.Points)];

    private static double SteepestOf(CityLayout city, RoadClass rank) =>
        city.World.All<Road, Centreline>().Where(road => road.Item1.Class == rank)
            .Max(road => StreetSoundness.SteepestOf(city.Terrain, road.Item2.Points));

    /// <summary>In degrees, at each of a line's points.</summary>
    private static IEnumerable<double> Turns(Vec2[] line) => line.Zip(line.Skip(1), line.Skip(2))
        .Select(three => (three.Second - three.First).Unit.Dot((three.Third - three.Second).Unit))
        .Select(cosine => double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1))));

    /// <summary>How often a road that climbs to the north changes between heading east and heading west.</summary>
    private static int TurnsBack(Vec2[] line)
    {
        int[] sides = [.. line.Zip(line.Skip(1), (from, to) => (to - from).Unit.X).Where(east => Math.Abs(east) > 0.5).Select(Math.Sign)];
        return sides.Zip(sides.Skip(1)).Count(pair => pair.First != pair.Second);
    }
}
