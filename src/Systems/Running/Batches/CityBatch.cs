using System.Diagnostics;

namespace Cityloom.Systems;

/// <summary>One city of a batch, or why there is none.</summary>
/// <param name="Settings">The settings that were asked for.</param>
/// <param name="City">The city; null if it failed.</param>
/// <param name="Error">What stopped it; null if nothing did.</param>
/// <param name="Time">How long it took.</param>
public sealed record CityResult(CitySettings Settings, CityLayout? City, Exception? Error, TimeSpan Time);

/// <summary>Makes many cities on many cores. Each is the city that a <see cref="Simulation"/> of its own would make.</summary>
/// <remarks>Each file that settings name is read once for the life of the batch, however many cities use it.</remarks>
public sealed class CityBatch
{
    // For each job, how many cities may be ahead of the reader: few while they are held whole, more once they are summed up.
    private const int CitiesAhead = 2;
    private const int SummariesAhead = 32;

    private readonly BatchInputs inputs = new();

    /// <summary>How many cities are made at once; by default, as many as give each of their threads a core.</summary>
    public int Jobs
    {
        get => field > 0 ? field : JobsFor(Threads);
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Jobs), value, "There must be at least one job.");
    }

    /// <summary>The <see cref="CityLayout.Threads"/> of each city, from 1 to 256; by default, one.</summary>
    public int Threads
    {
        get;
        init => field = value is >= 1 and <= Workers.MostThreads
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, $"A city takes 1 to {Workers.MostThreads} threads.");
    } = 1;

    /// <summary>Reads a terrain file. Needed only if settings name one: pass <c>TerrainFile.Open</c>.</summary>
    public Func<CitySettings, HeightMap?>? OpenTerrain { get; init; }

    /// <summary>Reads a planned city's density file. Needed only if settings name one: pass <c>DensityFile.Open</c>.</summary>
    public Func<CitySettings, HeightMap?>? OpenDensity { get; init; }

    /// <summary>What plug-ins add; needed for agents, and for a plug-in's method.</summary>
    public Extensions? Extensions { get; init; }

    /// <summary>
    /// The cities in the order of their settings, made only a few ahead of the reader. One that fails does not stop the rest.
    /// </summary>
    /// <exception cref="OperationCanceledException">The batch was cancelled.</exception>
    public IEnumerable<CityResult> Run(IEnumerable<CitySettings> settings, CancellationToken cancellation = default) =>
        InParallel(settings, Make, CitiesAhead, cancellation);

    /// <summary>The same, with each city handed to a function on the core that made it, to write it or measure it.</summary>
    /// <exception cref="OperationCanceledException">The batch was cancelled.</exception>
    public IEnumerable<T> Select<T>(
        IEnumerable<CitySettings> settings, Func<CityResult, T> use, CancellationToken cancellation = default) =>
        Select(settings, one => one, (_, result) => use(result), cancellation);

    /// <summary>How many cities of so many threads the cores can make at once.</summary>
    internal static int JobsFor(int threads) => Math.Max(1, Environment.ProcessorCount / threads);

    internal IEnumerable<T> Select<TOrder, T>(
        IEnumerable<TOrder> orders,
        Func<TOrder, CitySettings> settingsOf,
        Func<TOrder, CityResult, T> use,
        CancellationToken cancellation) =>
        InParallel(orders, (order, stop) => use(order, Make(settingsOf(order), stop)), SummariesAhead, cancellation);

    /// <summary>Reads the files that some settings name, and checks all that can be checked before the first step.</summary>
    internal Simulation Prepare(CitySettings settings)
    {
        var files = new CityInputs
        {
            Terrain = OpenTerrain is null ? null : inputs.TerrainOf(settings, OpenTerrain),
            Density = OpenDensity is null ? null : inputs.DensityOf(settings, OpenDensity),
            LoadHistory = inputs.HistoryAt,
        };
        var simulation = new Simulation(settings, files, inputs.ModelOf(settings), Lanes.Widest, Extensions);
        simulation.City.Threads = Threads;
        return simulation;
    }

    private CityResult Make(CitySettings settings, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            return new CityResult(settings, Prepare(settings).Run(cancellation), null, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new CityResult(settings, null, error, Stopwatch.GetElapsedTime(start));
        }
    }

    /// <remarks>
    /// PLINQ reads its source far ahead and buffers without bound when order is kept, which a million cities cannot afford.
    /// </remarks>
    private IEnumerable<T> InParallel<TOrder, T>(
        IEnumerable<TOrder> orders, Func<TOrder, CancellationToken, T> work, int ahead, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var cores = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Jobs).ConcurrentScheduler);
        var started = new Queue<Task<T>>();
        T Next()
        {
            cancellation.ThrowIfCancellationRequested();
            return started.Dequeue().GetAwaiter().GetResult();
        }

        try
        {
            foreach (var order in orders)
            {
                started.Enqueue(cores.StartNew(() => work(order, stop.Token), stop.Token));
                if (started.Count >= (long)ahead * Jobs)
                    yield return Next();
            }
            while (started.Count > 0)
                yield return Next();
        }
        finally
        {
            // No work outlives its reader.
            stop.Cancel();
            ((Task)Task.WhenAll(started)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
