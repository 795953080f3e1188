using static Cityloom.City.PlannedUse;

namespace Cityloom.Tests;

public sealed class AllocationTests
{
    private const int Entrance = 0, Line = 1, High = 0, Medium = 1, Low = 2, No = 2;

    private static readonly PlanningRules Rules = LandUseModel.Load("western-europe").Planning;

    // The sums are worked by hand from Lyu's table 1.
    [Theory]
    [InlineData("industrial", Entrance, Low, Low, "", "industrial", 1 + 1 + 1 + 1)]
    [InlineData("industrial", Line, High, High, "residential", "green", 0 - 1 - 2)]
    [InlineData("residential", No, Medium, High, "commercial green", "industrial residential", 0 + 1 + 2 + 1 + 2 - 1 + 1)]
    [InlineData("residential", Line, High, Low, "industrial", "industrial", -2 + 0 + 0 - 2)]
    [InlineData("residential", Entrance, Low, Medium, "office", "green", -2 + 1 + 1 + 1 + 1)]
    [InlineData("commercial", Entrance, High, High, "residential office green", "", 0 + 2 + 2 + 2 + 1 + 1)]
    [InlineData("commercial", No, Low, Medium, "industrial", "residential office", 0 + 0 + 1 + 0 + 1 + 0)]
    [InlineData("office", Entrance, High, Medium, "industrial green", "office", -1 + 2 + 1 - 1 + 1 + 1)]
    [InlineData("green", No, Low, High, "industrial residential", "", 0 + 1 + 0 + 1 + 1 + 1)]
    [InlineData("green", Line, High, Low, "", "green residential", 0 - 1 + 0 + 0 + 0)]
    public void Suitability_is_the_weighted_sum_of_table_1(
        string use, int highway, int value, int people, string local, string nearby, double sum)
    {
        static int Bits(string uses) =>
            uses.Split(' ', StringSplitOptions.RemoveEmptyEntries).Sum(one => 1 << Array.IndexOf(LandShares.UseNames, one));
        var factors = new Factors((HighwayAccess)highway, (LandValueBand)value, (DensityBand)people, Bits(local), Bits(nearby));

        foreach (var tables in new[] { Rules.Districts, Rules.Neighbourhoods, Rules.Lots })
            Assert.Equal(sum, tables.Rate((PlannedUse)Array.IndexOf(LandShares.UseNames, use), factors).Total);
    }

    [Fact]
    public void A_model_changes_a_weight_for_one_level_and_those_below_it()
    {
        var rules = LandUseModel.Parse("""
            { "extends": "western-europe",
              "planning": { "neighbourhoods": { "suitability": { "industrial": { "highway": { "weight": 3 } } } } } }
            """).Planning;
        var atEntrance = new Factors(HighwayAccess.Entrance, LandValueBand.Medium, DensityBand.Medium, 0, 0);

        Assert.Equal(
            [1, 3, 3], new[] { rules.Districts, rules.Neighbourhoods, rules.Lots }.Select(one => one.Rate(Industrial, atEntrance).Total));
    }

    [Fact]
    public void A_use_fills_the_best_unit_and_then_its_neighbour_which_that_has_made_better()
    {
        // Unit 1 would win every tie, but for the industry that unit 0 brings next to unit 2.
        LandUnit[] units = [Unit(0, Entrance, luck: 0), Unit(1, No, luck: 0.9), Unit(2, No, luck: 0.1)];
        units[0].Neighbours.Add(units[2]);
        units[2].Neighbours.Add(units[0]);

        var steps = new Allocator(State(), PlanLevel.District, units, [0, 1200, 0, 0, 0]).Allocate(Industrial).ToList();

        Assert.Equal([0, 2], steps.Select(step => step.Step.Unit));
        Assert.Equal([900, 0, 300], units.Select(unit => unit.Land[(int)Industrial]));
        Assert.Equal((3, 2), (steps[1].Step.Chosen.Value.Total, steps[1].Step.RunnerUp.Value.Total));
        Assert.Contains("next to industry", steps[1].Step.Sentence);
    }

