namespace Cityloom.Systems;

/// <summary>A ring around the centre that swells and narrows as a grown city does, with the area of a given circle.</summary>
internal static class LobedCircle
{
    /// <summary>The ring has this many points, at even angles anticlockwise from east.</summary>
    public const int Points = 180;

    /// <summary>The ring is a sum of waves with 2 lobes, 3 lobes, and so on up to this number. From 3 to 12.</summary>
    private const int MostLobes = 7;

    /// <summary>The least random strength of a wave, where the most is 1. From 0 to 1.</summary>
    private const double LeastStrength = 0.4;

    /// <param name="radius">The circle's radius.</param>
    /// <param name="irregularity">The root mean square of the swelling, as a share of the radius.</param>
    /// <param name="random">Shapes the lobes.</param>
    public static Vec2[] Draw(double radius, double irregularity, SeededRandom random)
    {
        var swelling = new double[Points];
        for (int lobes = 2; lobes <= MostLobes; lobes++)
        {
            double strength = random.Between(LeastStrength, 1) / lobes;
            double phase = random.NextAngle();
            for (int i = 0; i < Points; i++)
                swelling[i] += strength * Math.Sin(phase + lobes * Math.Tau * i / Points);
        }
        double scale = irregularity / Math.Sqrt(swelling.Sum(value => value * value) / Points);
        double mean = radius / Math.Sqrt(1 + irregularity * irregularity);
        return [.. swelling.Select((value, i) => Vec2.FromAngle(Math.Tau * i / Points) * (mean * (1 + scale * value)))];
    }
}
