// Makes a city, says who lives in it, and draws it.
using Cityloom.City;
using Cityloom.Render;
using Cityloom.Systems;

var city = new Simulation(new CitySettings { Terrain = "delta", Diameter = 4000 }).Run();
Console.WriteLine($"{city.Name} has {new CityStatistics(city).Population} people.");

using var file = File.Create("delta.png");
MapFile.WritePng(city, file);
