using System.Text.Json.Nodes;
using Cityloom.Agents;

namespace Cityloom.Tests;

public class AgentTownTests
{
    [Fact]
    public void Towns_on_every_terrain_are_sound_and_lose_no_road() => Assert.Empty(Enumerable.Range(1, 64).AsParallel().SelectMany(seed =>
    {
        var random = new SeededRandom(seed, "towns");
        var settings = Towns.Settings(seed, Math.Round(random.Between(500, 1600)), CitySettings.BuiltInTerrains[seed % 8]);
        var city = Cities.Make(settings with { Model = Cities.Models[random.Below(2)], Highways = random.Below(7) });
        return Soundness.Faults(city).Concat(city.UnpublishedRoads().Select(place => $"a road lost at {place} with seed {seed}"));
    }));

    [Fact]
    public void No_two_roads_meet_in_a_river() => Assert.Empty(Enumerable.Range(581, 16).AsParallel().SelectMany(seed =>
    {
        var city = Cities.Make(Towns.Settings(seed, 444, "delta"));
        return city.World.All<Junction, Position>().Select(junction => junction.Item2.Point)
            .Where(place => city.Terrain.ShoreDistanceAt(place) < 0).Concat(city.UnpublishedRoads());
    }));

    [Fact]
    public void Towns_on_ground_as_rough_as_a_survey_are_sound() => Assert.Empty(Enumerable.Range(1, 8).AsParallel()
        .SelectMany(seed => Soundness.Faults(Cities.Make(Towns.Settings(seed, 1500).With("agents.fill", "0.3"), Formula.Rough(seed)))));

    [Fact]
    public void Steered_growth_is_sound_and_the_same_after_saving() => Assert.Empty(Enumerable.Range(1, 16).AsParallel().SelectMany(seed =>
    {
        var random = new SeededRandom(seed, "steered");
        var city = Cities.Make(
            Towns.Settings(seed, 1200, CitySettings.BuiltInTerrains[seed % 8]) with { Method = seed > 8 ? "agents" : "districts" });
        Vec2 Place() => new(random.Between(-500, 500), random.Between(-500, 500));
        SteeringMark[] marks =
            [.. Steering.Brushes.Select(brush =>
                new SteeringMark(brush.Name, random.Between(20, 300), [Place(), Place()]) { Year = city.Year + random.Below(20) })];

        byte[] inHalves = city.Reopened().Grow("agents", 11, null, marks).Reopened().Grow("agents", 13).Bytes();
        city.Grow("agents", 24, null, marks);
        return Soundness.Faults(city).Concat(inHalves.SequenceEqual(city.Bytes()) ? [] : [$"seed {seed} differs after saving"]);
    }));

    [Fact]
    public void Looking_at_a_town_as_it_grows_does_not_change_it()
    {
        var simulation = new Simulation(Towns.Settings(diameter: 1000), extensions: Cities.Bundled);
        var lots = new List<int>();
        while (simulation.Step())
        {
            simulation.Publish();
            lots.Add(simulation.City.World.Count<Lot>());
        }
        Assert.Equal(Cities.Make(Towns.Settings(diameter: 1000)).Bytes(), simulation.City.Bytes());
        Assert.InRange(lots[lots.Count / 2], 1, lots[^1] - 100);
    }

    [Fact]
    public void A_town_stops_at_half_of_its_square_and_is_oldest_in_the_middle()
    {
        var city = Cities.Make(Towns.Settings());
        var (grid, patches) = (city.World.First<CellGrid>().Value.Layout, city.World.All<Patch>());
        Assert.Equal(12, grid.CellSize);
        Assert.InRange(
            grid.CellsIn(Bounds.Around(default, 994)).Share(cell => patches[cell.Cell] is not { Parcel: 0, Road: Paving.None }), 0.5, 0.53);

        var lots = city.Lots().OrderBy(lot => lot.Year).ToList();
        Assert.True(2 * lots.Take(200).Average(lot => lot.Centre.Length) < lots.TakeLast(200).Average(lot => lot.Centre.Length));
        var file = new Exported(city);
        Assert.All(
            ["road", "block", "lot", "building"],
            layer => Assert.All(file[layer], one => Assert.InRange(one["year"].GetInt32(), 1, city.Year)));
        Assert.Equal(
            ["commercial", "green", "industrial", "residential"], file["lot"].Select(lot => lot["use"].GetString()).Distinct().Order());
    }

