using Cityloom.Formats;
using Cityloom.Render;

namespace Cityloom.Benchmarks;

/// <summary>Where a city's time goes.</summary>
internal static class CityBenchmarks
{
    /// <summary>Groenewegen's table 6.2: kilometres, and seconds for placement and the Voronoi diagram on a 3 GHz Core 2 Duo.</summary>
    private static readonly (int Kilometres, double Seconds)[] Thesis =
    [
        (1, 0.30), (2, 0.44), (3, 0.67), (4, 1.30), (5, 1.95), (6, 2.64), (7, 4.28), (8, 5.61),
        (9, 6.27), (10, 8.58), (11, 15.55), (12, 20.02), (13, 24.33), (14, 25.86), (15, 29.58), (20, 46.53),
    ];

    public static void Stages(Report _)
    {
        string[] names = [.. new Simulation(new CitySettings()).Schedule.Stages.Select(stage => stage.Name)];
        Report.Table("Stages, in milliseconds", ["City", .. names, "all"]);
        foreach (var (terrain, kilometres) in new[]
        {
            ("flat", 10),
            ("river", 1),
            ("river", 6),
            ("delta", 6),
            ("mountains", 6),
            ("river", 20),
        })
        {
            double[] medians = Timing.Medians(seed =>
            {
                double[] stages = Timing.ByStage(
                    Timing.OnOneThread(new CitySettings { Terrain = terrain, Diameter = 1000 * kilometres, Seed = seed }));
                return [.. stages, stages.Sum()];
            });
            Report.Row([$"{terrain}, {kilometres} km", .. medians.Select(time => $"{time:0.0}")]);
        }

        var city = Timing.OnOneThread(new CitySettings()).Run();
        Report.Table("Writing the default city", "Format", "Time", "Size");
        Write("GeoJSON", stream => GeoJsonFile.Write(city, stream));
        Write("GeoPackage", stream => GeoPackageFile.Write(city, stream));
        Write("glTF", stream => GltfFile.Write(city, stream));
        Write("OSM XML", stream => OsmFile.Write(city, stream));
        Write(".city", stream => CityFile.Write(city, stream));
        Write("SVG", stream => MapFile.WriteSvg(city, stream));
        Write("PNG", stream => MapFile.WritePng(city, stream));
    }

    public static void Widths(Report _)
    {
        Report.Table("Scoring and placement of a flat 10 km city, by vector width", "Width", "Time");
        foreach (var width in Enum.GetValues<VectorWidth>().Where(width => width <= Lanes.Widest).Reverse())
        {
            double[] medians = Timing.Medians(seed =>
            {
                var simulation =
                    new Simulation(GoalsBenchmark.Flat(10_000, seed) with { Until = "placement" }, new CityInputs(), null, width);
                while (simulation.NextStage != "placement")
                    simulation.Step();

                // Every round allocates alike, so a collection of the earlier stages' garbage could fall within each of them.
                GC.Collect();
                return [Timing.ByStage(simulation).Sum()];
            });
            Report.Row(width == VectorWidth.Scalar ? "scalar" : $"{width.ToString()[4..]} bits", Report.Time(medians[0]));
        }
    }

    public static void Diameters(Report _)
    {
        Report.Table(
            "The diameters of the thesis's table 6.2",
            "Diameter",
            "Districts",
            "Terrain to tessellation",
            "With buildings",
            "The thesis, in 2009");
        foreach (var (kilometres, seconds) in Thesis)
        {
            double[] medians = Timing.Medians(
                seed =>
                {
                    var simulation = Timing.OnOneThread(GoalsBenchmark.Flat(1000 * kilometres, seed));
                    double[] stages = Timing.ByStage(simulation);
                    return [simulation.City.World.Count<Placement>(), stages[..^3].Sum(), stages.Sum()];
                },
                warmUp: kilometres == 1);
            Report.Row($"{kilometres} km", $"{medians[0]:N0}", Report.Time(medians[1]), Report.Time(medians[2]), $"{seconds:0.00} s");
        }
    }

    private static void Write(string format, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        double[] medians = Timing.Medians(_ =>
        {
            stream.SetLength(0);
            return [Timing.Milliseconds(() => write(stream))];
        });
        Report.Row(format, Report.Time(medians[0]), $"{stream.Length / 1e6:0.0} MB");
    }
}
