namespace Cityloom.City;

/// <summary>The diameter of a core that neither the settings nor the model state (Groenewegen's section 5.4). All is in metres.</summary>
internal static class CoreSize
{
    private const double SmallestMediumCity = 3000;
    private const double LargestMediumCity = 6000;
    private const double OfMediumCity = 2000;
    private const double Largest = 4000;

    /// <summary>Any other city is so many times as wide as its core.</summary>
    private const double CoresAcross = 3;

    public static double For(double cityDiameter) => cityDiameter is >= SmallestMediumCity and <= LargestMediumCity
        ? OfMediumCity
        : Math.Min(cityDiameter / CoresAcross, Largest);
}
