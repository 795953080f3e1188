using System.Globalization;
using System.Text;

namespace Cityloom.Systems;

/// <summary>A table of a city's growth: a row for each year, with its statistics and the figures that systems report.</summary>
/// <remarks>A city keeps its reported figures. Its statistics are known only for the recorded years and the present.</remarks>
public sealed class GrowthSeries(CityLayout city)
{
    private static readonly (string Name, Func<CityStatistics, double> Of)[] BuiltIn =
    [
        ("population", figures => figures.Population),
        ("area_m2", figures => figures.Area),
        ("districts", figures => figures.Districts),
        ("roads", figures => figures.Roads),
        ("junctions", figures => figures.Junctions),
        ("bridges", figures => figures.Bridges),
        ("road_length_m", figures => figures.RoadLength),
        ("highway_length_m", figures => figures.HighwayLength),
        ("blocks", figures => figures.Blocks),
        ("lots", figures => figures.Lots),
        ("lot_area_m2", figures => figures.LotArea),
        ("buildings", figures => figures.Buildings),
        ("built_area_m2", figures => figures.BuiltArea),
    ];

    private readonly Dictionary<int, double[]> statistics = [];
    private int lastYear = city.Year;

    /// <summary>Call it after each step. If that was a year of growth, it has the work published and measures the city.</summary>
    /// <exception cref="ArgumentException">The simulation is another city's.</exception>
    public void Record(Simulation simulation)
    {
        if (simulation.City != city)
            throw new ArgumentException("The simulation makes another city than this series is for.", nameof(simulation));
        if (city.Year == lastYear)
            return;

        simulation.Publish();
        lastYear = city.Year;
        statistics[lastYear] = Measure();
    }

    /// <summary>Writes the table with a header. A cell is empty where a year has no such figure.</summary>
    public void WriteCsv(Stream stream)
    {
        var reported = city.Figures.ToLookup(figure => figure.Year);
        string[] names = [.. city.Figures.Select(figure => figure.Name).Distinct()];
        var years = statistics.Keys.Union(reported.Select(year => year.Key)).Union([city.Year]).Order();

        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        text.Write(Row(["year", .. BuiltIn.Select(column => column.Name), .. names.Select(CsvText.Text)]));
        foreach (int year in years)
        {
            double[]? measured = year == city.Year ? Measure() : statistics.GetValueOrDefault(year);
            var values = reported[year].DistinctBy(figure => figure.Name).ToDictionary(figure => figure.Name, figure => Cell(figure.Value));
            text.Write(Row(
            [
                Cell(year),
                .. measured?.Select(Cell) ?? BuiltIn.Select(_ => ""),
                .. names.Select(name => values.GetValueOrDefault(name, "")),
            ]));
        }
    }

    private static string Cell(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Row(IEnumerable<string> cells) => string.Join(',', cells) + '\n';

    private double[] Measure()
    {
        var figures = new CityStatistics(city);
        return Array.ConvertAll(BuiltIn, column => Math.Round(column.Of(figures)));
    }
}
