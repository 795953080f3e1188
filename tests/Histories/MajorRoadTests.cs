namespace Cityloom.Tests;

public class MajorRoadTests
{
    private static readonly CitySettings Crossroads = Histories.Settings(diameter: 3000).With("neighbours", "0,90,180,270");
    private static readonly CitySettings Surveyed = Crossroads with { Terrain = "survey.tif", Center = (0, 0), Steps = 2 };

    [Theory]
    [InlineData(2, 16)]
    [InlineData(4, 48)]
    [InlineData(6, 96)]
    public void A_lattice_point_has_one_move_in_each_direction_within_reach(int reach, int directions)
    {
        var city = Cities.Make(Crossroads with { Until = "terrain" });
        Assert.Equal(directions, new Lattice(city.Terrain, new PathCosts(0.04, 6, city.Model.Limits) { Reach = reach }).Moves.Length);
    }

    [Fact]
    public void A_wide_neighbourhood_follows_a_shallow_angle_more_closely()
    {
        var city = Cities.Make(Surveyed with { Steps = 1 }, new Formula((_, _) => 20));
        double Detour(int reach)
        {
            var finder = new PathFinder(city.Terrain, new PathCosts(0.04, 6, city.Model.Limits) { Reach = reach });
            var (from, to) = (finder.Snap(new Vec2(-1500, 0)), finder.Snap(new Vec2(1500, 750)));
            return Polyline.Length(finder.Find(from, to)) / from.DistanceTo(to);
        }

        Assert.InRange(Detour(2), 1.02, 1.04);
        Assert.InRange(Detour(4), 1, 1.003);
    }

    [Fact]
    public void A_regional_road_goes_round_a_mountain_and_keeps_to_the_slope_limit()
    {
        var city = Cities.Make(Surveyed, new Formula((x, y) => 20 + 250 * Formula.Bump(x - 1100, y, 330)));
        Vec2[] east = [.. city.MajorRoads().SelectMany(road => Polyline.Resample(road.Points, 20)).Where(point => point.X > 300)];
        Assert.InRange(east.Max(point => point.X), 1950, 2100);
        Assert.InRange(east.Min(point => point.DistanceTo(new Vec2(1100, 0))), 450, 900);
        Assert.InRange(SteepestOf(city), 0, 0.1);
    }

    [Theory]
    [InlineData(450)]
    [InlineData(-600)]
    public void A_regional_road_bridges_a_river_squarely_at_its_narrows_where_a_nucleus_forms(double narrows)
    {
        double HalfWidth(double y) => 130 - 100 * Formula.Bump(0, y - narrows, 220);
        var city = Cities.Make(Surveyed, new Formula((x, y) => Math.Clamp(0.08 * (Math.Abs(x - 900) - HalfWidth(y)), -2, 6)));
        var bridge = Assert.Single(city.MajorRoads(), road => road.Road.IsBridge).Points;
        Assert.InRange(bridge[0].Y, narrows - 70, narrows + 70);
        Assert.InRange(Polyline.Length(bridge), 60, 125);
        Assert.InRange(Math.Abs((bridge[^1] - bridge[0]).Unit.X), 0.94, 1);
        Assert.All(
            [bridge[0], bridge[^1]], end => Assert.Contains(city.World.All<Nucleus>(), nucleus => nucleus.Point.DistanceTo(end) < 1));
    }

    [Fact]
    public void No_road_is_built_below_the_legal_height_above_the_water()
    {
        var shore = new Formula((x, _) => (x + 900) / 100);
        double Lowest(string freeboard) =>
            Cities.Make(Surveyed.With("history.freeboard", freeboard) with { Steps = null, Diameter = 2400 }, shore)
                .World.All<Centreline>().SelectMany(line => line.Points).Min(point => (point.X + 900) / 100);
        Assert.InRange(Lowest("0"), 0, 0.5);
        Assert.InRange(Lowest("4"), 3.85, 4.5);
    }

