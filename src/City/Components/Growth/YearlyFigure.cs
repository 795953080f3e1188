namespace Cityloom.City;

/// <summary>A figure that a system reported in one year.</summary>
/// <param name="Year">The city's <see cref="CityLayout.Year"/> at that step.</param>
/// <param name="Name">The system's name, a dot and the figure's own, such as tram.riders.</param>
/// <param name="Value">A finite number.</param>
[Stored("yearly-figure")]
public record struct YearlyFigure(int Year, string Name, double Value);
