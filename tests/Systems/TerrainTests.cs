namespace Cityloom.Tests;

public class TerrainTests
{
    private static readonly CitySettings TerrainOnly = new() { Until = "terrain", Center = (0, 0) };

    [Theory]
    [InlineData("flat", "", TerrainType.Grass)]
    [InlineData("hills", "", TerrainType.Hill)]
    [InlineData("coast", "Sea", TerrainType.Dune)]
    [InlineData("bay", "Sea", TerrainType.Dune)]
    [InlineData("river", "River", TerrainType.Grass)]
    [InlineData("delta", "Sea River", TerrainType.Dune)]
    [InlineData("island", "Sea", TerrainType.Hill)]
    [InlineData("mountains", "River", TerrainType.Alps)]
    public void Each_built_in_terrain_has_its_water_and_its_ground_and_land_at_the_centre(string name, string water, TerrainType typical)
    {
        for (int seed = 1; seed <= 6; seed++)
        {
            var city = Cities.Make(TerrainOnly with { Terrain = name, Seed = seed });
            Assert.Equal(water, string.Join(' ', city.World.All<WaterBody, Shape>().Select(body => body.Item1.Kind).Distinct()));
            Assert.InRange(city.Terrain.Cells.ToArray().Share(cell => cell.Type == typical), 0.01, 1);
            Assert.NotEqual(WaterKind.Sea, city.Terrain.CellAt(default).Water);
            Assert.Equal(city.Terrain.Layout.Count, city.World.Count<TerrainCell>());
        }
    }

    [Fact]
    public void All_ten_terrain_types_occur() => Assert.Equal(
        Enum.GetValues<TerrainType>(),
        Enumerable.Range(0, 8)
            .SelectMany(
                seed => Cities.Make(TerrainOnly with { Terrain = seed < 7 ? "mountains" : "coast", Seed = seed }).Terrain.Cells.ToArray())
            .Select(cell => cell.Type).Distinct().Order());

    [Theory]
    [InlineData("river")]
    [InlineData("delta")]
    [InlineData("mountains")]
    public void Rivers_run_downhill_from_every_point_to_the_sea_or_off_the_map_and_below_their_banks(string name)
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            var terrain = Cities.Make(TerrainOnly with { Terrain = name, Seed = seed }).Terrain;
            var (grid, heights, cells) = (terrain.Layout, terrain.Heights.ToArray(), terrain.Cells.ToArray());
            IEnumerable<int> Around(int cell) =>
                Enumerable.Range(0, 9).Select(i => grid.CellAt(grid.CentreOf(cell) + new Vec2(i % 3 - 1, i / 3 - 1) * grid.CellSize));
            int[] river = [.. Enumerable.Range(0, grid.Count).Where(cell => cells[cell].Water == WaterKind.River)];

