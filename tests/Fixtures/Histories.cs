namespace Cityloom.Tests;

/// <summary>Cities that grow through history, and histories made for a test.</summary>
internal static class Histories
{
    public static CitySettings Settings(long seed = 1, double diameter = 2000, string terrain = "flat") =>
        new() { Method = "history", Seed = seed, Diameter = diameter, Terrain = terrain };

    /// <summary>A history of one era from 1800 to 1899, which is a built-in one with some keys changed.</summary>
    public static string OfOneEra(string era, string changes = "", string more = "", int area = 100) => $$"""
        {
            "periods": [{ "from": 1800, "era": "only", "area": {{area}} }], "last-year": 1899,
            "eras": { "only": { "extends": "{{era}}", {{changes}} } }, {{more}}
        }
        """;

    public static Simulation Start(CitySettings settings, string json, HeightMap ground = null) =>
        new(
            settings.With("history", "test.json"),
            new CityInputs { Terrain = ground, LoadHistory = path => JsonInput.Parse(json, path) },
            model: null,
            Lanes.Widest,
            Cities.Bundled);

    public static List<(MajorRoad Major, Road Road, Vec2[] Points)> MajorRoads(this CityLayout city, MajorRoadKind? kind = null) =>
    [
        .. from entity in city.World.Having<MajorRoad>()
           let major = city.World.Get<MajorRoad>(entity)
           where major.Kind == (kind ?? major.Kind)
           select (major, city.World.Get<Road>(entity), city.World.Get<Centreline>(entity).Points),
    ];

    /// <summary>Flat ground with streets drawn by hand. Every point of a line is a vertex; the two ends are real crossings.</summary>
    public static (StreetMap Map, Func<double, double, Vertex> At) Drawn(params Vec2[][] lines)
    {
        var city = Cities.Make(Settings() with { Until = "terrain" });
        var map = new StreetMap(city.World, new StreetGround(city.Terrain, city.Model));
        var numbers = new Dictionary<Vec2, Vertex>();
        Vertex At(Vec2 point) => numbers.TryGetValue(point, out var vertex) ? vertex : numbers[point] = map.AddPoint(point);
        foreach (var line in lines)
        {
            foreach (var (from, to) in line.Zip(line.Skip(1)))
                map.Connect(At(from), At(to), new Street { Rank = RoadClass.Local });
            map.CrossingAt(At(line[0])).IsReal = map.CrossingAt(At(line[^1])).IsReal = true;
        }

        return (map, (x, y) => numbers[new Vec2(x, y)]);
    }
}
