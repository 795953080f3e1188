using Cityloom.Benchmarks;

namespace Cityloom.Tests;

public class PlacementTests
{
    private static readonly CitySettings Settings = new() { Diameter = 4000, Until = "placement" };

    [Theory]
    [InlineData("western-europe", "mercantile", "river", 120)]
    [InlineData("western-europe", "feudal", "bay", 120)]
    [InlineData("western-europe", "absolutistic", "mountains", 1)]
    [InlineData("north-america", "cbd", "delta", 120)]
    [InlineData("north-america", "cbd", "hills", 250)]
    public void Each_choice_and_runner_up_is_the_listings_within_rounding(string model, string core, string terrain, double minDistance)
    {
        var city = Cities.Make(Settings with { Model = model, Core = core, Terrain = terrain, MinDistance = minDistance });
        var placements = city.World.All<District, Placement>().ToDictionary(found => found.Item1.Turn, found => found.Item2);
        var listing = new Listing(city);
        foreach (var district in listing.Districts)
        {
            var scores = listing.Candidates.ToDictionary(
                candidate => candidate.Facts.Number, candidate => listing.Suitability(district, candidate.Facts, candidate.Point));
            double[] ranked = [.. scores.Values.Where(double.IsFinite).OrderDescending()];
            Assert.Equal(ranked.Length > 0, placements.TryGetValue(district.Turn, out var placement));
            if (ranked.Length == 0)
                continue;

            // Single precision, on the neighbour term alone.
            double rounding = 1e-7 + 2e-5 * Math.Abs(placement.Chosen.Neighbours);
            var (chosen, runnerUp) = (placement.Chosen, placement.RunnerUp);
            Assert.Equal(listing.PlacedCount, placement.Order);
            Assert.Equal(ranked[0], scores[chosen.Candidate], rounding);
            Assert.Equal(ranked[0], chosen.Total, rounding);
            Assert.Equal(listing.NeighbourTerm(city.Model[district.Use], chosen.Point), chosen.Neighbours, rounding);
            Assert.Equal(chosen.Total, chosen.Neighbours + chosen.Terrain + chosen.Area + chosen.River + chosen.Highway, 1e-9);
            Assert.Equal(ranked.Length > 1, runnerUp is not null);
            if (runnerUp is { } second)
                Assert.Equal(ranked[1], scores[second.Candidate], rounding);
            listing.Place(district, chosen.Candidate);
        }
        Assert.InRange(listing.PlacedCount, 100, 400);
    }

    [Fact]
    public void A_case_worked_by_hand()
    {
        var city = new CityLayout(new CitySettings(), LandUseModel.Load("north-america"));
        foreach (var (turn, use) in new[] { "heavy-industry", "high-residential", "market", "market" }.Index())
            city.World.Create(new District(turn, city.Model[use].Id, InCore: false));
        AddCandidate(city, new Vec2(0, 0), new Candidate(0, TerrainType.Dune, CityArea.Exurb, RiverZone.Riverbank, HighwayZone.Close));
        AddCandidate(city, new Vec2(120, 0), new Candidate(1, TerrainType.Hill, CityArea.Exurb, RiverZone.Riverbank, HighwayZone.Far));
        AddCandidate(city, new Vec2(0, 220), new Candidate(2, TerrainType.Hill, CityArea.Exurb, RiverZone.Far, HighwayZone.Far));
        AddCandidate(city, new Vec2(0, -120.5), new Candidate(3, TerrainType.Hill, CityArea.Exurb, RiverZone.Far, HighwayZone.Far));
        var stage = new Group<int>("placement", new ScoringSystem(city, Lanes.Widest), new PlacementSystem(city, Lanes.Widest));
        for (int step = 0; step < 4; step++)
            stage.Update(step);

        // Candidate 1 is exactly at the minimum distance, and so out. For 2 the gap is 100 m; for 3 it is floored at 1 m.
        var placements = city.World.All<District, Placement>().ConvertAll(found => found.Item2);
        Assert.Equal(new Score(0, default, 0, 100, 100, 50, 100, 350), placements[0].Chosen);
        Assert.Equal(
            (2, 100.0, 100.0, 0.0, 100.0),
            placements[1].Chosen is var wealthy
                ? (wealthy.Candidate, wealthy.Terrain, wealthy.Area, wealthy.River, wealthy.Highway)
                : default);
        Assert.Equal(2 * -999.0 / 100, placements[1].Chosen.Neighbours, tolerance: 1e-5);
        Assert.Equal(300 + 2 * -999.0, placements[1].RunnerUp.Value.Total);
        Assert.Equal((3, null), (placements[2].Chosen.Candidate, placements[2].RunnerUp));
        Assert.Equal((3, 1), (placements.Count, city.World.Count<LeftOut>()));
    }

    [Fact]
    public void Every_vector_width_gives_the_same_bits()
    {
        foreach (string model in Cities.Models)
        {
            var cities = Enum.GetValues<VectorWidth>()
                .Select(width => new Simulation(Settings with { Model = model }, new CityInputs(), null, width).Run().Bytes()).ToList();
            Assert.All(cities, bytes => Assert.Equal(cities[0], bytes));
        }
    }

