using System.Globalization;

namespace Cityloom.Viewer;

/// <summary>What systems reported under one name, by rising year.</summary>
internal sealed record FigureSeries(string Name, IReadOnlyList<YearlyFigure> Figures)
{
    public double Least { get; } = Figures.Min(figure => figure.Value);

    public double Most { get; } = Figures.Max(figure => figure.Value);

    /// <summary>A city's series, by name. Of two figures for one year, the later counts.</summary>
    public static FigureSeries[] Of(CityLayout city) =>
    [
        .. city.World.All<YearlyFigure>().Where(figure => double.IsFinite(figure.Value))
            .GroupBy(figure => figure.Name ?? "").OrderBy(named => named.Key, StringComparer.Ordinal)
            .Select(named => new FigureSeries(named.Key, [.. named.Reverse().DistinctBy(one => one.Year).OrderBy(one => one.Year)])),
    ];

    /// <summary>A figure in few characters.</summary>
    public static string Format(double value) => (value + 0).ToString(
        Math.Abs(value) switch { >= 1e9 or (> 0 and < 1e-3) => "0.##e0", >= 1000 => "N0", _ => "G4" }, CultureInfo.InvariantCulture);

    /// <summary>The figure of a year, if one was reported.</summary>
    public double? At(int year) => Figures.Where(figure => figure.Year == year).Select(figure => (double?)figure.Value).FirstOrDefault();

    /// <summary>How high a value lies on this series' own scale, from 0 to 1. One that never changes lies in the middle.</summary>
    public double HeightOf(double value) => Most / 2 > Least / 2 ? (value / 2 - Least / 2) / (Most / 2 - Least / 2) : 0.5;
}
