using System.Globalization;

namespace Cityloom.Render;

/// <summary>Sorts figures into a class for each colour of the ramp, in even steps. NaN is the class -1.</summary>
/// <param name="Low">Where the first class starts; it also takes what lies below, as the last takes what lies above.</param>
/// <param name="Step">The width of a class.</param>
internal readonly record struct FigureScale(double Low, double Step)
{
    public const int NoValue = -1;

    private static int Classes => Shading.Ramp.Length;

    public static FigureScale Between(double low, double high) => new(low, (high - low) / Classes);

    /// <summary>A scale in round steps from the least figure to near the greatest, so that a few outliers do not take it over.</summary>
    public static FigureScale Fitting(IEnumerable<double> figures)
    {
        double[] sorted = [.. figures.Where(double.IsFinite).DefaultIfEmpty().Order()];
        double least = sorted[0];
        double usualMost = sorted[sorted.Length * 19 / 20];
        double most = usualMost > least ? usualMost : sorted[^1];
        double share = most / (Classes + 2) - least / (Classes + 2);
        double step = double.IsNormal(share) ? RoundNumbers.AtLeast(share) : 1;
        double low = step * Math.Floor(least / step);
        return new FigureScale(double.IsFinite(low) ? low : least, step);
    }

    public static Colour ColourOf(int rank) => rank == NoValue ? Palette.Waiting : Shading.Ramp[rank];

    /// <summary>A figure on a border is in the upper class, though 0.3 / 0.1 falls just short of 3.</summary>
    public int ClassOf(double figure) => double.IsNaN(figure) ? NoValue : (int)Math.Clamp((figure - Low) / Step + 1e-9, 0, Classes - 1);

    public string LabelOf(int rank) =>
        rank == 0 ? $"Under {StartOf(1)}"
        : rank == Classes - 1 ? $"{StartOf(rank)} and more"
        : $"{StartOf(rank)} to {StartOf(rank + 1)}";

    private string StartOf(int rank)
    {
        const int MostDecimals = 15;
        double start = Low + rank * Step;
        int decimals = Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Step)));
        return decimals > MostDecimals
            ? start.ToString("G3", CultureInfo.InvariantCulture)
            : (Math.Round(start, decimals) + 0).ToString("G15", CultureInfo.InvariantCulture);
    }
}
