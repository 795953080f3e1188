namespace Cityloom.Benchmarks;

/// <summary>The time and memory for a city that grows through a whole history, and how they rise with its area.</summary>
internal static class HistoryBenchmark
{
    private const int Seeds = 7;
    private const int LeastRoads = 5000;

    private static readonly CitySettings Usual = new() { Method = "history" };

    public static void Run(Report report)
    {
        double y10 = Yardstick.Y10;
        Report.Table(
            $"A 6 km city through its whole history, with its buildings, beside Y10 = {Report.Time(y10)}",
            "City", "Straight streets", "Roads", "Lots", "Time", "Ratio", "Goal", "Aim");
        foreach (var (model, terrain) in Timing.Sites)
        {
            double[] medians = Medians(Usual with { Model = model, Terrain = terrain }, Seeds);
            bool isLargeEnough = medians[2] >= LeastRoads || model != Usual.Model;
            Report.Row(
                $"{model}, {terrain}", $"{medians[1]:N0}", $"{medians[2]:N0}", $"{medians[3]:N0}", Report.Time(medians[0]),
                $"Y10/{y10 / medians[0]:0.0}", report.Goal(medians[0] <= y10 / 3 && isLargeEnough, "Y10/3"),
                Report.Aim(medians[0] <= y10 / 15, "Y10/15"));
        }

        Report.Table("A history on ten times the area", "Diameter", "Roads", "Time", "Ratio", "Goal");
        double[] small = Medians(Usual, Seeds), large = Medians(Usual with { Diameter = Usual.Diameter * Math.Sqrt(10) }, samples: 3);
        double growth = large[0] / small[0];
        Report.Row("6 km", $"{small[2]:N0}", Report.Time(small[0]), "", "");
        Report.Row("19 km", $"{large[2]:N0}", Report.Time(large[0]), $"{growth:0.0}", report.Goal(growth <= 15, "15"));

        Report.Table("A cold `cityloom generate --method history`, with PNG and GeoJSON", "Diameter", "Time", "Peak memory", "Goal");
        var (time, megabytes) = MemoryBenchmark.Measure(["generate", "--method", "history"]);
        Report.Row("6 km", Report.Time(time), $"{megabytes:0} MB", report.Goal(megabytes <= 1000, "1 GB"));
    }

    private static double[] Medians(CitySettings settings, int samples) => Timing.Medians(
        seed =>
        {
            var simulation = Timing.OnOneThread(settings with { Seed = seed });
            var world = simulation.City.World;
            return [Timing.Milliseconds(() => simulation.Run()), world.Count<Street>(), world.Count<Road>(), world.Count<Lot>()];
        },
        samples: samples);
}
