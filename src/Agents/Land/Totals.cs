namespace Cityloom.Agents;

/// <summary>The town's sums over its parcels.</summary>
internal sealed class Totals
{
    /// <summary>Traits are summed as whole multiples of 1 / Scale, so that the order of adding does not matter.</summary>
    private const double Scale = 1 << 24;

    private readonly long[] traits = new long[Traits.Count];
    private long assessed;

    /// <summary>For each use, its patches.</summary>
    public int[] Patches { get; } = new int[(int)Use.Other + 1];

    /// <summary>For each use, its people.</summary>
    public int[] People { get; } = new int[(int)Use.Other + 1];

    /// <summary>The patches of homes, commerce and industry.</summary>
    public int Property => Patches[(int)Use.Residential] + Patches[(int)Use.Commercial] + Patches[(int)Use.Industrial];

    public int Population => People[(int)Use.Residential] + People[(int)Use.Commercial] + People[(int)Use.Industrial];

    public double ShareOf(Use use) => Patches[(int)use] / (double)Math.Max(1, Property);

    /// <summary>The mean of each trait over the parcels as they were last assessed; NaN while there are none.</summary>
    public void GetMeans(Span<double> means)
    {
        for (int trait = 0; trait < traits.Length; trait++)
            means[trait] = traits[trait] / Scale / assessed;
    }

    public void Add(in Parcel parcel, int sign)
    {
        Patches[(int)parcel.Use] += sign * parcel.Patches.Length;
        People[(int)parcel.Use] += sign * parcel.Population;
        assessed += parcel.Assessed.Length == 0 ? 0 : sign * parcel.Patches.Length;
        for (int trait = 0; trait < parcel.Assessed.Length; trait++)
            traits[trait] += sign * parcel.Patches.Length * (long)(parcel.Assessed[trait] * Scale);
    }
}
