namespace Cityloom.Benchmarks;

/// <summary>The milliseconds that the thesis's listing takes to place a flat city, measured once in a run.</summary>
internal static class Yardstick
{
    /// <summary>The median of a few, of which the first also gets the listing fully compiled.</summary>
    private static readonly Lazy<double> AtSix = new(() => Enumerable.Range(0, 5).Select(_ => Measure(6000)).Order().ElementAt(2));

    private static readonly Lazy<double> AtTen = new(() => Measure(10_000));

    public static double Y6 => AtSix.Value;

    public static double Y10 => AtTen.Value;

    /// <summary>The listing, ready to place a flat city.</summary>
    public static Listing ListingAt(double diameter) =>
        new(new Simulation(GoalsBenchmark.Flat(diameter, 1) with { Until = "candidates" }).Run());

    private static double Measure(double diameter) => Timing.Milliseconds(ListingAt(diameter).PlaceAll);
}
