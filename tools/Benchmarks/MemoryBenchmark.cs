using System.Diagnostics;
using System.Globalization;
using Cityloom.Cli;

namespace Cityloom.Benchmarks;

/// <summary>The peak resident memory of a whole `cityloom generate`, each in a process of its own.</summary>
internal static class MemoryBenchmark
{
    public const string ChildArgument = "--measure-memory";

    private const string Usual = "png geojson";
    private const string Every = "png svg geojson gpkg glb osm city";

    private static readonly (int Metres, string Until, string Formats, int? MostMegabytes)[] Runs =
    [
        (10_000, "tessellation", Usual, 250), (6000, "buildings", Usual, 400), (6000, "buildings", Every, 400),
        (WholeCityBenchmark.TenfoldDiameter, "buildings", Usual, null), (20_000, "buildings", Every, 2000),
        (60_000, "buildings", "geojson", null),
    ];

    public static void Run(Report report)
    {
        Report.Table("A cold `cityloom generate` on river terrain", "Diameter", "Until", "Formats", "Time", "Peak memory", "Goal");
        double atSix = 0;
        foreach (var (metres, until, formats, most) in Runs)
        {
            var outputs = formats.Split(' ').Select(format => $"-o=a.{format}");
            var (time, megabytes) = Measure(["generate", "--diameter", $"{metres}", "--until", until, .. outputs]);
            atSix = (metres, formats) == (6000, Usual) ? megabytes : atSix;
            string goal = most is not null ? report.Goal(megabytes <= most, $"{most} MB")
                : metres != WholeCityBenchmark.TenfoldDiameter ? ""
                : report.Goal(megabytes <= WholeCityBenchmark.MostGrowth * atSix, "15 times 6 km's");
            string written = formats == Every ? "all seven" : formats;
            Report.Row($"{metres / 1000.0:0} km", until, written, Report.Time(time), $"{megabytes:0} MB", goal);
        }
    }

    /// <summary>At half a metre to the pixel the city covers most of the file, and at 30 m very little.</summary>
    public static void LargeTerrain(Report report)
    {
        Report.Table("A cold 6 km `cityloom generate` on a tiled GeoTIFF of 20,000 x 20,000", "A pixel", "Time", "Peak memory", "Goal");
        foreach (double metres in new[] { 0.5, 2, 30 })
        {
            var (time, megabytes) = Workspace.With(folder =>
            {
                TiledTiff.Write(Path.Join(folder, "large.tif"), side: 20_000, tile: 256, metres);
                return Measure(["generate", "--terrain", Path.Join(folder, "large.tif")]);
            });
            Report.Row($"{metres} m", Report.Time(time), $"{megabytes:0} MB", report.Goal(megabytes <= 500, "500 MB"));
        }
    }

    public static (double Milliseconds, double Megabytes) Measure(string[] command) => Workspace.With(folder =>
    {
        string output = "";
        double time = Timing.Milliseconds(() => output = Workspace.Run(Environment.ProcessPath!, [ChildArgument, .. command], folder));
        return (time, long.Parse(output, CultureInfo.InvariantCulture) / 1e6);
    });

    public static int RunAsChild(string[] command)
    {
        int status = CommandLine.Run(command, new Terminal(TextWriter.Null, Console.Error, ShowsProgress: false));
        if (status == 0)
            Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64);
        return status;
    }
}
