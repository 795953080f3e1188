namespace Cityloom.Benchmarks;

/// <summary>A warm 20 km city on one thread and on two, a stage at a time.</summary>
internal static class ThreadBenchmark
{
    private const double Goal = 1.6;
    private const double Aim = 1.8;

    public static void Run(Report report)
    {
        string[] stages = [.. new Simulation(new CitySettings()).Schedule.Stages.Select(stage => stage.Name), "all"];
        double[] medians = Timing.Medians(seed => [.. Measure(seed, threads: 1), .. Measure(seed, threads: 2)]);
        Report.Table("A 20 km city on one thread and on two", "Stage", "One", "Two", "Ratio", "Goal", "Aim");
        foreach (var (i, stage) in stages.Index())
        {
            double one = medians[i];
            double two = medians[stages.Length + i];
            bool isWhole = i == stages.Length - 1;
            Report.Row(
                stage, Report.Time(one), Report.Time(two), $"{one / two:0.00}",
                isWhole ? report.Goal(one >= Goal * two, $"{Goal}") : "", isWhole ? Report.Aim(one >= Aim * two, $"{Aim}") : "");
        }
    }

    private static double[] Measure(int seed, int threads)
    {
        // Neither run pays for the other's rubbish.
        GC.Collect();
        var simulation = new Simulation(new CitySettings { Diameter = 20_000, Seed = seed });
        simulation.City.Threads = threads;
        double[] stages = Timing.ByStage(simulation);
        return [.. stages, stages.Sum()];
    }
}
