using Cityloom.Render;
using Cityloom.Systems;

namespace Cityloom.Cli;

/// <summary>Makes and draws a village on a spare core, so that the real city finds its code compiled and its typeface loaded.</summary>
/// <remarks>Generic code cannot all be compiled ahead of time, and compiling it is a third of a cold run.</remarks>
internal sealed class Rehearsal(int threads, bool withMap) : IDisposable
{
    private static int hasRun;

    private readonly Task running = Math.Min(threads, Environment.ProcessorCount) == 1 || Interlocked.Exchange(ref hasRun, 1) == 1
        ? Task.CompletedTask
        : Task.Run(() =>
        {
            var village = new Simulation(new CitySettings { Terrain = "flat", Diameter = 1000 });
            village.City.Threads = 1;
            village.Run();
            if (withMap)
                MapFile.WritePng(village.City, Stream.Null, height: 100);
        });

    /// <summary>The process must not end with a thread in native code.</summary>
    public void Dispose() => running.GetAwaiter().GetResult();
}
