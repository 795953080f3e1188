namespace Cityloom.Tests;

public class WorkerTests
{
    [Theory, InlineData(1), InlineData(2), InlineData(7)]
    public void Results_come_in_the_order_of_the_jobs(int threads) =>
        Assert.Equal(Enumerable.Range(0, 500).Select(job => job * job), Workers.Map(threads, 500, job => job * job));

    [Theory, InlineData(1), InlineData(4)]
    public void The_first_job_to_fail_in_order_is_the_one_reported(int threads)
    {
        var error = Assert.Throws<InputException>(() => Workers.For(threads, 100, job =>
        {
            if (job == 40)
                Thread.Sleep(20);
            if (job >= 40)
                throw new InputException($"job {job}");
        }));
        Assert.Equal("job 40", error.Message);
    }

    [Fact]
    public void One_thread_is_the_callers_own()
    {
        int[] used = Workers.Map(1, 50, _ => Environment.CurrentManagedThreadId);
        Assert.Equal([Environment.CurrentManagedThreadId], used.Distinct());
    }

    [Theory, InlineData(1, 10_000), InlineData(2, 0), InlineData(2, 100), InlineData(2, 10_001)]
    public void A_partner_has_done_every_row_once_when_its_loop_returns(int threads, int rows)
    {
        var (partner, loop) = (new Partner(), new CountingLoop(new int[rows]));
        for (int round = 1; round <= 300; round++)
        {
            partner.Run(threads, rows, loop);
            Assert.Equal(rows, loop.Counts.AsSpan().Count(round));

            // Long enough for the partner to leave.
            if (round % 100 == 0)
                Thread.Sleep(2);
        }
    }

    [Fact]
    public void A_place_has_the_same_chances_whatever_other_places_have_drawn()
    {
        var stream = new SeededRandom(7, "lots");
        double first = stream.At(new Vec2(10, -20)).NextDouble();
        double other = stream.At(new Vec2(-20, 10)).NextDouble();

        Assert.Equal(first, stream.At(new Vec2(10.2, -20.3)).NextDouble());
        Assert.NotEqual(first, other);
        Assert.NotEqual(first, new SeededRandom(8, "lots").At(new Vec2(10, -20)).NextDouble());
    }

    private sealed record CountingLoop(int[] Counts) : IHalvedLoop
    {
        public void Run(int half, Range rows)
        {
            foreach (ref int count in Counts.AsSpan(rows))
                count++;
        }
    }
}
