using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class ChartTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task An_opened_city_shows_its_figures_layers_and_themes_without_its_plug_in()
    {
        var city = Tramway.Make();
        YearlyFigure[] figures = [new(2, "b", 30), new(1, "b", 99), new(1, "a", 5), new(1, "b", 10), new(3, "b", double.NaN)];
        Array.ForEach(figures, figure => city.World.Create(figure));
        File.WriteAllBytes(scratch["a.city"], city.Bytes());
        var session = new Session(city.Settings, Cities.Bundled);
        await session.Open(scratch["a.city"]);

        Assert.Equal(["a", "b"], session.Shown.Figures.Select(series => series.Name));
        var second = session.Shown.Figures[1];
        Assert.Equal([10, 30, null], Enumerable.Range(1, 3).Select(second.At));
        Assert.Equal((0.25, 0.5), (second.HeightOf(15), session.Shown.Figures[0].HeightOf(5)));

        Assert.Contains(("tramway-walk", "Walk, minutes"), session.Shown.Themes);
        await session.Colour("tramway-walk");
        Assert.Equal("Walk, minutes", session.Shown.Map.Legend[0].Heading);
        await session.Inspect(new Probe(new(200, 1), 5));
        Assert.Equal("Tram <line> & \"more\"", session.Shown.Findings[0].Title);

        await session.Make(city.Settings with { Seed = 2 });
        Assert.Equal(("use", 0), (session.Theme, session.Shown.Figures.Count));
    }

    [Fact]
    public async Task An_earlier_year_still_has_the_figures_of_the_whole_run()
    {
        var extensions = new Extensions();
        extensions.AddGrowth(new GrowthKind("census", "", _ => new Census()));
        var settings = new CitySettings { Diameter = 1000, Terrain = "flat", Grow = [new GrowthRun("census", 4)] };
        var session = new Session(settings, extensions);
        await session.Make(settings);
        await session.Seek(session.Shown.Step - 2);

        var series = session.Shown.Figures.Single(one => one.Name == "census.count");
        Assert.Equal((2, 4, 20), (session.Shown.Year, series.Figures.Count, series.At(2)));
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(0.12345, "0.1235")]
    [InlineData(-1234567.8, "-1,234,568")]
    [InlineData(2.5e12, "2.5e12")]
    [InlineData(0.00002, "2e-5")]
    public void A_figure_is_short(double value, string text) => Assert.Equal(text, FigureSeries.Format(value));

    private sealed class Census : IGrowthSystem
    {
        private int year;

        public void Grow(GrowthStep step)
        {
            year++;
            step.City.World.Create(new YearlyFigure(year, "census.count", 10 * year));
        }
    }
}