    [Fact]
    public void No_edge_of_a_patch_shows_in_the_lots_or_the_streets()
    {
        var city = Cities.Make(Towns.Settings().With("agents.streets", "organic"));
        static bool IsOfTheRaster(Vec2 edge) => Math.Abs(Math.IEEERemainder(edge.Angle, Math.PI / 4)) < double.DegreesToRadians(1);
        var sides = city.World.All<Lot, Outline>()
            .SelectMany(lot => lot.Item2.Points.Zip(lot.Item2.Points.Skip(1), (from, to) => to - from));

        // By chance, 2 degrees in 45 would be so; in a staircase, all.
        Assert.InRange(sides.Share(IsOfTheRaster), 0, 0.15);
        Assert.InRange(city.LocalPieces().Share(piece => IsOfTheRaster(piece.Along)), 0, 0.15);
        Assert.InRange(city.LocalPieces().Average(piece => piece.Along.Length), 24, 100);
    }

    [Fact]
    public void Streets_keep_to_a_painted_grid_as_tightly_as_it_asks()
    {
        var along = Vec2.FromAngle(double.DegreesToRadians(25));
        double OnGrid(string stray)
        {
            var city = Cities.Make(Towns.Settings().With("steering", $"grid rotation=25 spacing-x=140 spacing-y=90 {stray} 6000 0,0"));
            var pieces = city.LocalPieces();
            bool IsOn(Vec2 point) =>
                Math.Min(Math.Abs(Math.IEEERemainder(along.Dot(point), 140)), Math.Abs(Math.IEEERemainder(along.Cross(point), 90))) < 1.5;
            return pieces.Where(piece => IsOn(piece.Middle)).Sum(piece => piece.Along.Length) / pieces.Sum(piece => piece.Along.Length);
        }

        Assert.InRange(OnGrid(""), 0.8, 1);
        Assert.InRange(OnGrid("stray-x=20 stray-y=20"), 0, 0.4);
    }

    [Fact]
    public void A_lower_road_density_limit_gives_fewer_streets()
    {
        double Density(string limit) =>
            StreetForm.Of(Cities.Make(Towns.Settings().With("agents.fill", "0.3").With("agents.road-density", limit))).Density;
        Assert.True(Density("12") < 0.8 * Density("30"));
    }

    [Fact]
    public void Connectors_close_loops_and_primary_roads_come_near_every_home_and_over_the_river()
    {
        var city = Cities.Make(Towns.Settings(3, 3000, "river") with { Highways = 2 });
        var roads = city.World.All<Road, Centreline>();
        Assert.InRange(StreetForm.Of(city).DeadEndShare, 0.02, 0.2);
        var primary = Nts.Lines(roads.Where(road => road.Item1.Class == RoadClass.Arterial).Select(road => road.Item2.Points));
        Assert.InRange(city.Lots().Where((_, i) => i % 20 == 0).Share(lot => primary.Distance(Nts.Point(lot.Centre)) < 500), 0.95, 1);
        Assert.Contains(city.World.All<Road, Built>(), road => road.Item1.Class == RoadClass.Arterial && road.Item2.Year > 20);
        Assert.Equal([RoadClass.Arterial], roads.Where(road => road.Item1.IsBridge).Select(road => road.Item1.Class).Distinct());
    }

    [Fact]
    public void Parks_wait_for_enough_people_and_keep_within_their_limits()
    {
        static double Parks(CityLayout city) => city.Lots().Where(lot => lot.Use == "green").Sum(lot => lot.Area);
        var usual = Cities.Make(Towns.Settings());
        Assert.InRange(Parks(usual) / usual.Lots().Sum(lot => lot.Area), 0.025, 0.065);
        Assert.Equal(0, Parks(Cities.Make(Towns.Settings().With("agents.park-population", "50000"))));
        var mean = Cities.Make(Towns.Settings().With("agents.park-per-resident", "2"));
        Assert.InRange(Parks(mean) / new CityStatistics(mean).Population, 1, 4);
    }

    [Fact]
    public void Nothing_is_built_on_reserved_land_and_far_honey_gets_a_road()
    {
        var city = Cities.Make(
            Towns.Settings().With("steering", "reserve area 100,-300 600,-300 600,300 100,300; honey-industrial 300 -1100,1100"));
        var inside = new Bounds(115, -285, 585, 285);
        Assert.DoesNotContain(city.Lots(), lot => inside.Contains(lot.Centre));
        Assert.DoesNotContain(city.World.All<Centreline>().SelectMany(line => Polyline.Resample(line.Points, 5)), inside.Contains);
        Assert.InRange(city.ShareOf("industrial", new Vec2(-1100, 1100), 150), 0.7, 1);
    }

