namespace Cityloom.Formats;

/// <summary>Turns a file's numbers into what they stand for, and its marks for no data into NaN.</summary>
/// <param name="Factor">What one unit is worth.</param>
/// <param name="Offset">What zero is.</param>
/// <param name="NoData">The declared mark.</param>
/// <param name="Most">A larger value, either way, is a mark that the file does not declare.</param>
internal readonly record struct ValueScale(double Factor, double Offset, double? NoData, double Most)
{
    private readonly float mark = (float)(NoData ?? double.NaN);

    public float Of(float number) =>
        number * Factor + Offset is var value && number != mark && Math.Abs(value) < Most ? (float)value : float.NaN;
}
