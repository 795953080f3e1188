namespace Cityloom.City;

/// <summary>A figure that a system reported in one year.</summary>
/// <param name="Year">The city's <see cref="CityLayout.Year"/> at that step.</param>
/// <param name="Name">The system's name, a dot and the figure's own, such as tram.riders.</param>
/// <param name="Value">A finite number.</param>
[Stored("yearly-figure")]
public record struct YearlyFigure(int Year, string Name, double Value)
{
    /// <summary>The last that a city has under each name, in the order in which the names first came.</summary>
    internal static IEnumerable<YearlyFigure> LatestIn(CityLayout city) => city.Figures
        .Where(figure => figure.Name is not null && double.IsFinite(figure.Value))
        .GroupBy(figure => figure.Name, (_, figures) => figures.MaxBy(figure => figure.Year));
}