    [Theory]
    [InlineData("industrial")]
    [InlineData("commercial")]
    [InlineData("park")]
    public void Honey_does_not_hold_up_the_rest_of_the_town(string use)
    {
        var (plain, steered) = (Cities.Make(Towns.Settings()), Cities.Make(Towns.Settings().With("steering", $"honey-{use} 250 300,0")));
        Assert.InRange(steered.Year, 1, 1.5 * plain.Year);
        Assert.InRange(new CityStatistics(steered).RoadLength, 1, 1.25 * new CityStatistics(plain).RoadLength);
    }

    [Theory]
    [InlineData("terrain")]
    [InlineData("highways")]
    [InlineData("tessellation")]
    [InlineData("roads")]
    public void Agents_build_on_a_city_that_has_no_lots_yet(string until) =>
        Assert.InRange(Cities.Make(new CitySettings { Diameter = 2000, Until = until }).Grow("agents", 20).World.Count<Lot>(), 50, 5000);

    [Fact]
    public void Agents_take_up_a_district_city_and_build_around_it()
    {
        var city = Cities.Make(new CitySettings { Diameter = 2000 });
        var (before, ids) = (new CityStatistics(city), city.World.All<Lot>().Select(lot => lot.Id).ToHashSet());
        var after = new CityStatistics(city.Grow("agents", 30));
        Assert.InRange(city.World.All<Lot>().Count(lot => ids.Contains(lot.Id)), 0.95 * ids.Count, ids.Count);
        Assert.True(after.Population > 1.15 * before.Population && after.RoadLength > 1.2 * before.RoadLength && after.Area > before.Area);
        Assert.Equal(before.HighwayLength, after.HighwayLength, tolerance: 0.5);
        Assert.DoesNotContain(StreetSoundness.Faults(city), fault => fault.Contains("on a highway"));
    }

    [Theory]
    [InlineData("steering", "reserve 9000 0,0", "no land to build on")]
    [InlineData("steering", "reserve year=3 9000 0,0", "no land to build on")]
    [InlineData("sketch", "ocean 9000 0,0", "no land to build on")]
    [InlineData("sketch", "alps 9000 0,0", "no land to build on")]
    [InlineData("agents.shares", "residential=90,industrial=30", "the shares come to 125%, which cannot be met")]
    [InlineData("agents.shares", "residential=0,commercial=0,industrial=0", "all zero")]
    [InlineData("agents.shares", "homes=4", "'homes' is not known")]
    [InlineData("steering", "honey-park 9000 0,0", "--agents.fill: 0.5 cannot be met. The town stopped growing with")]
    [InlineData("steering", "honey-industrial 9000 0,0", "cannot be met")]
    [InlineData("steering", "reserve 3000 0,0; release 110 0,0", "homes, commerce and industry cannot have 73%, 9%, 18%")]
    [InlineData("diameter", "16km", "up to 15 km")]
    public void What_cannot_be_done_ends_soon_with_the_reason(string option, string value, string reason)
    {
        Simulation simulation = null;
        var error = Assert.Throws<InputException>(
            () => (simulation = new Simulation(Towns.Settings(diameter: 800).With(option, value), extensions: Cities.Bundled)).Run());
        Assert.Contains(reason, error.Message);
        Assert.InRange(simulation?.City.Year ?? 0, 0, 300);
    }

    [Fact]
    public void Stats_gives_the_three_matrices()
    {
        using var scratch = new Scratch();
        scratch.Cityloom("generate --method agents --diameter 1km -o ~/a.city");
        var matrices = JsonNode.Parse(scratch.Cityloom("stats ~/a.city --json").Out)["conditional_proportions"];
        var mix = new LandMix(CityFile.Load(scratch["a.city"]));
        Assert.All(LandMix.Radii, feet => Assert.Equal(mix.Around(feet)[0][3], (double)matrices[$"{feet}_ft"]["residential"]["road"], 4));
        Assert.Equal(1, matrices["chance"].AsObject().Sum(share => (double)share.Value), 3);
        Assert.Matches(
            @"Within 640 ft of +residential +commercial +industrial +road +water +other\nresidential +0\.\d{3}",
            scratch.Cityloom("stats ~/a.city").Out);
    }
}
