namespace Cityloom.Tests;

public class SketchTests
{
    private static readonly CitySettings Flat = new() { Terrain = "flat", Diameter = 3000, Until = "terrain" };

    public static TheoryData<TerrainType> Types => [.. Enum.GetValues<TerrainType>()];

    [Theory]
    [MemberData(nameof(Types))]
    public void A_brush_paints_its_type_on_land_and_on_sea_and_leaves_the_rest_alone(TerrainType type)
    {
        foreach (string under in new[] { "", "ocean 1400 600,0;" })
        {
            var terrain = Cities.Make(Flat with { Sketch = TerrainSketch.Parse($"{under} {Names.Of(type)} 600 400,0 800,0") }).Terrain;
            Assert.Equal(type, terrain.CellAt(new Vec2(600, 100)).Type);
            Assert.Equal(type == TerrainType.Ocean, terrain.ShoreDistanceAt(new Vec2(600, 100)) < 0);
            Assert.Equal(Cities.Make(Flat).Terrain.HeightAt(new Vec2(-1000, 0)), terrain.HeightAt(new Vec2(-1000, 0)), tolerance: 0.01);
        }
    }

    [Fact]
    public void Steeper_types_stand_higher_and_grass_levels_a_mountain()
    {
        double Peak(string sketch, string terrain = "flat") =>
            Cities.Make(Flat with { Terrain = terrain, Sketch = TerrainSketch.Parse(sketch) }).Terrain.Heights.ToArray().Max();
        double[] peaks =
        [
            .. new[] { "grass", "hill", "low-mountain", "medium-mountain", "high-mountain", "alps" }.Select(
                type => Peak($"{type} 1500 0,0")),
        ];
        Assert.Equal(peaks.Distinct().Order(), peaks);
        Assert.InRange(Peak("", "mountains") - Peak("grass 9000 0,0", "mountains"), 100, 2000);
    }

    [Theory]
    [InlineData("river 80 -1500,300 1500,300")]
    [InlineData("river 80 1500,300 -1500,300")]
    public void A_river_runs_downhill_through_a_ridge_whichever_way_it_is_drawn(string stroke)
    {
        var ground = new Formula((x, _) => 100 - x / 100 + 60 * Formula.Bump(x, 0, 300));
        var terrain = Cities.Make(Flat with { Center = (0, 0), Sketch = TerrainSketch.Parse(stroke) }, ground).Terrain;
        Vec2[] course = [.. Enumerable.Range(-14, 29).Select(i => new Vec2(100 * i, 300))];
        Assert.All(course, point => Assert.Equal(WaterKind.River, terrain.CellAt(point).Water));
        Assert.All(
            course.Zip(course[1..]), pair => Assert.InRange(terrain.HeightAt(pair.First) - terrain.HeightAt(pair.Second), -0.01, 10));
    }

    [Fact]
    public void A_sketch_stays_on_its_ground_when_the_site_moves()
    {
        var terrain = Cities.Make(Flat with { Center = (500, 0), Sketch = TerrainSketch.Parse("desert 400 900,0") }).Terrain;
        Assert.Equal(
            (TerrainType.Desert, TerrainType.Grass), (terrain.CellAt(new Vec2(400, 0)).Type, terrain.CellAt(new Vec2(900, 0)).Type));
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void Cities_on_random_sketches_are_sound() => Assert.Empty(Enumerable.Range(1, 120).AsParallel().SelectMany(seed =>
    {
        var random = new SeededRandom(seed, "scribbles");
        var strokes = Enumerable.Range(0, 8).Select(_ => new SketchStroke(
            random.Below(13) is < 10 and var type ? (TerrainType)type : null,
            random.Between(10, 400),
            [.. Enumerable.Range(0, 1 + random.Below(3)).Select(_ => new Vec2(random.Between(-1600, 1600), random.Between(-1600, 1600)))]));
        return Soundness.Faults(Cities.Make(new CitySettings
        {
            Seed = seed,
            Diameter = 2000,
            Terrain = CitySettings.BuiltInTerrains[seed % 8],
            Sketch = new(strokes),
        }));
    }));

    [Theory]
    [InlineData("hil 300 0,0", "Did you mean 'hill'?")]
    [InlineData("hill 3 0,0", "10 m to 30 km")]
    [InlineData("hill 300 -2e6,0 2e6,0", "3,000 km of strokes")]
    [InlineData("hill 300 0", "two numbers")]
    public void A_malformed_stroke_is_named(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => TerrainSketch.Parse(text)).Message);
}
