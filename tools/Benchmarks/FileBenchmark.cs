namespace Cityloom.Benchmarks;

/// <summary>The time to write a large city in each format, on one thread and on two.</summary>
internal static class FileBenchmark
{
    private const int Samples = 3;

    public static void Run(Report _)
    {
        var city = new Simulation(new CitySettings { Diameter = 20_000 }).Run();
        Report.Table(
            $"Writing a 20 km city of {city.World.Count<Lot>():N0} lots, without the disk", "Format", "One thread", "Two", "Speed-up");
        foreach (string format in FileFormats.Extensions)
        {
            var write = FileFormats.WriterFor(format, new MapStyle());
            double Time(int threads)
            {
                city.Threads = threads;
                GC.Collect();
                return Timing.Milliseconds(() => write(city, Stream.Null));
            }

            // One file of this size is enough for its code to be fully compiled.
            Time(2);
            double[] times = Timing.Medians(round => [Time(1), Time(2)], warmUp: false, Samples);
            Report.Row($".{format}", Report.Time(times[0]), Report.Time(times[1]), $"{times[0] / times[1]:0.00}");
        }
    }
}
