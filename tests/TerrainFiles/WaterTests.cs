namespace Cityloom.Tests;

public sealed class WaterTests : IDisposable
{
    private const uint Opaque = 0xff000000;

    private readonly Scratch scratch = new();
    private readonly CitySettings polder;

    public WaterTests()
    {
        TerrainFiles.WriteTiff(scratch["polder.tif"], 100, (_, _) => -3);
        polder = new CitySettings { Terrain = scratch["polder.tif"], CellSize = 30, Diameter = 2000, Center = (0, 0) };
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0xffffffff, 0xff000000, "light")]
    [InlineData(0xff010101, 0xff000000, "light")]
    [InlineData(0xff3070e0, 0xffe8e0c0, "blue")]
    [InlineData(0xff000000, 0x00000000, "not transparent")]
    public void A_mask_is_stretched_over_the_file_and_land_below_the_sea_stays_dry(uint water, uint land, string rule)
    {
        TerrainFiles.WriteColourPng(scratch["mask.png"], 300, (_, row) => row is >= 110 and < 120 ? water : land, palette: true);
        var settings = polder with { Water = scratch["mask.png"] };

        var city = Cities.Make(settings);

        var river = Bounds.Of(city.WaterRings(WaterKind.River).Single());
        Assert.Equal(300, river.South, 12.0);
        Assert.Equal(400, river.North, 12.0);
        Assert.Contains(TerrainFile.Open(settings).Assumptions, said => said.Contains(rule));
        Assert.Contains(city.World.All<Road>(), road => road.IsBridge);
        Assert.Empty(Soundness.Faults(city));
    }

    [Fact]
    public void Geojson_gives_lakes_with_their_islands_and_rivers_of_their_width()
    {
        // At the equator a thousandth of a degree is 111 m.
        scratch.Write("water.geojson", """
            { "type": "FeatureCollection", "features": [
              { "type": "Feature", "properties": { "name": "Lake" }, "geometry": { "type": "Polygon", "coordinates": [
                [[0.002, 0.002], [0.007, 0.002], [0.007, 0.007], [0.002, 0.007], [0.002, 0.002]],
                [[0.004, 0.004], [0.004, 0.005], [0.005, 0.005], [0.005, 0.004], [0.004, 0.004]]] } },
              { "type": "Feature", "properties": { "WIDTH": "80 m" },
                "geometry": { "type": "LineString", "coordinates": [[-1, -0.003], [1, -0.003]] } },
              { "type": "Feature", "properties": null, "geometry": null },
              { "type": "Feature", "properties": {}, "geometry": { "type": "Point", "coordinates": [0, 0] } }] }
            """);
        var settings = polder with { Water = scratch["water.geojson"], Center = (200, 100), Until = "terrain" };

        var terrain = Cities.Make(settings with { Origin = default(GeoPoint) }).Terrain;

        Assert.Equal(
            [true, false, false], new Vec2[] { new(330, 330), new(500, 500), default }.Select(place => terrain.ShoreDistanceAt(place) < 0));
        Assert.Equal(-40, terrain.ShoreDistanceAt(new Vec2(0, -332)), 8.0);
        Assert.Contains("--origin", Assert.Throws<InputException>(() => Cities.Make(settings)).Message);
        Assert.Contains("none of", Assert.Throws<InputException>(() => Cities.Make(settings with { Origin = new(50, 50) })).Message);
    }

    [Fact]
    public void A_traced_river_follows_its_valley_high_above_the_sea()
    {
        static double Valley(double x) => 400 + 300 * Math.Sin(x / 600);
        var ground = new Formula((x, y) => 900 + 0.002 * x + 0.03 * Math.Abs(y - Valley(x)));
        var settings = new CitySettings { Terrain = "valley.tif", Diameter = 2500, Center = (0, 0) };

        var city = Cities.Make(settings with { Water = "traced" }, ground);

        Assert.All(
            Enumerable.Range(-12, 25), i => Assert.InRange(city.Terrain.ShoreDistanceAt(new Vec2(100 * i, Valley(100 * i))), -60, 25));
        Assert.InRange(city.Terrain.Cells.ToArray().Share(cell => cell.Water == WaterKind.River), 0.005, 0.05);
        Assert.InRange(city.Terrain.Heights.ToArray().Min(), 890, 900);
        Assert.Empty(Soundness.Faults(city));
        Assert.Empty(Cities.Make(settings with { Until = "terrain" }, ground).WaterRings());
    }

    [Theory]
    [InlineData("sketch.png")]
    [InlineData("sketch.jpg")]
    public void A_picture_in_the_ten_colours_gives_each_its_ground(string name)
    {
        var types = Enum.GetValues<TerrainType>();
        TerrainFiles.WriteColourPng(scratch["sketch.png"], 400, (column, _) => Opaque | (uint)TerrainSketch.ColourOf(types[column / 40]));
        TerrainFiles.WriteJpeg(scratch["sketch.jpg"], scratch["sketch.png"]);

        var terrain = Cities.Make(new CitySettings { Terrain = scratch[name], Diameter = 8000, Center = (0, 0), Until = "terrain" })
            .Terrain;

        Vec2 Middle(TerrainType type) => new(((int)type - 4.5) * terrain.Layout.Bounds.Width / 10, 0);
        Assert.Equal(types, types.Select(type => terrain.CellAt(Middle(type)).Type));
        Assert.InRange(terrain.HeightAt(Middle(TerrainType.Grass)), 1, 4);
        Assert.True(terrain.HeightAt(Middle(TerrainType.Alps)) > 3 * terrain.HeightAt(Middle(TerrainType.Hill)));
        string manual = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Manual", "terrain.md"));
        Assert.All(types, type => Assert.Contains($"| `{Names.Of(type)}` | `#{TerrainSketch.ColourOf(type):x6}` |", manual));
    }
}