    [Fact]
    public void A_rest_below_the_least_size_is_made_up_from_the_unit_before()
    {
        LandUnit[] units = [Unit(0, Entrance), Unit(1, No)];

        _ = new Allocator(State(), PlanLevel.District, units, [0, 920, 0, 0, 0]).Allocate(Industrial).ToList();

        Assert.Equal([870, 50], units.Select(unit => Math.Round(unit.Land[(int)Industrial], 6)));
    }

    [Fact]
    public void People_who_find_no_room_overflow_evenly_to_the_neighbours()
    {
        var state = State(new() { Population = 1000 });
        state.Districts.AddRange([Unit(0, No), Unit(1, No), Unit(2, No), Unit(3, No)]);
        state.Districts.ForEach(unit => (unit.People, unit.DraftPeople) = (unit.Number == 0 ? 700 : 100, 250));
        state.Districts[0].Neighbours.AddRange(state.Districts[1..3]);
        var allocator = new Allocator(state, PlanLevel.District, state.Districts, [2000, 0, 0, 0, 0]);

        var steps = new Residents(state, allocator).Allocate().Take(2).ToList();
        double[] moved = [.. steps[0].Changes.Select(change => change.Allocation.People)];

        // The dense district suits homes by two points more, and so draws people; then 900 of the 2,000 m² hold 450 of them.
        Assert.Equal(1000 * 700 * 1.08 * 1.08 / (700 * 1.08 * 1.08 + 300), moved[0], 3);
        double spill = (moved[0] - 450) / 2;
        Assert.Equal([450, moved[1] + spill, moved[2] + spill, moved[3]], state.Districts.Select(unit => unit.People), Within(1e-3));
    }

    [Fact]
    public void Uses_are_allocated_in_the_order_of_table_2_in_districts_then_neighbourhoods_then_lots()
    {
        var steps = Cities.Make(Plans.Settings(diameter: 4000)).World.All<AllocationStep>().OrderBy(step => step.Number).ToList();

        Assert.Equal(steps.Select(step => step.Level).Order(), steps.Select(step => step.Level));
        Assert.Equal(3, steps.DistinctBy(step => step.Level).Count());
        Assert.Equal(
            [Industrial, Residential, Commercial, Office],
            steps.Where(step => step.Level == PlanLevel.District).Select(step => step.Use).OfType<PlannedUse>().Distinct());
        Assert.All(
            steps.Where(step => step.RunnerUp is not null), step => Assert.True(step.Chosen.Value.Total >= step.RunnerUp.Value.Total));
    }

    [Fact]
    public void A_model_that_allocates_offices_first_gets_them_at_the_centre()
    {
        double MeanRadius(LandUseModel model) => new Simulation(Plans.Settings(diameter: 5000), model: model).Run().Lots()
            .Where(lot => lot.Use == "office").Average(lot => lot.Centre.Length);
        var officesFirst = LandUseModel.Parse("""
            { "extends": "western-europe",
              "planning": { "districts": { "order": ["office", "industrial", "residential", "commercial", "green"] } } }
            """);

        Assert.True(MeanRadius(officesFirst) < 0.7 * MeanRadius(null));
    }

    private static Func<double, double, bool> Within(double tolerance) => (one, other) => Math.Abs(one - other) < tolerance;

    private static LandUnit Unit(int number, int highway, double luck = 0) => new()
    {
        Number = number,
        Area = 1000,
        Highway = (HighwayAccess)highway,
        LandValue = LandValueBand.Low,
        Luck = luck,
        UsualDensity = 0.25,
    };

    private static PlanningState State(PlanSettings settings = null) =>
        new(new Simulation(Plans.Settings() with { Plan = settings ?? new() }).City) { Population = settings?.Population ?? 0 };
}
