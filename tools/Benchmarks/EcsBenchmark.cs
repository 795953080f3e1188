using System.Runtime.CompilerServices;

namespace Cityloom.Benchmarks;

/// <summary>A query over a million entities, beside a loop over plain arrays.</summary>
internal static class EcsBenchmark
{
    private const int Entities = 1_000_000;
    private const int Passes = 10;
    private const double MostRatio = 1.3;

    private static readonly QueryDescription Moving = new QueryDescription().WithAll<Place, Speed>();

    public static void Run(Report report)
    {
        var world = new World();
        var (places, speeds) = (new Place[Entities], new Speed[Entities]);
        for (int i = 0; i < Entities; i++)
            world.Create(places[i] = new Place(i, i), speeds[i] = new Speed(1, 2));

        Action[] ways = [() => OverArrays(places, speeds), () => OverChunks(world), () => WithLambda(world)];
        double[] medians = Timing.Medians(_ => [.. ways.Select(way => Timing.Milliseconds(() =>
        {
            for (int pass = 0; pass < Passes; pass++)
                way();
        }) / Passes)]);

        Report.Table("A million entities with two components", "Loop", "Time", "Ratio", "Goal");
        Report.Row("Plain arrays", Report.Time(medians[0]), "1", "");
        foreach (var (name, time) in new[] { ("Query, by chunks", medians[1]), ("Query, with a lambda", medians[2]) })
            Report.Row(name, Report.Time(time), $"{time / medians[0]:0.00}", report.Goal(time <= MostRatio * medians[0], $"{MostRatio}"));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OverArrays(Place[] places, Speed[] speeds)
    {
        for (int i = 0; i < places.Length; i++)
            Move(ref places[i], speeds[i]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OverChunks(World world)
    {
        foreach (var chunk in world.Query(Moving))
        {
            var places = chunk.GetSpan<Place>();
            var speeds = chunk.GetSpan<Speed>();
            for (int i = 0; i < places.Length; i++)
                Move(ref places[i], speeds[i]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WithLambda(World world) => world.Query(Moving, (ref Place place, ref Speed speed) => Move(ref place, speed));

    private static void Move(ref Place place, Speed speed) => place = new Place(place.X + speed.X, place.Y + speed.Y);

    private readonly record struct Place(float X, float Y);

    private readonly record struct Speed(float X, float Y);
}
