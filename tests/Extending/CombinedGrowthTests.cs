namespace Cityloom.Tests;

public class CombinedGrowthTests
{
    private static readonly Dictionary<string, Lazy<byte[]>> Saved =
        Cities.Methods.ToDictionary(method => method, method => new Lazy<byte[]>(() => Companions.YoungTown(method).Bytes()));

    [Theory]
    [InlineData("agents", "agents+idle")]
    [InlineData("agents", "census+agents")]
    [InlineData("history", "idle+history")]
    [InlineData("history", "history+census")]
    public void A_system_that_changes_nothing_leaves_the_city_as_it_grows_alone(string method, string joined) =>
        Assert.Equal(Town(method).Grow(method, 8).Features(), Town(method).Grow(joined, 8, Companions.All).Features());

    [Fact]
    public void Nothing_is_published_for_a_system_that_never_looks()
    {
        var extensions = Companions.With(("idle", step => step.Report("year", step.Year)));
        var counter = new Counter();
        extensions.AddGrowth(new GrowthKind("counter", "Counts how often it publishes.", _ => counter));

        Town("districts").Grow("counter+idle", 10, extensions);

        Assert.Equal(1, counter.Publications);
    }

    [Theory]
    [InlineData("agents", "agents+meddler")]
    [InlineData("agents", "diary+agents+census")]
    [InlineData("history", "meddler+history")]
    [InlineData("districts", "history+agents")]
    public void Growth_that_is_saved_halfway_gives_the_same_bytes(string method, string joined)
    {
        var whole = Town(method).Grow(joined, 6, Companions.All);
        var halves = Town(method).Grow(joined, 3, Companions.All).Reopened(Companions.All).Grow(joined, 3, Companions.All);

        Assert.Equal(whole.Bytes(), halves.Bytes());
        Assert.Empty(Soundness.Faults(whole, asPlanned: false));
    }

    [Theory]
    [InlineData("agents")]
    [InlineData("history")]
    public void A_system_beside_a_growth_reads_the_population_of_each_year(string method)
    {
        var alone = Town(method);
        var expected = Enumerable.Range(0, 4).Select(_ => (double)new CityStatistics(alone.Grow(method, 1)).Population).ToList();

        var city = Town(method).Grow($"{method}+census", 4, Companions.All);

        Assert.Equal(expected, city.Figures.Select(figure => figure.Value));
        Assert.True(expected[^1] > expected[0] && expected[0] > 0);
    }

    [Theory]
    [InlineData("agents", 12)]
    [InlineData("history", 40)]
    public void A_system_in_a_growths_stage_sees_the_city_as_it_stands(string method, int steps)
    {
        var settings = new CitySettings { Method = method, Diameter = 1200, Steps = steps };
        var extensions = Companions.With();
        extensions.Arrange(method, (schedule, city) => schedule[method].Add(new Census(city)));

        var watched = new Simulation(settings, extensions: extensions).Run();

        var alone = Cities.Make(settings);
        Assert.Equal(new YearlyFigure(alone.Year, "census.people", new CityStatistics(alone).Population), watched.Figures[^1]);
        Assert.True(watched.Figures[^1].Value > 0);
        Assert.Equal(alone.Features(), watched.Features());
    }

    [Fact]
    public void All_systems_of_a_run_keep_the_calendar_of_a_history()
    {
        var city = Town("districts").Grow("census+history", 3, Companions.All);

        int last = Town("districts").Grow("history", 3).Year;
        Assert.Equal([last - 2, last - 1, last], city.Figures.Select(figure => figure.Year));
        Assert.True(last > 1900);
    }

    [Fact]
    public void A_history_lays_the_same_roads_whatever_others_do_to_its_lots()
    {
        static string[] Roads(CityLayout city) =>
            [.. RoadGraph.SegmentsOf(city.World).Select(piece => string.Join(' ', new[] { $"{piece.A}", $"{piece.B}" }.Order())).Order()];

        Assert.Equal(Roads(Town("history").Grow("history", 15)), Roads(Town("history").Grow("history+diary", 15, Companions.All)));
    }

    [Fact]
    public void The_agents_lay_their_roads_when_another_system_changes_the_city_each_year()
    {
        double before = new CityStatistics(Town("agents")).RoadLength;

        double alone = new CityStatistics(Town("agents").Grow("agents", 25)).RoadLength - before;
        double beside = new CityStatistics(Town("agents").Grow("agents+diary", 25, Companions.All)).RoadLength - before;

        Assert.InRange(beside / alone, 0.75, 1.33);
    }

