namespace Cityloom.Benchmarks;

/// <summary>A warm 20 km city on one thread and on two, a stage at a time, beside work that shares nothing.</summary>
internal static class ThreadBenchmark
{
    private const double Goal = 1.6;
    private const double Aim = 1.8;
    private const double Diameter = 20_000;
    private const double ListingDiameter = 5000;
    private const double WarmUpDiameter = 3000;
    private const int WarmUpRounds = 100;

    public static void Run(Report report)
    {
        string[] rows = [.. new Simulation(new CitySettings()).Schedule.Stages.Select(stage => stage.Name), "all", "two listings"];

        // Too few large cities fit into the usual warm-up for the code that runs once in each to be fully compiled.
        Timing.Medians(seed => Round(seed, WarmUpDiameter, WarmUpDiameter / 2), samples: WarmUpRounds);
        double[] medians = Timing.Medians(seed => Round(seed, Diameter, ListingDiameter));
        Report.Table("A 20 km city on one thread and on two", "Stage", "One", "Two", "Ratio", "Goal", "Aim");
        foreach (var (i, row) in rows.Index())
        {
            double ratio = medians[2 * rows.Length + i];
            Report.Row(
                row, Report.Time(medians[i]), Report.Time(medians[rows.Length + i]), $"{ratio:0.00}",
                row == "all" ? report.Goal(ratio >= Goal, $"{Goal}") : "", row == "all" ? Report.Aim(ratio >= Aim, $"{Aim}") : "");
        }
    }

    /// <summary>The times on one thread, those on two, and their ratios. The two take turns to go first.</summary>
    private static double[] Round(int seed, double diameter, double listingDiameter)
    {
        int[] order = seed % 2 == 0 ? [1, 2] : [2, 1];
        var times = order.ToDictionary(threads => threads, threads => Measure(seed, threads, diameter, listingDiameter));
        return [.. times[1], .. times[2], .. times[1].Zip(times[2], (one, two) => one / two)];
    }

    private static double[] Measure(int seed, int threads, double diameter, double listingDiameter)
    {
        // Neither run pays for the other's rubbish.
        GC.Collect();
        var simulation = new Simulation(new CitySettings { Diameter = diameter, Seed = seed });
        simulation.City.Threads = threads;
        double[] stages = Timing.ByStage(simulation);

        Listing[] listings = [Yardstick.ListingAt(listingDiameter), Yardstick.ListingAt(listingDiameter)];
        return [.. stages, stages.Sum(), Timing.Milliseconds(() => Workers.For(threads, listings.Length, job => listings[job].PlaceAll()))];
    }
}
