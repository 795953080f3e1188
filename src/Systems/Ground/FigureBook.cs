using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Writes the figures that systems report into a city.</summary>
internal static class FigureBook
{
    private const int LongestName = 60;
    private const int MostInAYear = 200;

    /// <summary>Adds a figure for the city's present year, in place of any that has the same name and year.</summary>
    /// <exception cref="ArgumentException">The name is not plain, the value is not finite, or the year has too many figures.</exception>
    public static void Report(CityLayout city, int year, string system, string name, double value)
    {
        if (!Names.IsPlain(name) || name.Length > LongestName)
        {
            throw new ArgumentException(
                $"'{Names.Shortened(name)}' is no name for a figure. Use up to {LongestName} letters from a to z, digits and hyphens.");
        }

        if (!double.IsFinite(value))
            throw new ArgumentException(Invariant($"The figure '{name}' is {value}. Report a finite number, or leave this year out."));

        foreach (var world in city.Worlds)
            Put(world, new YearlyFigure(year, $"{system}.{name}", value));
    }

    private static void Put(World world, YearlyFigure figure)
    {
        int others = 0;
        foreach (var chunk in world.Query(new QueryDescription().WithAll<YearlyFigure>()))
        {
            // This year's figures are the last.
            var figures = chunk.GetSpan<YearlyFigure>();
            for (int row = figures.Length - 1; row >= 0 && figures[row].Year == figure.Year; row--, others++)
            {
                if (figures[row].Name != figure.Name)
                    continue;
                figures[row] = figure;
                return;
            }
        }

        if (others >= MostInAYear)
            throw new ArgumentException($"A year holds at most {MostInAYear} figures. Keep what belongs to single things in components.");
        world.Create(figure);
    }
}