    [Theory]
    [InlineData("agents")]
    [InlineData("history")]
    public void What_a_system_does_to_a_lot_lasts_through_the_next_years(string method)
    {
        var raised = new List<LotId>();
        var extensions = Companions.With("towers", step =>
        {
            var world = step.City.World;
            foreach (var lot in raised.Count > 0 ? [] : step.Editor.LotsNear(default, 150).Where(lot => world.Get<Lot>(lot).Population > 0))
            {
                step.Editor.SetFloors(step.Editor.BuildingsOn(lot)[0], 23);
                world.Add(lot, new DiaryPage(step.Year));
                raised.Add(world.Get<Lot>(lot).Id);
            }
        });

        var city = Town(method).Grow($"{method}+towers", 5, extensions);

        var towers = city.World.All<Building>().Where(building => building.Floors == 23).Select(building => building.Lot);
        var marked = city.World.All<Lot, DiaryPage>().Select(lot => lot.Item1.Id);
        Assert.InRange(raised.Intersect(towers).Intersect(marked).Count(), Math.Max(5, 0.85 * raised.Count), raised.Count);
    }

    [Theory]
    [InlineData("history", true)]
    [InlineData("districts", true)]
    [InlineData("history", false)]
    public void History_builds_again_on_cleared_land(string method, bool takesLots)
    {
        var city = Town(method);
        var editor = new CityEditor(city);
        var lots = editor.LotsNear(new Vec2(0, -150), 120);
        Outline[] cleared = [.. lots.Select(lot => city.World.Get<Outline>(lot))];
        double BuiltThere() => city.World.All<Building, Outline>()
            .Where(building => cleared.Any(lot => lot.Contains(building.Item2.Centre))).Sum(building => building.Item2.Area);
        double before = BuiltThere();
        foreach (var lot in lots)
        {
            if (takesLots)
                editor.RemoveLot(lot);
            else
                editor.BuildingsOn(lot).ToList().ForEach(editor.RemoveBuilding);
        }

        editor.Commit();
        Assert.True(BuiltThere() < 0.02 * before && before > 2000);

        city.Grow("history", 8);

        Assert.InRange(BuiltThere() / before, 0.6, 1.5);
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData("agents", "agents+meddler", 2)]
    [InlineData("history", "history+meddler", 3)]
    [InlineData("planned", "meddler+history+agents", 4)]
    public void A_city_stays_sound_and_uses_no_id_twice_while_systems_meddle(string method, string joined, int seed)
    {
        var ids = new IdHistory();
        var simulation = Simulation.Continue(Companions.YoungTown(method, seed), new GrowthRun(joined, 15), Companions.All);
        while (simulation.Step())
        {
            // Work that is only published, and may be taken back, has no lasting ids.
            if (simulation.City.Unpublished is null && joined.EndsWith("meddler", StringComparison.Ordinal))
                ids.Record(simulation.City);
        }

        Assert.Empty(ids.Faults.Concat(Soundness.Faults(simulation.City, asPlanned: false)).Concat(SoundnessCheck.Faults(simulation.City)));
    }

    [Theory]
    [InlineData("agents+ 5", "needs a name on each side")]
    [InlineData("agents+agents 5", "'agents' stands twice")]
    [InlineData("agents+histry 5", "history")]
    [InlineData("a+b+c+d+e+f+g+h+i 5", "9 systems are more than the 8")]
    [InlineData("agents+history 5 fill=0.2", "could belong to any of agents+history")]
    [InlineData("agents+history 5 agents.fill=7", "7 is outside")]
    public void A_faulty_run_is_refused_before_any_step(string run, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => new Simulation(new CitySettings().With("grow", run), extensions: Cities.Bundled)).Message);

    [Fact]
    public void A_run_of_several_systems_is_written_as_it_is_read() => Assert.Equal(
        "agents+history 5 agents.parks=2 history.start=1900",
        $"{new CitySettings().With("grow", "Agents+History 5 history.start=1900 agents.parks=2").Grow.Single()}");

    private static CityLayout Town(string method) =>
        CityFile.Read(new MemoryStream(Saved[method].Value), components: Companions.All.Components);

    private sealed class Counter : IPublishingSystem
    {
        public int Publications { get; private set; }

        public void Grow(GrowthStep step)
        {
        }

        public void Publish(CityEditor editor) => Publications++;
    }

    private sealed class Census(CityLayout city) : CitySystem(city)
    {
        public override void Update(in int step) => Report("people", new CityStatistics(City).Population);
    }
}
