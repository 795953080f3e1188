namespace Cityloom.Tests;

public class WeightTests
{
    [Fact]
    public void Industry_leaves_the_river_when_water_has_no_weight_for_it()
    {
        double FromWater(string weights) => Enumerable.Range(1, 3).Average(seed =>
        {
            var city = Cities.Make(Towns.Settings(seed, 1600, "river").With("agents.industrial-weights", weights) with { Steps = 40 });
            return city.Lots().Where(lot => lot.Use == "industrial").Average(lot => city.Terrain.ShoreDistanceAt(lot.Centre));
        });

        Assert.True(FromWater("near-water=0") > 1.5 * FromWater("near-water=10"));
    }

    [Theory]
    [InlineData("elevation-advantage=0,near-water=0,residential-density=0", "all zero")]
    [InlineData("anti-worth=1", "anti-worth")]
    [InlineData("near-water=-1", "outside 0 to 100")]
    public void Weights_that_mean_nothing_are_refused(string weights, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Cities.Make(Towns.Settings().With("agents.residential-weights", weights))).Message);
}
