using System.Diagnostics;
using System.Runtime;

namespace Cityloom.Benchmarks;

/// <summary>Repeats a measurement until the code is fully compiled, and then takes medians.</summary>
internal static class Timing
{
    private const int Samples = 21;

    /// <summary>The runtime recompiles a method twice, each time after 30 calls, and many run only once a city.</summary>
    private const int WarmUpRounds = 80;

    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(10);

    /// <summary>The models and terrains on which whole cities are timed.</summary>
    public static (string Model, string Terrain)[] Sites { get; } =
        [("western-europe", "flat"), ("western-europe", "river"), ("north-america", "flat"), ("north-america", "river")];

    /// <summary>The median of each figure that a round returns. Rounds are given their number, to use as a seed.</summary>
    public static double[] Medians(Func<int, double[]> round, bool warmUp = true, int samples = Samples)
    {
        var clock = Stopwatch.StartNew();
        for (int done = 0; warmUp && clock.Elapsed < LongestWarmUp; done++)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            round(-done);
            warmUp = done < WarmUpRounds || clock.Elapsed.TotalSeconds < 1 || JitInfo.GetCompiledMethodCount() > compiled;
        }
        double[][] rounds = [.. Enumerable.Range(1, samples).Select(round)];
        return [.. rounds[0].Select((_, figure) => rounds.Select(figures => figures[figure]).Order().ElementAt(samples / 2))];
    }

    /// <summary>A simulation that uses one thread, as all do whose time is set beside the listing's.</summary>
    public static Simulation OnOneThread(CitySettings settings, Extensions? extensions = null)
    {
        var simulation = new Simulation(settings, extensions: extensions);
        simulation.City.Threads = 1;
        return simulation;
    }

    public static double Milliseconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>Runs a simulation, and gives the wall time of each stage with the stepping included.</summary>
    public static double[] ByStage(Simulation simulation) => [.. simulation.Schedule.Stages.Select(stage => Milliseconds(() =>
    {
        while (simulation.NextStage == stage.Name)
            simulation.Step();
    }))];
}
