using System.Text;

namespace Cityloom.Tests;

public class FigureTests
{
    private static readonly CitySettings Village = new() { Diameter = 500, Terrain = "flat" };

    [Fact]
    public void The_series_has_a_row_for_each_year_with_statistics_and_figures()
    {
        var extensions = Companions.With("clearer", step =>
        {
            step.Editor.RemoveLot(step.City.World.Having<Lot>()[0]);
            step.Report("half", -1);
            step.Report("half", step.Year / 2.0);
            if (step.Year == 3)
                step.Report("late", 7);
        });
        var city = Cities.Make(Village);
        int lots = city.World.Count<Lot>();
        city = city.Grow("clearer", 1, extensions).Reopened();
        var series = new GrowthSeries(city);

        var simulation = Simulation.Continue(city, new GrowthRun("clearer", 2), extensions);
        while (simulation.Step())
            series.Record(simulation);

        string table = Encoding.UTF8.GetString(city.Bytes((_, to) => series.WriteCsv(to)));
        string[][] rows = [.. table.TrimEnd().Split('\n').Select(row => row.Split(','))];
        string[] Column(string name) => [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
        Assert.Equal(["1", "2", "3"], Column("year"));
        Assert.Equal(["", $"{lots - 2}", $"{lots - 3}"], Column("lots"));
        Assert.Equal(["0.5", "1", "1.5"], Column("clearer.half"));
        Assert.Equal(["", "", "7"], Column("clearer.late"));
    }

    [Theory]
    [InlineData("Riders", 1, "is no name for a figure")]
    [InlineData("a,b", 1, "is no name for a figure")]
    [InlineData("riders", double.NaN, "is NaN")]
    [InlineData("riders", double.PositiveInfinity, "finite")]
    public void A_figure_with_an_odd_name_or_value_is_refused(string name, double value, string cause)
    {
        var extensions = Companions.With(("odd", step => step.Report(name, value)));

        Assert.Contains(cause, Assert.ThrowsAny<Exception>(() => Cities.Make(Village).Grow("odd", 1, extensions)).Message);
    }

    [Fact]
    public void A_step_tells_what_it_added_changed_and_removed()
    {
        Entity raised = default;
        var extensions = Companions.With("works", step =>
        {
            var homes = Array.FindAll(step.City.World.Having<Lot>(), lot => step.City.World.Get<Lot>(lot).Population > 0);
            step.Editor.RemoveLot(homes[0]);
            step.Editor.SetFloors(raised = step.Editor.BuildingsOn(homes[1])[0], 30);
            step.Report("done", 2);
        });
        var simulation = Simulation.Continue(Cities.Make(Village), new GrowthRun("works", 1), extensions);

        var report = simulation.StepAndReport();

        Assert.Equal(
            $"Step {simulation.City.Steps}, works, year 1: lots 1 changed, 1 removed; buildings 1 changed, 1 removed.", $"{report}");
        Assert.Equal([raised], report.Buildings.Changed);
        Assert.Equal([new YearlyFigure(1, "works.done", 2)], report.Figures);
        Assert.Null(simulation.StepAndReport());
    }

    [Fact]
    public void The_reports_of_all_steps_add_up_to_the_city()
    {
        var simulation = new Simulation(Village with { Method = "agents", Diameter = 900, Steps = 12 }, extensions: Cities.Bundled);
        int lots = 0;
        while (simulation.StepAndReport() is { } report)
            lots += report.Lots.Added.Count - report.Lots.Removed;

        Assert.Equal(simulation.City.World.Count<Lot>(), lots);
        Assert.True(lots > 20);
    }

    [Theory]
    [InlineData("4", null)]
    [InlineData("2.5", "whole")]
    [InlineData("13", "13 is outside 1 to 12")]
    public void A_whole_number_setting_takes_only_whole_numbers_in_its_range(string typed, string? cause)
    {
        var setting = GrowthSetting.Whole("lines", "How many.", usual: 3, least: 1, most: 12);
        var value = new TypedValue(typed, "--tram.lines");

        if (cause is null)
            Assert.Equal(4, setting.Read(value));
        else
            Assert.Contains(cause, Assert.Throws<InputException>(() => setting.Read(value)).Message);
    }
}
