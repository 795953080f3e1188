using System.Text.Json.Nodes;

namespace Cityloom.Tests;

/// <summary>What a program can ask of a city: its measures, its reasons and its place on Earth.</summary>
public class CityReadingTests
{
    private static readonly CitySettings Town = new() { Diameter = 1500, Origin = new GeoPoint(10, 60) };

    [Fact]
    public void The_measures_are_those_that_compare_prints_and_the_manual_lists()
    {
        using var scratch = new Scratch();
        var city = new CityEngine().Generate(Town, scratch["town.city"]);
        var printed = JsonNode.Parse(scratch.Cityloom("compare ~/town.city ~/town.city --json").Out)["a"].AsObject();
        string manual = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Manual", "library.md"));

        var measures = new CityMeasures(city);

        Assert.Equal(printed.Select(row => row.Key), measures.All.Select(measure => measure.Key));
        Assert.All(measures.All, measure => Assert.Contains($"`{measure.Key}`", manual));
        Assert.Equal(city.World.All<Lot>().Sum(lot => lot.Population), measures["population"]);
        Assert.Equal((double)printed["circuity"], measures["circuity"].Value, tolerance: 1e-4);
        Assert.Equal(100, measures.Land.Skip(2).Sum(measure => measure.Value.Value), tolerance: 1e-6);
        Assert.Contains("Did you mean 'to_work_m'?", Assert.Throws<InputException>(() => measures["to_work"]).Message);
    }

    [Fact]
    public void A_city_that_has_not_begun_has_every_measure_and_no_figure()
    {
        var city = new Simulation(Town).City;
        var measures = new CityMeasures(city);

        Assert.Equal(24, measures.All.Count);
        Assert.All(measures.All, measure => Assert.Equal(0, measure.Value ?? 0));
        Assert.Equal(1, new LandMix(city).ShareOf(LandCover.Other));
        Assert.Throws<ArgumentOutOfRangeException>(() => new LandMix(city).Around(-40));
    }

    [Fact]
    public void A_district_has_the_reason_that_was_told_at_its_turn_also_after_saving()
    {
        var simulation = new Simulation(Town);
        var told = new Dictionary<int, string>();
        while (simulation.Step())
        {
            if (Decision.Latest(simulation.City) is { } decision)
                told[decision.District.Turn] = decision.Sentence;
        }

        var city = simulation.City.Reopened();
        Assert.NotEmpty(told);
        Assert.Equal(told, city.World.Having<District>().ToDictionary(one => city.World.Get<District>(one).Turn, city.ReasonFor));
        Assert.Null(city.ReasonFor(city.World.Having<Lot>()[0]));
    }

    [Fact]
    public void A_converted_district_claims_no_reason_of_its_new_use()
    {
        var city = Cities.Make(Town with { Until = "tessellation" });
        var first = city.PlacedDistricts()[0];
        new CityEditor(city).ConvertDistrict(first, city.Model["heavy-industry"]);

        Assert.Equal("Heavy industry: converted from the use for which its site was chosen", city.ReasonFor(first));
    }

    [Fact]
    public void Each_district_and_neighbourhood_of_a_plan_has_the_sentences_of_its_own_steps()
    {
        var city = Cities.Make(Town with { Method = "planned", Diameter = 2000 });
        var units = city.World.Having<Allocation>().ToLookup(city.World.Has<District>);

        Assert.All(city.World.Having<Allocation>(), unit => Assert.EndsWith(".", city.ReasonFor(unit)));
        var steps = city.World.All<AllocationStep>().FindAll(step => step.Unit is not null && step.Level != PlanLevel.Lot);
        Assert.NotEmpty(steps);
        Assert.All(steps, step =>
        {
            var unit = step.Level == PlanLevel.District
                ? units[true].Single(one => city.World.Get<District>(one).Turn == step.Unit)
                : units[false].Single(one => city.World.Get<PlannedNeighbourhood>(one).Id == step.Unit);
            Assert.Contains(step.Sentence, city.ReasonFor(unit));
        });
    }

    [Fact]
    public void Metres_and_degrees_agree_with_the_ellipsoid_and_with_the_export()
    {
        var city = Cities.Make(Town with { Until = "tessellation" });

        // At 60 degrees north, a degree of longitude is 55,800 m and one of latitude 111,412 m.
        var point = city.ToMetres(new GeoPoint(10.01, 59.99));
        Assert.Equal(558.00, point.X, tolerance: 0.01);
        Assert.Equal(-1114.12, point.Y, tolerance: 0.01);
        Assert.Equal(0, city.ToMetres(city.ToEarth(point)).DistanceTo(point), tolerance: 1e-6);
        Assert.Throws<ArgumentOutOfRangeException>(() => city.ToMetres(new GeoPoint(46.87, -114.05)));
        Assert.Throws<ArgumentOutOfRangeException>(() => city.ToEarth(new Vec2(double.NaN, 0)));

        var exported = JsonNode.Parse(city.Bytes(GeoJsonFile.Write))["features"].AsArray().Select(feature => feature["properties"])
            .First(properties => (string)properties["layer"] == "district" && (int)properties["order"] == 0)["site"];
        var site = city.ToEarth(city.Sites()[0].Point);
        Assert.Equal((double)exported[0], site.Longitude, tolerance: 1e-8);
        Assert.Equal((double)exported[1], site.Latitude, tolerance: 1e-8);
    }
}
