using System.Text.RegularExpressions;

namespace Cityloom.Tests;

public class SampleTests
{
    private static readonly Extensions Samples = new(new Agents.AgentsPlugin(), new Tram.TramPlugin(), new Flood.FloodPlugin());

    [Theory]
    [InlineData("Tram")]
    [InlineData("Flood")]
    public void A_sample_has_under_150_lines(string name) => Assert.InRange(SourceOf(name).Count(letter => letter == '\n'), 50, 149);

    [Fact]
    public void The_tutorials_code_is_that_of_its_samples_and_runs()
    {
        static string Squeezed(string code) => Regex.Replace(code, @"\s+", " ").Trim();
        string page = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Manual", "tutorial.md"));
        string[] blocks = [.. Regex.Matches(page, "```csharp(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)];
        using var scratch = new Scratch();

        string printed = scratch.Output("dotnet", Scratch.Sample("Tutorial"));

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Squeezed(block), Squeezed(SourceOf("Tutorial") + SourceOf("Tram"))));
        Assert.Contains("The city has 0 faults.", printed);
        Assert.Matches(@"tram\.residents: \d{3,}", printed);
        Assert.Contains("\"layer\":\"tram.stop\"", File.ReadAllText(scratch["tram.geojson"]));
    }

    [Fact]
    public void The_tram_draws_density_to_its_stops_while_the_agents_grow_the_town()
    {
        var young = Cities.Make(Towns.Settings(diameter: 2400) with { Steps = 40 });
        int lots = young.World.Count<Lot>();
        var alone = young.Reopened().Grow("agents", 16);

        var city = young.Grow("agents+tram", 16, Samples);

        var stops = city.World.GetChunks().Where(chunk => chunk.Types.ToArray().Any(type => type.Type.Name == "TramStop"))
            .SelectMany(chunk => chunk.GetSpan<Position>().ToArray()).ToList();
        double DensityAtStops(CityLayout town)
        {
            var homes = town.Lots().FindAll(lot => lot.Use == "residential" && stops.Any(stop => stop.Point.DistanceTo(lot.Centre) < 120));
            return homes.Sum(lot => lot.People) / homes.Sum(lot => lot.Area);
        }

        Assert.True(DensityAtStops(city) > 1.2 * DensityAtStops(alone));
        Assert.True(city.World.Count<Lot>() > 1.2 * lots);
        Assert.Empty(SoundnessCheck.Faults(city));
    }

    [Theory]
    [InlineData("districts")]
    [InlineData("planned")]
    [InlineData("history")]
    [InlineData("agents")]
    public void A_city_loses_people_to_the_flood_and_wins_most_of_them_back(string method)
    {
        var city = Cities.Make(new CitySettings { Method = method, Diameter = 1500 });
        int before = new CityStatistics(city).Population;

        int lost = before - new CityStatistics(city.Grow("flood", 1, Samples)).Population;
        Assert.Empty(SoundnessCheck.Faults(city));
        city = city.Reopened(Samples).Grow("flood", 24, Samples);

        Assert.True(lost > 100);
        Assert.InRange(new CityStatistics(city).Population, before - 0.25 * lost, before + 0.5 * lost);
        Assert.Equal(0, city.Figures.Last(figure => figure.Name == "flood.roads-out").Value);
        Assert.Empty(Soundness.Faults(city, asPlanned: false));
    }

    private static string SourceOf(string sample) =>
        string.Concat(Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Samples", sample), "*.cs").Select(File.ReadAllText));
}
