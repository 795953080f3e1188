// The program of docs/tutorial.md. It writes its files into the folder that it runs in.
using Cityloom.City;
using Cityloom.Ecs;
using Cityloom.Engine;
using Cityloom.Systems;
using Tram;

var engine = new CityEngine(new TramPlugin());
engine.Generate(new CitySettings { Method = "agents", Diameter = 3000, Steps = 50 }, "town.city", "town.png");
var city = engine.Open("town.city");
var world = city.World;

int people = 0;
world.Query(new QueryDescription().WithAll<Lot>(), (ref Lot lot) => people += lot.Population);
Console.WriteLine($"{city.Name} has {people} people in the year {city.Year}.");

var editor = new CityEditor(city);
var home = editor.LotsNear(new Vec2(300, -200), reach: 500).First(lot => world.Get<Lot>(lot).Population > 0);
var place = world.Get<Outline>(home).Centre;
Console.WriteLine($"Lot {world.Get<Lot>(home).Id.Value} lies at {city.ToEarth(place)}.");

var route = new RoadRouter(city).Route(place, new Vec2(0, 0))!;
Console.WriteLine($"It is {route.Metres:0} m from the centre, along {route.Roads.Count} roads.");

editor.SetFloors(editor.BuildingsOn(home)[0], 6);
editor.Commit();
Console.WriteLine($"With six floors it has {world.Get<Lot>(home).Population} residents.");
Console.WriteLine($"The city has {SoundnessCheck.Faults(city).Count} faults.");

var run = new GrowthRun("agents+tram", 20) { Options = GrowthOptions.None.With("tram.lines", "3") };
engine.Grow(city, run, "tram.png", "tram.geojson");
foreach (var figure in city.Figures.Where(figure => figure.Year == city.Year))
    Console.WriteLine($"{figure.Name}: {figure.Value:0.#}");
