using System.Text;

namespace Cityloom.Tests;

public class SettingsTests
{
    [Theory]
    [InlineData("6000", 6000)]
    [InlineData("1.1km", 1100)]
    [InlineData(" 6 KM ", 6000)]
    [InlineData("750m", 750)]
    public void Lengths_take_a_unit(string text, double metres) => Assert.Equal(metres, new TypedValue(text, "--diameter").Metres());

    [Theory]
    [InlineData(1500, 500)]
    [InlineData(3000, 2000)]
    [InlineData(6000, 2000)]
    [InlineData(9000, 3000)]
    [InlineData(30_000, 4000)]
    public void The_core_follows_the_diameter(double diameter, double core) =>
        Assert.Equal(core, new Simulation(new CitySettings { Diameter = diameter }).City.CoreDiameter);

    [Fact]
    public void Every_setting_survives_json()
    {
        var settings = new CitySettings
        {
            Model = "My Models/Port.json",
            Core = "feudal",
            Diameter = 1234.5,
            Highways = 7,
            Seed = long.MinValue,
            Name = "São \"José\", 東京",
            Terrain = "Höhen.TIF",
            TerrainSeed = long.MaxValue,
            Center = (-114.05, 46.87),
            Origin = new GeoPoint(1e-7, -3),
            SeaLevel = -2.5,
            Streets = "voronoi",
            BlockScale = 1.5,
            LotScale = 0.75,
            CellSize = 11.9,
            Encoding = "raw16be",
            RawWidth = 513,
            HeightUnit = "us-ft",
            Water = "Lakes.GeoJSON",
            Plan = new() { Population = 5 },
            HeightRange = (-6.5, 135.4),
            Sketch = TerrainSketch.Parse("Low-Mountain 1.2km 0,0 -5.5,3;river 40 1,2;"),
            MinDistance = 90,
            CandidateFactor = 2.5,
            CoreDiameter = 400,
            Grow = [new("agents", 3)],
            Steering = [new("erase", 40, [new(1, 2)])],
            Options = GrowthOptions.None.With("agents.fill", "0.2"),
            Plugins = ["Suburbs.dll"],
            Until = "placement",
            Steps = 12,
        };
        var json = SettingsJson.Write(settings);
        Assert.Equal(typeof(CitySettings).GetProperties().Count(property => property.CanWrite), json.Count);
        Assert.Equal(settings, SettingsJson.Read(JsonInput.Parse(json.ToJsonString(), "test")));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_settings_file_reads_the_same_however_it_was_saved(string encoding)
    {
        using var scratch = new Scratch();
        File.WriteAllText(
            scratch["s.json"],
            "{\r\n // Size\r\n \"Diameter\": \"2km\", \"TERRAIN\": \"Bay\", \"name\": \"Åby\",\r\n}",
            Encoding.GetEncoding(encoding));
        Assert.Equal(new CitySettings { Diameter = 2000, Terrain = "bay", Name = "Åby" }, CitySettings.Load(scratch["s.json"]));
    }

    [Fact]
    public void Random_streams_are_repeatable_and_apart()
    {
        // The first output of the published SplitMix64 from a state of zero.
        Assert.Equal(0xE220A8397B1DCDAF, new SeededRandom(0, "").NextBits());
        Assert.Equal(
            4,
            new[] { (1, "a"), (1, "b"), (2, "a"), (1, "ab") }.Select(key => new SeededRandom(key.Item1, key.Item2).NextBits())
                .Distinct().Count());
    }
}
