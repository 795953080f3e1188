namespace Cityloom.Tests;

public sealed class ThreadsOptionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("generate -o ~/a.png")]
    [InlineData("grow ~/a.city --with agents --steps 1")]
    [InlineData("export ~/a.city -o ~/a.png")]
    [InlineData("view")]
    [InlineData("batch --seeds 1 --out ~/set")]
    public void A_bad_number_is_refused_before_any_work(string command)
    {
        foreach (string value in new[] { "0", "257", "all", "1.5" })
        {
            var outcome = scratch.Cityloom($"{command} --threads {value}");
            Assert.Equal(2, outcome.Status);
            Assert.StartsWith("cityloom: --threads: ", outcome.Error);
        }
        Assert.Contains("outside 1 to 256", scratch.Cityloom($"{command} --threads 300").Error);
        Assert.Empty(scratch.Files);
    }

    [Fact]
    public void The_number_leaves_no_trace_in_any_file()
    {
        foreach (int threads in new[] { 1, 3 })
        {
            string[] commands =
            [
                $"generate --diameter 700 -o ~/{threads}.city -o ~/{threads}.geojson",
                $"grow ~/{threads}.city --with agents --steps 1 -o ~/{threads}.grown.city",
                $"export ~/{threads}.grown.city -o ~/{threads}.glb",
            ];
            Assert.All(commands, command => Assert.Equal(0, scratch.Cityloom($"{command} --threads {threads}").Status));
        }
        Assert.All(
            ["city", "geojson", "grown.city", "glb"],
            format => Assert.Equal(File.ReadAllBytes(scratch[$"1.{format}"]), File.ReadAllBytes(scratch[$"3.{format}"])));
    }

    [Fact]
    public void A_batch_may_be_carried_on_with_other_threads()
    {
        const string Batch = "batch --diameter 500 --format city";
        scratch.Cityloom($"{Batch} --seeds 1..2 --out ~/whole");
        scratch.Cityloom($"{Batch} --seeds 1 --threads 3 --out ~/cut");
        Assert.Contains("1 there already", scratch.Cityloom($"{Batch} --seeds 1..2 --threads 2 --out ~/cut").Out);
        scratch.AssertSameBatch("whole", "cut");
    }

    [Fact]
    public void A_batch_gives_each_city_one_thread_unless_it_is_told_otherwise()
    {
        CitySettings[] settings = [new() { Diameter = 300, Steps = 1 }];
        Assert.Equal(1, new CityBatch().Run(settings).Single().City.Threads);
        Assert.Equal(3, new CityBatch { Threads = 3 }.Run(settings).Single().City.Threads);
        Assert.Equal(Environment.ProcessorCount, new CityBatch().Jobs);
        Assert.Equal(Math.Max(1, Environment.ProcessorCount / 2), new CityBatch { Threads = 2 }.Jobs);
        Assert.Throws<ArgumentOutOfRangeException>(() => new CityBatch { Threads = 0 });
    }
}
