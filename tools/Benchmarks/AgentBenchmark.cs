namespace Cityloom.Benchmarks;

/// <summary>The time and memory for the paper's world of nine square miles, and what empty land adds to a year.</summary>
internal static class AgentBenchmark
{
    private const int Seeds = 5;
    private const int FirstTimedYear = 20;
    private const int TimedYears = 80;

    /// <summary>A year on 25 times the land may cost this many times as much, for the country roads to its edge.</summary>
    private const double MostGrowth = 1.5;

    private static readonly Extensions Bundled = Plugins.Load();
    private static readonly CitySettings World = new() { Method = "agents", Diameter = 4800 };

    public static void Run(Report report)
    {
        double y10 = Yardstick.Y10;
        Report.Table(
            $"Agents develop half of a 4.8 km world, beside Y10 = {Report.Time(y10)}",
            "Town", "Years", "Lots", "Time", "Ratio", "Goal", "Aim");
        foreach (var (model, terrain) in Timing.Sites)
        {
            double[] medians = Timing.Medians(seed => Whole(World with { Model = model, Terrain = terrain, Seed = seed }), samples: Seeds);
            double time = medians[0];
            Report.Row(
                $"{model}, {terrain}", $"{medians[1]}", $"{medians[2]:N0}", Report.Time(time), $"Y10/{y10 / time:0.0}",
                report.Goal(time <= y10, "Y10"), Report.Aim(time <= y10 / 5, "Y10/5"));
        }

        Report.Table("A cold `cityloom generate --method agents`, with PNG and GeoJSON", "Diameter", "Time", "Peak memory", "Goal");
        foreach (int metres in new[] { 4800, 15_000 })
        {
            var (time, megabytes) = MemoryBenchmark.Measure(["generate", "--method", "agents", "--diameter", $"{metres}"]);
            string goal = metres == World.Diameter ? report.Goal(time <= y10 && megabytes <= 1000, "Y10 and 1 GB") : "";
            Report.Row($"{metres / 1000.0} km", Report.Time(time), $"{megabytes:0} MB", goal);
        }

        Report.Table("Years 21 to 100 of a town on more and more empty land", "World", "Parcels", "A year", "Ratio", "Goal");
        double? least = null;
        foreach (int metres in new[] { 3000, 6000, 15_000 })
        {
            double[] medians = Timing.Medians(
                seed => Years(World with { Terrain = "flat", Diameter = metres, Seed = seed }), warmUp: false);
            double ratio = medians[0] / (least ??= medians[0]);
            Report.Row(
                $"{metres / 1000} km",
                $"{medians[1]:N0}",
                Report.Time(medians[0]),
                $"{ratio:0.00}",
                report.Goal(ratio <= MostGrowth, $"{MostGrowth}"));
        }
    }

    private static double[] Whole(CitySettings settings)
    {
        var simulation = Timing.OnOneThread(settings, Bundled);
        return [Timing.Milliseconds(() => simulation.Run()), simulation.City.Year, simulation.City.World.Count<Lot>()];
    }

    private static double[] Years(CitySettings settings)
    {
        var simulation = Timing.OnOneThread(settings, Bundled);
        void GrowTo(int year)
        {
            while (simulation.City.Year < year && simulation.NextStage is not null)
                simulation.Step();
        }

        GrowTo(FirstTimedYear);
        return [Timing.Milliseconds(() => GrowTo(FirstTimedYear + TimedYears)) / TimedYears, simulation.City.World.Count<Agents.Parcel>()];
    }
}
