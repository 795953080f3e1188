namespace Cityloom.Tests;

public class QuarterRoundsTests
{
    /// <summary>Tiles shrink with the blocks, so this town has some thirty jobs in its last pass.</summary>
    private static readonly CitySettings Town = new() { Diameter = 5000, BlockScale = 0.5, Until = "roads" };

    [Theory]
    [InlineData("districts", "western-europe")]
    [InlineData("districts", "north-america")]
    [InlineData("planned", "western-europe")]
    public void Streets_are_the_same_on_any_number_of_threads(string method, string model)
    {
        byte[] Made(int threads)
        {
            var simulation = new Simulation(Town with { Method = method, Model = model });
            simulation.City.Threads = threads;
            simulation.Run();
            Assert.True(simulation.City.World.Count<Road>() > 3000);
            return simulation.City.Bytes(GeoJsonFile.Write);
        }

        byte[] alone = Made(1);
        Assert.Equal(alone, Made(2));
        Assert.Equal(alone, Made(5));
    }
}
