using Cityloom.Agents;

namespace Cityloom.Benchmarks;

/// <summary>What it costs to run systems beside a growth, and what a year of each sample costs.</summary>
internal static class GrowthBenchmark
{
    private const int Years = 20;
    private const int Seeds = 5;
    private const double MostSlowdown = 3;
    private const int MostShareOfCity = 20;

    public static void Run(Report report)
    {
        var extensions = new Extensions(new AgentsPlugin(), new Tram.TramPlugin(), new Flood.FloodPlugin());
        extensions.AddGrowth(new GrowthKind("idle", "Does nothing.", _ => new Companion(_ => { })));
        extensions.AddGrowth(new GrowthKind("census", "Reads.", _ => new Companion(step => step.Report("size", step.City.World.Size))));

        Report.Table(
            $"{Years} years of growth on a 3 km city, with another system",
            "Growth", "Alone", "With one that does nothing", "Goal", "With one that reads", "With the tram");
        foreach (string growth in (string[])["agents", "history"])
        {
            string[] runs = [growth, $"{growth}+idle", $"{growth}+census", $"{growth}+tram"];
            double[] times = Timing.Medians(seed => Together(runs, seed, extensions), samples: Seeds);
            string Ratio(int run) => $"{times[run] / times[0]:0.0} times";
            string goal = report.Goal(times[1] <= MostSlowdown * times[0], $"{MostSlowdown}");
            Report.Row(growth, Report.Time(times[0]), Ratio(1), goal, Ratio(2), Ratio(3));
        }

        double[] medians = Timing.Medians(seed => Samples(seed, extensions), samples: Seeds);
        double city = medians[0];
        Report.Table(
            $"A year of a sample, beside {Report.Time(city)} to make its 10 km city",
            "Sample", $"Mean of {Years}", "Slowest", "Of the city", "Goal");
        foreach (var (number, name) in ((string[])["tram", "flood"]).Index())
        {
            double slowest = medians[2 + 2 * number];
            Report.Row(
                name, Report.Time(medians[1 + 2 * number]), Report.Time(slowest), $"1/{city / slowest:0}",
                report.Goal(slowest <= city / MostShareOfCity, $"1/{MostShareOfCity}"));
        }
    }

    private static CityLayout CopyOf(CityLayout city)
    {
        var copy = new CityLayout(city.Settings, city.Model) { Steps = city.Steps, Threads = 1 };
        copy.World.CopyFrom(city.World);
        return copy;
    }

    private static double[] Together(string[] runs, int seed, Extensions extensions)
    {
        var city = Timing.OnOneThread(new CitySettings { Diameter = 3000, Seed = seed }).Run();
        var simulations = runs.Select(run => Simulation.Continue(CopyOf(city), new GrowthRun(run, Years), extensions));
        return [.. simulations.Select(simulation => Timing.Milliseconds(() => simulation.Run()))];
    }

    /// <returns>The milliseconds for the city, and for each sample's mean year and slowest year.</returns>
    private static double[] Samples(int seed, Extensions extensions)
    {
        var making = Timing.OnOneThread(new CitySettings { Diameter = 10_000, Seed = seed });
        List<double> times = [Timing.Milliseconds(() => making.Run())];
        foreach (string sample in (string[])["tram", "flood"])
        {
            var simulation = Simulation.Continue(CopyOf(making.City), new GrowthRun(sample, Years), extensions);

            // The copy is young, and its first collection would fall in some year that has not caused it.
            GC.Collect();
            double[] years = [.. Enumerable.Range(0, Years).Select(_ => Timing.Milliseconds(() => simulation.Step()))];
            times.AddRange(years.Average(), years.Max());
        }

        return [.. times];
    }

    private sealed class Companion(Action<GrowthStep> grow) : IGrowthSystem
    {
        public void Grow(GrowthStep step) => grow(step);
    }
}
