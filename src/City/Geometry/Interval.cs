namespace Cityloom.City;

/// <summary>The values from a low one to a high one.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public double Length => High - Low;

    public double At(double fraction) => Low + Length * fraction;

    /// <summary>Whether a value lies between the two ends, and on neither.</summary>
    public bool Surrounds(double value) => value > Low && value < High;

    public double Draw(SeededRandom random) => At(random.NextDouble());
}
