namespace Cityloom.City;

/// <summary>The values from a low one to a high one.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public double Length => High - Low;

    public double At(double fraction) => Low + Length * fraction;

    public double Draw(SeededRandom random) => At(random.NextDouble());
}
