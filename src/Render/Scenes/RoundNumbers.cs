namespace Cityloom.Render;

/// <summary>The numbers that maps count in: 1, 2 and 5 times a power of ten.</summary>
internal static class RoundNumbers
{
    public static double AtLeast(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value <= power ? 1 : value <= 2 * power ? 2 : value <= 5 * power ? 5 : 10);
    }
}