    [Fact]
    public void Neighbours_lie_on_their_bearings_and_near_ones_share_a_road()
    {
        var city = Cities.Make(Crossroads.With("neighbours", "80,100,200,300") with { Steps = 2 });
        var crossings = city.World.All<Crossing>();
        Assert.Equal([80, 100, 200, 300], city.World.All<Neighbour>().Select(neighbour => neighbour.Bearing).Order());
        Assert.All(city.World.All<Neighbour>(), neighbour =>
        {
            var entry = crossings[neighbour.Entry].Point;
            Assert.Equal(neighbour.Bearing, Hinterland.BearingOf(entry), 2.0);
            Assert.InRange(Math.Max(Math.Abs(entry.X), Math.Abs(entry.Y)), 1950, 2100);
        });

        int CrossingsOf(double x) => city.MajorRoads().Count(road => (road.Points[0].X < x) != (road.Points[^1].X < x));
        Assert.Equal((1, 2, 6), (CrossingsOf(400), CrossingsOf(1950), city.World.Count<Link>()));
        Assert.Contains(city.World.All<Nucleus>(), nucleus => nucleus.Point.X > 400);
    }

    [Fact]
    public void Generated_neighbours_number_three_to_eight()
    {
        var counts = Enumerable.Range(1, 60).Select(
            seed => Cities.Make(Histories.Settings(seed, 500) with { Steps = 2 }).World.Count<Neighbour>());
        Assert.Equal([3, 4, 5, 6, 7, 8], counts.Distinct().Order());
    }

