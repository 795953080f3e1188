namespace Cityloom.Tests;

public class CityBatchTests
{
    private int asked;

    [Fact]
    public void Cities_come_in_order_as_a_simulation_makes_them_and_only_a_few_ahead()
    {
        var first = new CityBatch { Jobs = 3 }.Run(Endless()).Take(10).ToList();
        Assert.InRange(asked, 10, 10 + 2 * 3);
        Assert.Equal(Enumerable.Range(1, 10), first.Select(result => (int)result.Settings.Seed));
        Assert.All(first, result => Assert.Equal(Cities.Make(result.Settings).Bytes(), result.City.Bytes()));
    }

    [Fact]
    public void Nothing_runs_until_it_is_read_and_as_many_run_at_once_as_there_are_jobs()
    {
        using var three = new Barrier(3);
        int running = 0, most = 0;
        var met = new CityBatch { Jobs = 3 }.Select(Endless().Take(9), _ =>
        {
            most = Math.Max(most, Interlocked.Increment(ref running));
            bool together = three.SignalAndWait(TimeSpan.FromMinutes(1));
            Interlocked.Decrement(ref running);
            return together;
        });
        Assert.Equal(0, asked);
        Assert.Equal(9, met.Count(together => together));
        Assert.InRange(most, 1, 3);
    }

    [Fact]
    public void Cancelling_ends_the_sequence_and_all_its_work()
    {
        using var cancel = new CancellationTokenSource();
        int read = 0, running = 0;
        Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            foreach (int _ in new CityBatch().Select(Endless(), Slowly, cancel.Token))
            {
                if (++read == 3)
                    cancel.Cancel();
            }
        });
        Assert.Equal((3, 0), (read, running));

        int Slowly(CityResult result)
        {
            Interlocked.Increment(ref running);
            Thread.Sleep(30);
            return Interlocked.Decrement(ref running);
        }
    }

    [Fact]
    public void A_terrain_file_is_read_once_and_a_bad_city_spoils_no_other()
    {
        int opened = 0;
        var batch = new CityBatch
        {
            Jobs = 4,
            OpenTerrain = _ => Interlocked.Increment(ref opened) > 0 ? new Formula((_, _) => 5) : null,
        };
        var results = batch.Run(Endless().Take(12).Select(one => one with { Terrain = "a.tif", Highways = one.Seed == 1 ? 99 : 2 }))
            .ToList();
        Assert.Equal(1, opened);
        Assert.Contains("--highways", Assert.IsType<InputException>(results[0].Error).Message);
        Assert.All(results[1..], result => Assert.Equal(5, result.City.Terrain.HeightAt(default)));
    }

    private IEnumerable<CitySettings> Endless()
    {
        while (true)
            yield return new CitySettings { Seed = ++asked, Diameter = asked % 3 == 1 ? 1500 : 400 };
    }
}
