// Makes one city with and without a flood-risk term, and counts the people at risk. FloodRisk.dll also works as a --plugin.
using Cityloom.City;
using Cityloom.Ecs;
using Cityloom.Systems;
using FloodRisk;

Console.WriteLine($"Without the term, {AtRisk(new Extensions())} people live on the flood plain.");
Console.WriteLine($"With it, {AtRisk(new Extensions(new FloodRiskPlugin()))} do.");

static int AtRisk(Extensions extensions)
{
    var city = new Simulation(new CitySettings { Terrain = "river" }, extensions: extensions).Run();
    int people = 0;
    city.World.Query(new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot, ref Outline outline) =>
        people += FloodRiskPlugin.Risk(city, outline.Centre) > 0.5 ? lot.Population : 0);
    return people;
}
