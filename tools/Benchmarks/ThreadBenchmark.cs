namespace Cityloom.Benchmarks;

/// <summary>A warm 20 km city on one thread and on two, a stage at a time, beside work that shares nothing.</summary>
internal static class ThreadBenchmark
{
    private const double Goal = 1.6;
    private const double Aim = 1.8;
    private const double ListingDiameter = 5000;

    public static void Run(Report report)
    {
        string[] rows = [.. new Simulation(new CitySettings()).Schedule.Stages.Select(stage => stage.Name), "all", "two listings"];
        double[] medians = Timing.Medians(Round);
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
    private static double[] Round(int seed)
    {
        int[] order = seed % 2 == 0 ? [1, 2] : [2, 1];
        var times = order.ToDictionary(threads => threads, threads => Measure(seed, threads));
        return [.. times[1], .. times[2], .. times[1].Zip(times[2], (one, two) => one / two)];
    }

    private static double[] Measure(int seed, int threads)
    {
        // Neither run pays for the other's rubbish.
        GC.Collect();
        var simulation = new Simulation(new CitySettings { Diameter = 20_000, Seed = seed });
        simulation.City.Threads = threads;
        double[] stages = Timing.ByStage(simulation);

        Listing[] listings = [Yardstick.ListingAt(ListingDiameter), Yardstick.ListingAt(ListingDiameter)];
        return [.. stages, stages.Sum(), Timing.Milliseconds(() => Workers.For(threads, listings.Length, job => listings[job].PlaceAll()))];
    }
}