            // Going upstream from the outlets, never downward, must reach all of the river; a pit or a hump would cut some off.
            var drained = river.Where(
                cell => Around(cell).Distinct().Count() < 9 || Around(cell).Any(other => cells[other].Water == WaterKind.Sea)).ToHashSet();
            for (var open = new Stack<int>(drained); open.TryPop(out int cell);)
                Around(cell).Where(
                    other =>
                        cells[other].Water == WaterKind.River && heights[other] >= heights[cell] - 0.01
                            && drained.Add(other)).ToList().ForEach(open.Push);
            Assert.Equal(river.Length, drained.Count);
            Assert.InRange(river.Max(cell => heights[cell]) - river.Min(cell => heights[cell]), 2, 20);
            Assert.All(river, cell => Assert.All(Around(cell), other => Assert.True(heights[other] > heights[cell] - 0.05)));
        }
    }

    [Fact]
    public void The_terrain_seed_keeps_the_ground_under_other_cities_and_moving_the_site_keeps_the_river()
    {
        var settings = TerrainOnly with { TerrainSeed = 5, Diameter = 3000 };
        var terrain = Cities.Make(settings).Terrain;
        Assert.Equal(terrain.Heights, Cities.Make(settings with { Seed = 99 }).Terrain.Heights);
        Assert.NotEqual(terrain.Heights.ToArray(), Cities.Make(settings with { TerrainSeed = 6 }).Terrain.Heights.ToArray());

        var moved = Cities.Make(settings with { Center = (700, -300) }).Terrain;
        var probes = Enumerable.Range(0, 1600)
            .Select(i => new Vec2(i % 40 - 20, i / 40 - 20) * 40).Where(point => terrain.ShoreDistanceAt(point) < 100).ToList();
        Assert.NotEmpty(probes);
        Assert.All(
            probes,
            point => Assert.Equal(terrain.ShoreDistanceAt(point), moved.ShoreDistanceAt(point - new Vec2(700, -300)), tolerance: 1));
    }

    [Theory]
    [InlineData(0.02, TerrainType.Grass)]
    [InlineData(0.10, TerrainType.Hill)]
    [InlineData(0.18, TerrainType.LowMountain)]
    [InlineData(0.25, TerrainType.MediumMountain)]
    [InlineData(0.40, TerrainType.HighMountain)]
    [InlineData(0.80, TerrainType.Alps)]
    public void Real_ground_is_classed_by_slope_at_any_altitude(double slope, TerrainType expected)
    {
        foreach (double altitude in new[] { 950.0, 4000 })
            Assert.Equal(
                expected,
                Cities.Make(TerrainOnly with { Diameter = 1000 }, new Formula((x, _) => altitude + slope * x))
                    .Terrain.CellAt(default).Type);
    }

    [Theory]
    [InlineData(120, WaterKind.River, TerrainType.Grass)]
    [InlineData(500, WaterKind.River, TerrainType.Grass)]
    [InlineData(750, WaterKind.Sea, TerrainType.Dune)]
    public void Narrow_water_is_a_river_and_wide_water_is_sea_with_a_seaside(double width, WaterKind kind, TerrainType shore)
    {
        var city = Cities.Make(TerrainOnly with { SeaLevel = 4 }, new Formula((x, _) => Math.Abs(x) < width / 2 ? 3 : 6));
        Assert.Equal(kind, Assert.Single(city.World.All<WaterBody, Shape>()).Item1.Kind);
        Assert.Equal(shore, city.Terrain.CellAt(new Vec2(width / 2 + 150, 0)).Type);
        Assert.Equal(1000 - width / 2, city.Terrain.ShoreDistanceAt(new Vec2(1000, 0)), tolerance: 15);
    }

    [Fact]
    public void A_void_is_filled_inland_is_water_by_the_sea_and_is_unknown_where_the_file_ends()
    {
        var city = Cities.Make(
            new CitySettings { Center = (0, 0) },
            new Formula((x, y) => new Vec2(x, y).Length < 400 || x > 2000 || (x < -2500 && Math.Abs(y) < 900) ? double.NaN : 22 - x / 100));
        Assert.Equal(22, city.Terrain.HeightAt(default), tolerance: 4);
        Assert.Equal(WaterKind.Sea, city.Terrain.CellAt(new Vec2(3000, 0)).Water);
        Assert.False(city.Terrain.CellAt(new Vec2(-2800, 0)).Surveyed);
        Assert.True(city.Ground.Value.Contains(default) && !city.Ground.Value.Contains(new Vec2(-2600, 0)));
        Assert.Empty(Soundness.Faults(city));
    }

    [Fact]
    public void With_no_centre_given_the_city_passes_over_a_ledge_for_the_nearest_plain()
    {
        // A mountain fills the middle, with a level top 300 m across; the plain begins 4 km west, and 6 km east.
        var ground = new Formula(
            (x, y) =>
                100 + Math.Max(0, Math.Min(2000, 0.6 * (5000 - new Vec2(x - 1000, y).Length)))
                    + (new Vec2(x - 1000, y).Length is > 300 and < 1700 ? 200 * Math.Sin(x / 90) : 0));
        var site = SiteFinder.Find(ground, new CitySettings { Diameter = 3000 }, LandUseModel.Load("western-europe").Limits);
        Assert.InRange(site.X, -4700, -4000);
        Assert.InRange(site.Y, -500, 500);
    }

    [Theory]
    [InlineData(-5, 0, "all water")]
    [InlineData(9000, 0.7, "all mountain")]
    [InlineData(double.NaN, 0, "without heights")]
    public void A_site_with_no_ground_to_build_on_is_refused(double height, double slope, string cause)
    {
        foreach (var center in new (double, double)?[] { null, (0, 0) })
        {
            var settings = new CitySettings { Center = center, Diameter = 2000 };
            Assert.Contains(
                cause, Assert.Throws<InputException>(() => Cities.Make(settings, new Formula((x, _) => height + slope * x))).Message);
        }
    }
}