    [Fact]
    public void After_the_first_no_placement_step_allocates()
    {
        // The least of three, since loading code or a collection on another thread may be charged to this one.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
        {
            var simulation = new Simulation(Settings);
            while (simulation.City.World.Count<Placement>() == 0)
                simulation.Step();

            long before = GC.GetAllocatedBytesForCurrentThread();
            simulation.Run();
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(simulation.City.World.Count<Placement>() > 250 && simulation.City.World.Count<LeftOut>() > 0);
            return allocated;
        }));
    }

    [Fact]
    public void A_system_between_scoring_and_placement_changes_the_outcome()
    {
        var simulation = new Simulation(Settings);
        var world = simulation.City.World;
        simulation.Schedule["placement"].Insert(1, new Custom(simulation.City, _ =>
        {
            if (simulation.City.Model[world.All<District, Placing>().Single().Item1.Use].Category == "industrial")
                world.Query(
                    ScoringSystem.OpenCandidates,
                    (ref Position at, ref Suitability suitability) => suitability.Value = at.Point.X < 0 ? double.NaN : suitability.Value);
        }));

        static double InTheWest(CityLayout city) =>
            city.Sites().Where(site => site.Use.Category == "industrial").Share(site => site.Point.X < 0);
        Assert.Equal(0, InTheWest(simulation.Run()));
        Assert.InRange(InTheWest(Cities.Make(Settings)), 0.05, 1);
    }

    [Fact]
    public void A_system_that_moves_candidates_between_archetypes_does_not_upset_the_sums()
    {
        var simulation = new Simulation(Settings);
        var world = simulation.City.World;
        simulation.Schedule["placement"].Add(new Custom(simulation.City, step =>
        {
            if (step % 17 == 0)
                world.GetEntities(ScoringSystem.OpenCandidates.WithNone<string>())
                    .Take(5).ToList().ForEach(candidate => world.Add(candidate, "marked"));
        }));
        Assert.Equal(Cities.Make(Settings).Bytes(TraceFile.Write), simulation.Run().Bytes(TraceFile.Write));
    }

    [Fact]
    public void Stepping_places_one_district_at_a_time_core_first_and_ends_where_running_does()
    {
        var simulation = new Simulation(Settings with { Until = null });
        var stages = new List<string>();
        while (simulation.NextStage is { } stage && simulation.Step())
            stages.Add(stage);

        var city = simulation.City;
        Assert.Equal(
            ["terrain", "limits", "highways", "assignment", "candidates", "placement", "voronoi", "tessellation", "roads",
                "lots", "buildings"],
            stages.Distinct());
        Assert.Equal(city.World.Count<District>(), stages.Count(stage => stage == "placement"));
        Assert.DoesNotContain(city.Sites().SkipWhile(site => site.InCore), site => site.InCore);
        Assert.Equal(Cities.Make(city.Settings).Bytes(), city.Bytes());
        Assert.False(simulation.Step());
        Assert.Equal(
            city.Sites()[..7].Select(site => site.Point), Cities.Make(Settings with { Steps = 5 + 7 }).Sites().Select(site => site.Point));
    }

    [Fact]
    public void A_flat_10_km_city_has_a_district_for_every_four_hectares_and_two_candidates_for_each()
    {
        var world = Cities.Make(new CitySettings { Terrain = "flat", Diameter = 10_000, Until = "candidates" }).World;
        Assert.InRange(world.Count<District>(), 1962, 1964);
        Assert.Equal(2 * world.Count<District>(), world.Count<Candidate>());
    }

    [Fact]
    public void Candidates_know_their_river_and_highway_zones()
    {
        var city = Cities.Make(Settings with { Center = (0, 0), Until = "candidates" }, new Formula((x, _) => Math.Abs(x) < 100 ? -1 : 1));
        var highways = Nts.Lines(city.Highways());
        foreach (var (candidate, position) in city.World.All<Candidate, Position>())
        {
            double fromBank = Math.Abs(position.Point.X) - 100, fromHighway = highways.Distance(Nts.Point(position.Point));
            Assert.True(Math.Abs(fromBank - 300) < 15 || candidate.River == (fromBank < 300 ? RiverZone.Riverbank : RiverZone.Far));
            Assert.True(Math.Abs(fromHighway - 250) < 1 || (candidate.Highway == HighwayZone.Far) == (fromHighway > 250));
        }
    }

    [Fact]
    public void The_manuals_system_moves_the_first_districts_uphill()
    {
        var settings = new CitySettings { Terrain = "hills", Steps = 200 };
        var simulation = new Simulation(settings);
        simulation.Schedule["placement"].Insert(1, new PreferHighGround(simulation.City));

        static double MeanHeight(CityLayout city) => city.Sites().Average(site => city.Terrain.HeightAt(site.Point));
        Assert.InRange(MeanHeight(simulation.Run()) - MeanHeight(Cities.Make(settings)), 5, 200);
    }

    private static void AddCandidate(CityLayout city, Vec2 point, Candidate candidate) =>
        city.World.Add(city.World.Create(candidate, new Position(point)), new Suitability(), new NeighbourTerm());

    private sealed class PreferHighGround(CityLayout city) : CitySystem(city)
    {
        private static readonly QueryDescription Open = new QueryDescription().WithAll<Position, Suitability>().WithNone<Excluded>();

        public override void Update(in int step)
        {
            var terrain = Terrain;
            World.Query(Open, (ref Position at, ref Suitability suitability) => suitability.Value += terrain.HeightAt(at.Point));
        }
    }

    private sealed class Custom(CityLayout city, Action<int> update) : CitySystem(city)
    {
        public override void Update(in int step) => update(step);
    }
}
