namespace Cityloom.Tests;

/// <summary>A whole city is the same on any number of threads.</summary>
public class ThreadTests
{
    public static TheoryData<string> Methods => [.. Cities.Methods];

    [Theory, MemberData(nameof(Methods))]
    public void A_town_has_the_same_bytes(string method) => AssertSame(new CitySettings { Method = method, Diameter = 1800 });

    /// <summary>It has enough candidates for placement to be shared.</summary>
    [Fact]
    public void A_large_citys_districts_have_the_same_bytes() => AssertSame(new CitySettings { Diameter = 11_000, Until = "tessellation" });

    /// <summary>Each is large enough for every stage to have several jobs.</summary>
    [Theory, InlineData("districts", 15_000), InlineData("planned", 10_000), InlineData("history", 6000), Trait("Category", "Sweep")]
    public void A_large_city_has_the_same_bytes(string method, double diameter) =>
        AssertSame(new CitySettings { Method = method, Diameter = diameter });

    private static void AssertSame(CitySettings settings)
    {
        byte[] Made(int threads)
        {
            var simulation = new Simulation(settings, extensions: Cities.Bundled);
            simulation.City.Threads = threads;
            return simulation.Run().Bytes();
        }

        byte[] alone = Made(1);
        Assert.Equal(alone, Made(2));
        Assert.Equal(alone, Made(5));
    }
}