    [Fact]
    public void On_an_island_the_roads_start_at_harbours()
    {
        var city = Cities.Make(Histories.Settings(terrain: "island") with { Steps = 2 });
        var crossings = city.World.All<Crossing>();
        Assert.InRange(city.World.Count<Neighbour>(), 3, 8);
        Assert.InRange(city.World.All<Neighbour>().Share(one => city.Terrain.ShoreDistanceAt(crossings[one.Entry].Point) < 100), 0.6, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Congestion_yields_a_bypass_that_keeps_out_of_the_town_and_light_traffic_yields_none(int seed)
    {
        Assert.Empty(Grow("bypass", traffic: 5, seed).MajorRoads(MajorRoadKind.Bypass));

        var simulation = Start("bypass", traffic: 150, seed);
        while (!simulation.City.World.All<Street>().Exists(street => street.Major == MajorRoadKind.Bypass))
            Assert.True(simulation.Step());
        Assert.Contains(simulation.City.World.All<Street>(), street => street.Traffic > 0.8 * TrafficSimulation.CapacityOf(street));
        simulation.Publish();
        var (bypass, town) = (simulation.City.MajorRoads(MajorRoadKind.Bypass), simulation.City.Ground.Value);
        Assert.InRange(bypass.Sum(road => Polyline.Length(road.Points)), 400, 6000);
        Assert.InRange(bypass.SelectMany(road => road.Points).Share(town.Contains), 0, 0.1);
        Assert.InRange(simulation.Run().MajorRoads(MajorRoadKind.Bypass).Max(road => road.Major.Traffic), 200, 20_000);
    }

    [Fact]
    public void A_road_is_widened_in_the_country_and_never_between_blocks()
    {
        var roads = Grow("city", traffic: 120).MajorRoads(MajorRoadKind.Regional);
        Assert.All(
            roads.Where(road => road.Points[0].Length < 150), road => Assert.True(road.Major.Traffic <= 1400 && road.Road.Width == 14));
        Assert.All(roads.Where(road => road.Points.Any(point => point.Length > 2000)), road => Assert.InRange(road.Road.Width, 17, 26));
    }

    [Fact]
    public void A_city_road_follows_the_streets_and_a_smooth_one_turns_less()
    {
        double TurnsPerKilometre(string kind, MajorRoadKind made)
        {
            var (turns, length) = (0.0, 0.0);
            foreach (var city in Enumerable.Range(1, 3).Select(seed => Grow(kind, traffic: 120, seed, "medieval")))
            {
                Assert.DoesNotContain(city.World.All<Street>(), street => street.IsDemolished);
                var points = city.World.All<Crossing>().ConvertAll(crossing => crossing.Point);
                var streets = city.World.All<Street>().FindAll(street => street.Major == made);
                var arms = streets.SelectMany(street => new[] { (street.From, street.To), (street.To, street.From) })
                    .ToLookup(arm => arm.Item1, arm => (points[arm.Item2] - points[arm.Item1]).Unit);
                turns += arms.Where(ways => ways.Count() == 2).Sum(ways => Math.Acos(Math.Clamp(-ways.First().Dot(ways.Last()), -1, 1)));
                length += streets.Sum(street => points[street.From].DistanceTo(points[street.To]));
            }

            Assert.InRange(length, 3000, 1e6);
            return 1000 * turns / length;
        }

        Assert.InRange(
            TurnsPerKilometre("smooth-city", MajorRoadKind.SmoothCity) / TurnsPerKilometre("city", MajorRoadKind.City), 0.2, 0.8);
    }

    [Fact]
    public void A_rebuilding_road_demolishes_what_is_in_its_way_and_the_scar_heals()
    {
        var simulation = Start("rebuilding", traffic: 150, seed: 1, "medieval");
        List<Street> Streets() => simulation.City.World.All<Street>();
        while (Streets().Count(street => street.IsDemolished) < 10)
            Assert.True(simulation.Step());

        int year = simulation.City.Year;
        var cut = Streets().Where(street => street.Major == MajorRoadKind.Rebuilding && street.Year == year).ToList();
        var points = simulation.City.World.All<Crossing>().ConvertAll(crossing => crossing.Point);
        var line = Nts.Union(cut.Select(street => Nts.Line([points[street.From], points[street.To]])));
        int Touching() => Streets().Count(street => street is { Major: null, IsDemolished: false }
            && simulation.City.World.All<Crossing>() is var all
            && line.Distance(Nts.Line([all[street.From].Point, all[street.To].Point])) < 20);
        Assert.Equal(0, Touching());
        simulation.Publish();
        Assert.Empty(Soundness.Faults(simulation.City));
        simulation.Step();
        Assert.InRange(Touching(), line.Length / 150, line.Length / 20);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(40, 0.6)]
    [InlineData(500, 0.2)]
    public void The_retractor_falls_with_the_distance_from_a_major_road(double metres, double retractor)
    {
        var city = Cities.Make(Crossroads with { Steps = 2 });
        city.World.CopyFrom(city.Unpublished);
        var step = new GrowthStep(city, HistoryMethod.Kind, GrowthOptions.None);
        var town = new GrowingTown(step, HistoryMethod.HistoryOf(step));
        HalfEdge edge = town.Map.MajorEdges.MaxBy(edge => town.Map.Plan.Start(edge).Y is var north && north < 1500 ? north : 0);
        var beside = town.Map.Plan.Start(edge) + town.Map.Plan.Direction(edge).Left * metres;
        Assert.Equal(retractor, new RouteNetwork(town, MajorRoadKind.City, 0, _ => 0).RetractorAt(beside), 0.01);
    }

    [Fact]
    public void Smoothing_takes_centroids_then_cuts_corners_and_leaves_pinned_points_alone()
    {
        Waypoint[] path =
        [
            new(new(0, 0)), new(new(120, 0)), new(new(120, 120), IsBridgehead: true), new(new(120, 200), IsBridgehead: true),
            new(new(200, 200)),
        ];
        Assert.Equal(
            [new(0, 0), new(45, 22.5), new(67.5, 37.5), new(82.5, 52.5), new(97.5, 75), new(120, 120), new(120, 200), new(200, 200)],
            CornerCutter.Smooth(path, thinnings: 1, (_, _) => true));
        Assert.Equal(path.Select(one => one.Point), CornerCutter.Smooth(path, thinnings: 1, (_, _) => false));
    }

    internal static double SteepestOf(CityLayout city) => city.World.All<Road, Centreline>().Where(road => !road.Item1.IsBridge)
        .Select(road => StreetSoundness.SteepestOf(city.Terrain, road.Item2.Points)).DefaultIfEmpty().Max();

    private static Simulation Start(string kind, int traffic, int seed, string era = "industrial-grid") =>
        Histories.Start(
            Crossroads with { Seed = seed }, Histories.OfOneEra(era, $$""" "major-roads": { "{{kind}}": 1 }, "traffic": {{traffic}} """));

    private static CityLayout Grow(string kind, int traffic, int seed = 1, string era = "industrial-grid") =>
        Start(kind, traffic, seed, era).Run();
}
