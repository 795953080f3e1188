namespace Cityloom.Tests;

/// <summary>Makes this assembly a plug-in, which throws at the point that a city is named for.</summary>
public sealed class FaultyPlugin : IPlugin
{
    public void Register(Extensions extensions)
    {
        extensions.Arrange("districts", (schedule, city) => schedule["limits"].Add(new Faulty(Fail(city, "arrange"))));
        extensions.AddTerm((city, _, _) => Fail(city, "term").Year);
        extensions.AddGrowth(new GrowthKind("faulty", "", step => new Faulty(Fail(step.City, "create"))));
    }

    private static CityLayout Fail(CityLayout city, string point) => city.Name == point ? throw new TimeoutException("on purpose") : city;

    private sealed class Faulty(CityLayout city) : CitySystem(city), IPublishingSystem
    {
        public override void Update(in int step) => Fail(City, "system");

        public void Grow(GrowthStep step) => Fail(City, "grow");

        public void Publish(CityEditor editor) => Fail(City, "publish");
    }
}
