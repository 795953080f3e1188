namespace Cityloom.Benchmarks;

/// <summary>The time for a city with all its buildings, and how it grows with the city.</summary>
internal static class WholeCityBenchmark
{
    /// <summary>Ten times the area of a 6 km city.</summary>
    public const int TenfoldDiameter = 18_974;

    public const double MostGrowth = 15;

    public static void Run(Report report) => Run(report, new CitySettings(), "A whole 6 km city with its buildings");

    public static void Planned(Report report)
    {
        Run(report, new CitySettings { Method = "planned" }, "A planned 6 km city with its buildings");
        Report.Table("A cold `cityloom generate --method planned`, with PNG and GeoJSON", "Diameter", "Time", "Peak memory", "Goal");
        var (time, megabytes) = MemoryBenchmark.Measure(["generate", "--method", "planned"]);
        Report.Row("6 km", Report.Time(time), $"{megabytes:0} MB", report.Goal(megabytes <= 400, "400 MB"));
    }

    private static void Run(Report report, CitySettings usual, string title)
    {
        double y6 = Yardstick.Y6;
        Report.Table($"{title}, beside Y6 = {Report.Time(y6)}", "City", "Lots", "Time", "A lot", "Ratio", "Goal", "Aim");
        foreach (var (model, terrain) in Timing.Sites)
        {
            var (time, lots, _) = Measure(usual with { Model = model, Terrain = terrain });
            Report.Row(
                $"{model}, {terrain}", $"{lots:N0}", Report.Time(time), $"{1000 * time / lots:0.0} µs", $"Y6/{y6 / time:0.0}",
                report.Goal(time <= y6 / 2, "Y6/2"), usual.Method == "districts" ? Report.Aim(time <= y6 / 6, "Y6/6") : "");
        }

        var (small, large) = (Measure(usual), Measure(usual with { Diameter = TenfoldDiameter }));
        Report.Table($"Ten times the area, by the method {usual.Method}", "What", "6 km", "19 km", "Ratio", "Goal");
        void Row(string what, double less, double more, string unit) => Report.Row(
            what, $"{less:N0} {unit}", $"{more:N0} {unit}", $"{more / less:0.0}", report.Goal(more <= MostGrowth * less, $"{MostGrowth}"));
        Row("Time", small.Time, large.Time, "ms");
        Row("Memory allocated", small.Megabytes, large.Megabytes, "MB");
    }

    private static (double Time, double Lots, double Megabytes) Measure(CitySettings settings)
    {
        double[] medians = Timing.Medians(seed =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int lots = 0;
            double time = Timing.Milliseconds(() => lots = Timing.OnOneThread(settings with { Seed = seed }).Run().World.Count<Lot>());
            return [time, lots, (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6];
        });
        return (medians[0], medians[1], medians[2]);
    }
}
