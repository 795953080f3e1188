using System.Diagnostics;
using System.Globalization;
using Cityloom.Cli;

namespace Cityloom.Benchmarks;

/// <summary>The peak resident memory of a whole `cityloom generate`, each in a process of its own.</summary>
internal static class MemoryBenchmark
{
    public const string ChildArgument = "--measure-memory";

    private const double MostMegabytesAt10Km = 250;

    public static void Run(Report report)
    {
        var folder = Directory.CreateTempSubdirectory("cityloom-benchmark");
        Report.Table("A cold `cityloom generate` on river terrain, writing PNG and GeoJSON", "Diameter", "Time", "Peak memory", "Goal");
        foreach (int kilometres in new[] { 6, 10, 20, 60 })
        {
            var start = new ProcessStartInfo(Environment.ProcessPath!, [ChildArgument, "generate", "--diameter", $"{kilometres}km"])
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
            };
            string output = "";
            double time = Timing.Milliseconds(() =>
            {
                using var child = Process.Start(start)!;
                output = child.StandardOutput.ReadToEnd();
            });
            double megabytes = long.Parse(output, CultureInfo.InvariantCulture) / 1e6;
            string goal = kilometres == 10 ? report.Goal(megabytes <= MostMegabytesAt10Km, $"{MostMegabytesAt10Km} MB") : "";
            Report.Row($"{kilometres} km", Report.Time(time), $"{megabytes:0} MB", goal);
        }
        folder.Delete(recursive: true);
    }

    public static int RunAsChild(string[] command)
    {
        int status = CommandLine.Run(command, new Terminal(TextWriter.Null, Console.Error, ShowsProgress: false));
        if (status == 0)
            Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64);
        return status;
    }
}
