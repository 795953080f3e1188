using System.Diagnostics;
using Cityloom.Cli;

namespace Cityloom.Benchmarks;

/// <summary>Whole runs of `cityloom batch`: how they scale, what their files cost, and what a million cities would.</summary>
internal static class BatchBenchmark
{
    private const double LeastSpeedUp = 1.8;
    private const double MostWritingCost = 2;
    private const double MostMemoryGrowth = 1.2;

    /// <summary>Each run is repeated in turn with the others, so that the machine's drift falls on all alike.</summary>
    private const int Rounds = 5;

    private static readonly (int Metres, int Cities, string Format, int Jobs)[] Runs =
    [
        (6000, 40, "none", 1), (6000, 40, "none", 2), (6000, 40, "geojson", 1), (6000, 20, "masks", 1), (6000, 20, "city", 1),
        (2000, 200, "none", 1), (2000, 200, "geojson", 1), (2000, 100, "masks", 1),
    ];

    public static void Run(Report report)
    {
        Batch(2000, 600, "geojson,masks,city", Environment.ProcessorCount);
        var rounds = Enumerable.Range(0, Rounds)
            .Select(_ => Array.ConvertAll(Runs, run => Batch(run.Metres, run.Cities, run.Format, run.Jobs)));
        var results = rounds.SelectMany(round => round.Index()).GroupBy(run => run.Index, run => run.Item)
            .Select(repeats => repeats.Order().ElementAt(Rounds / 2)).ToArray();

        Report.Table("Batches", "Diameter", "Format", "Jobs", "Cities a second a core", "A million, in core-hours", "On disk");
        foreach (var (run, (seconds, bytes)) in Runs.Zip(results))
        {
            double coreSeconds = seconds * run.Jobs;
            string disk = bytes < 1e6 ? $"{bytes / 1e3:0.#} GB" : $"{bytes / 1e6:0.#} TB";
            Report.Row(
                $"{run.Metres / 1000} km", run.Format, $"{run.Jobs}", $"{1 / coreSeconds:0.0}", $"{coreSeconds * 1e6 / 3600:0.0}", disk);
        }

        double speedUp = results[0].Seconds / results[1].Seconds, writing = results[2].Seconds / results[0].Seconds;
        var (few, many) = (PeakMegabytes(1000), PeakMegabytes(10_000));
        Report.Table("Batch goals", "What", "Ratio", "Goal");
        Report.Row("Two jobs over one, at 6 km", $"{speedUp:0.00}", report.Goal(speedUp >= LeastSpeedUp, $"{LeastSpeedUp}"));
        Report.Row("With GeoJSON over without, at 6 km", $"{writing:0.00}", report.Goal(writing <= MostWritingCost, $"{MostWritingCost}"));
        Report.Row(
            $"Peak memory of 10,000 cities of 500 m over 1,000: {many:0} and {few:0} MB",
            $"{many / few:0.00}",
            report.Goal(many <= MostMemoryGrowth * few, $"{MostMemoryGrowth}"));
    }

    /// <summary>The installed tool, started afresh for each city.</summary>
    public static void Cold(Report report)
    {
        const double MostYardsticks = 2;
        string root = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(root, "Engine.sln")))
            root = Path.GetDirectoryName(root) ?? throw new InvalidOperationException("The benchmark must run within a clone.");
        double time = Workspace.With(folder =>
        {
            Workspace.Run("bash", [Path.Join(root, "tools", "install"), folder], folder);
            void Generate() => Workspace.Run(Path.Join(folder, "cityloom"), ["generate"], folder);
            return Timing.Medians(_ => [Timing.Milliseconds(Generate)], warmUp: false)[0];
        });

        double y6 = Yardstick.Y6;
        Report.Table("The installed `cityloom generate`, cold, with its defaults", "Time", "Y6", "Ratio", "Goal");
        Report.Row(Report.Time(time), Report.Time(y6), $"{time / y6:0.00}", report.Goal(time <= MostYardsticks * y6, $"{MostYardsticks}"));
    }

    /// <summary>The wall time and the bytes on disk for each city.</summary>
    private static (double Seconds, double Bytes) Batch(int metres, int cities, string format, int jobs) => Workspace.With(folder =>
    {
        string[] command = [.. $"batch --diameter {metres} --seeds 1..{cities} --format {format} --jobs {jobs} --out".Split(' '), folder];
        var clock = Stopwatch.StartNew();
        if (CommandLine.Run(command, new Terminal(TextWriter.Null, Console.Error, ShowsProgress: false)) != 0)
            throw new InvalidOperationException("The batch failed.");
        double seconds = clock.Elapsed.TotalSeconds;
        long bytes = new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
        return (seconds / cities, (double)bytes / cities);
    });

    private static double PeakMegabytes(int cities) =>
        MemoryBenchmark.Measure(["batch", "--diameter=500", $"--seeds=1..{cities}", "--out=cities"]).Megabytes;
}
