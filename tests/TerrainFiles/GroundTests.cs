using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cityloom.Tests;

/// <summary>What measured heights are taken to show: lakes, the sea, dry land below it, and the land beneath roofs.</summary>
public sealed class GroundTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("districts")]
    [InlineData("planned")]
    [InlineData("history")]
    [InlineData("agents")]
    public void Level_water_is_a_lake_that_no_method_builds_on(string method)
    {
        var city = Cities.Make(Ground(Reservoir) with { Method = method, Until = null, Water = "traced" }).Reopened();

        var lake = Assert.Single(city.World.All<Lake, Shape>()).Item2;
        Assert.Equal(Math.PI * 500 * 300, lake.Area, 0.06 * lake.Area);
        Assert.NotEmpty(city.World.All<Lot>());
        Assert.DoesNotContain(city.World.All<Lot, Outline>(), lot => lot.Item2.Points.Any(lake.Contains));
        Assert.DoesNotContain(city.World.All<Road, Centreline>(), road => road.Item2.Points.Any(lake.Contains));
        var cells = city.Terrain.Layout.CellsIn(Bounds.Of(lake.Rings.First())).Where(cell => lake.Contains(cell.Centre));
        Assert.Equal([700f], cells.Select(cell => city.Terrain.Heights[cell.Cell]).Distinct());
        Assert.Contains(new Exported(city)["water"], water => water["kind"].GetString() == "lake");
    }

    [Fact]
    public void A_lake_is_level_in_the_model_of_the_city_and_a_drawn_one_is_levelled()
    {
        scratch.Write(
            "pond.json",
            """{ "type": "Polygon", "coordinates": [[[0.001, 0], [0.004, 0], [0.004, 0.002], [0.001, 0.002], [0.001, 0]]] }""");
        foreach (var settings in new[] { Ground(Reservoir), Ground((x, _) => 300 + 0.05 * x) with { Water = scratch["pond.json"] } })
        {
            byte[] glb = Cities.Make(settings).Bytes(GltfFile.Write);
            var json = JsonNode.Parse(glb.AsSpan(20, BitConverter.ToInt32(glb, 12)));
            var water = json["meshes"].AsArray().Single(mesh => (string)mesh["name"] == "water");
            var places = json["accessors"][(int)water["primitives"][0]["attributes"]["POSITION"]];
            Assert.Equal((double)places["min"][1], (double)places["max"][1]);
        }
    }

    [Fact]
    public void A_lake_has_one_value_in_the_terrain_mask_up_to_its_shore()
    {
        var city = Cities.Make(Ground(Reservoir));
        int[] Values(Mask mask)
        {
            var png = new Hjg.Pngcs.PngReader(new MemoryStream(city.Bytes((of, stream) => MaskFile.Write(of, stream, mask))));
            return [.. Enumerable.Range(0, png.ImgInfo.Rows).SelectMany(row => png.ReadRowInt(row).Scanline.ToArray())];
        }

        int[] onLake = [.. Values(Mask.Use).Zip(Values(Mask.Terrain)).Where(pixel => pixel.First == 1).Select(pixel => pixel.Second)];

        // The outline of the water is straight from cell to cell, and cuts a few pixels off the bank.
        Assert.InRange(onLake.Share(value => value == onLake.Min()), 0.999, 1);
    }

    [Fact]
    public void A_river_that_is_flattened_in_reaches_is_one_river()
    {
        var city = Cities.Make(Ground((x, y) => Math.Abs(y - 400) < 120 ? 20 + Math.Clamp(x / 300, -0.3, 0.3) : 28 + 0.001 * x));

        Assert.Equal(WaterKind.River, Assert.Single(city.World.All<WaterBody>()).Kind);
        Assert.Empty(city.World.All<Lake>());
    }

    [Fact]
    public void Terraces_of_rounded_heights_and_the_floor_of_a_made_up_valley_are_land()
    {
        static double Valley(double x, double y) => 50 + 0.5 * Math.Max(0, Math.Abs(y) - 900);
        Assert.Empty(Cities.Make(Ground((x, _) => 300 + 0.05 * Math.Abs(x)) with { Diameter = 2400 }).WaterRings());
        Assert.Empty(Cities.Make(Ground((x, y) => Math.Round(900 + 0.002 * x + 0.004 * Math.Abs(y)))).WaterRings());

        var city = Cities.Make(Ground(Valley) with { CellSize = 30 });

        Assert.Empty(city.WaterRings());
        Assert.NotEmpty(Cities.Make(Overruled(city)).WaterRings());
    }

    [Fact]
    public void Each_guess_about_water_names_the_option_that_overrules_it()
    {
        (Func<double, double, double> Height, bool IsWet)[] grounds =
        [
            (Reservoir, true),
            ((x, y) => -1.5 + 0.3 * Math.Sin(x / 200) * Math.Sin(y / 170), false), // a polder
            ((x, _) => 30 - 0.06 * x, true), // a coast with its sea bed
            ((x, y) => x + 0.2 * y > 900 ? 0 : 400 + 0.01 * x, false), // the zeros of a warp
            ((x, _) => x > 800 ? -9999 : 1 + 0.02 * (800 - x), true), // a sea that is left blank
        ];
        Assert.All(grounds, ground =>
        {
            var city = Cities.Make(Ground(ground.Height));
            Assert.Equal(ground.IsWet, city.WaterRings().Any());
            Assert.Equal(!ground.IsWet, Cities.Make(Overruled(city)).WaterRings().Any());
        });
    }

    [Fact]
    public void A_border_of_zeros_leaves_no_cliff_and_a_steep_coast_is_still_a_coast()
    {
        var warped = Cities.Make(Ground((x, y) => x + 0.2 * y > 900 ? 0 : 400 + 0.01 * x)).Terrain;
        var coast = Cities.Make(Ground((x, y) => Math.Max(0, 0.6 * (900 - x - 0.2 * y)))).Terrain;

        Assert.InRange(warped.Heights.ToArray().Min(), 380, 400);
        Assert.False(warped.CellAt(new Vec2(1100, 0)).Surveyed);
        Assert.Equal(WaterKind.Sea, coast.CellAt(new Vec2(1100, 0)).Water);
    }

    [Fact]
    public void Low_land_has_no_water_where_its_file_ends_but_a_blank_canal_is_water()
    {
        static double Lowland(double x, double y) => 2 + 0.3 * Math.Sin(x / 200) * Math.Sin(y / 170);
        TerrainFiles.WriteTiff(scratch["turned.tif"], 70, (column, row) => (float)Lowland(30 * column, 30 * row));
        scratch.Write("turned.tfw", "28 10 10 -28 0 0");

        var turned = Cities.Make(new CitySettings { Terrain = scratch["turned.tif"], Diameter = 2000, Until = "terrain" });

        Assert.Empty(turned.WaterRings());
        Assert.Contains(turned.Terrain.Cells.ToArray(), cell => !cell.Surveyed);
        Assert.Empty(Cities.Make(Ground((x, y) => x + y > 1200 ? -9999 : Lowland(x, y))).WaterRings());
        Assert.Single(Cities.Make(Ground((x, y) => Math.Abs(x - 300) < 40 ? -9999 : Lowland(x, y))).WaterRings(WaterKind.River));
    }

    [Fact]
    public void A_water_file_adds_to_the_sea_and_its_odd_features_are_noted()
    {
        static string Line(string properties, double latitude) => Invariant(
            $$"""
            { "properties": {{properties}},
              "geometry": { "type": "LineString", "coordinates": [[-1, {{latitude}}], [0.004, {{latitude}}]] } }
            """);
        scratch.Write("water.json", $$"""
            { "features": [{{Line("""{ "width": "130 ft" }""", 0.004)}}, {{Line("""{ "width": "wide" }""", 0.002)}},
              {{Line("""{ "width": "1-2" }""", 0)}}, {{Line("""{ "waterway": "ditch" }""", -0.002)}},
              { "properties": {}, "geometry": { "type": "MultiPolygon", "coordinates": [] } }] }
            """);

        var city = Cities.Make(Ground((x, _) => Math.Max(0, 0.02 * (800 - x))) with { Water = scratch["water.json"] });

        Assert.Equal(WaterKind.Sea, city.Terrain.CellAt(new Vec2(1200, 0)).Water);
        Assert.Equal([true, true, false, false], new[] { 442, 221, 0, -221 }.Select(y => city.Terrain.ShoreDistanceAt(new Vec2(0, y)) < 0));
        Assert.Matches("feature 5: it has no geometry.*'wide' is no width.*are dropped: 2", string.Join(' ', city.Notes));
    }

    [Fact]
    public void A_polygon_over_the_shore_widens_the_sea_and_is_no_lake()
    {
        scratch.Write("dock.json", """{ "type": "Polygon", "coordinates": [[[0.004, 0], [0.009, 0], [0.009, 0.004], [0.004, 0.004]]] }""");

        var city = Cities.Make(Ground((x, _) => Math.Max(0, 0.02 * (800 - x))) with { Water = scratch["dock.json"] });

        Assert.True(city.Terrain.ShoreDistanceAt(new Vec2(600, 220)) < 0);
        Assert.Empty(city.World.All<Lake>());
    }

    [Theory]
    [InlineData("2,5", 2.5)]
    [InlineData("1-2", 1.5)]
    [InlineData("12 ft", 3.6576)]
    [InlineData("10'", 3.048)]
    [InlineData("~3 Metres", 3.0)]
    [InlineData("0.1km", 100.0)]
    [InlineData("1,200", null)]
    [InlineData("3 miles", null)]
    public void Widths_are_read_as_mappers_write_them(string text, double? metres) =>
        Assert.Equal(metres ?? double.NaN, WidthText.Metres(text) ?? double.NaN, 1e-9);

    [Fact]
    public void Water_in_a_projected_geojson_lies_where_its_crs_says()
    {
        scratch.Write("water.json", """
            { "crs": { "type": "name", "properties": { "name": "urn:ogc:def:crs:EPSG::3857" } },
              "type": "Polygon", "coordinates": [[[100, 0], [400, 0], [400, 300], [100, 300], [100, 0]]] }
            """);
        var settings = Ground((_, _) => 40) with { Water = scratch["water.json"] };

        var lake = Bounds.Of(Cities.Make(settings, TerrainFile.Open(settings, gdal: null)).WaterRings().Single());

        Assert.InRange(lake.Centre.DistanceTo(new Vec2(250, 149)), 0, 6);
    }

    [Fact]
    public void A_basin_holds_a_lake_and_no_river_climbs_its_rim()
    {
        var bowl = new Formula((x, y) => 500 + 4e-6 * (x * x + y * y));

        var city = Cities.Make(new CitySettings { Terrain = "bowl.tif", Water = "traced", Center = (0, 0), Until = "terrain" }, bowl);

        Assert.True(Assert.Single(city.World.All<Lake, Shape>()).Item2.Contains(default));
    }

    [Fact]
    public void A_town_stands_on_the_land_beneath_the_roofs_of_a_surface_model()
    {
        static double Hills(double x, double y) => 60 + 25 * Math.Sin(x / 330) * Math.Cos(y / 400);
        var random = new Random(5);

        var city = Cities.Make(Ground((x, y) => Hills(x, y) + (random.Next(2) == 0 ? -7 : 7)) with { Until = null });
        var bare = Cities.Make(Ground(Hills) with { Until = null });

        var grid = city.Terrain.Layout;
        Assert.InRange(grid.Map(cell => Math.Abs(city.Terrain.Heights[cell] - bare.Terrain.Heights[cell])).Average(), 0, 1.5);
        Assert.InRange(city.World.Count<Lot>(), 0.8 * bare.World.Count<Lot>(), double.MaxValue);
        Assert.Contains("roofs and trees", Assert.Single(city.Notes));
        Assert.Equal(Hills(300, 200), bare.Terrain.HeightAt(new Vec2(300, 200)), 0.2);
        Assert.Empty(bare.Notes);
        Assert.Empty(Cities.Make(Ground((_, y) => 900 + 0.14 * y)).Notes);
    }

    [Theory]
    [InlineData("districts", 0.02, 3)]
    [InlineData("districts", 0.5, 3)]
    [InlineData("planned", 0.02, 4)]
    [InlineData("planned", 0.5, 4)]
    [InlineData("history", 0.02, 3)]
    [InlineData("agents", 0.02, 3)]
    public void Roads_leave_where_a_turned_file_ends(string method, double turn, int least)
    {
        TerrainFiles.WriteTiff(scratch["turned.tif"], 100, (column, _) => 200 + 0.1f * column);
        var (x, y) = Vec2.FromAngle(turn) * 30;
        scratch.Write("turned.tfw", Invariant($"{x} {y} {y} {-x} 0 0"));

        var city = Cities.Make(new CitySettings { Terrain = scratch["turned.tif"], Diameter = 2000, Method = method });

        var main = method is "districts" or "planned" ? RoadClass.Highway : RoadClass.Arterial;
        var ends = city.World.All<Road, Centreline>().Where(road => road.Item1.Class <= main)
            .SelectMany(road => new[] { road.Item2.Points[0], road.Item2.Points[^1] });
        Assert.InRange(ends.Count(end => Outlets.IsEdge(city.Terrain, end, 60)), least, 20);
        Assert.DoesNotContain(city.Notes, note => note.Contains("asked for"));
    }

    [Theory]
    [InlineData("districts")]
    [InlineData("planned")]
    [InlineData("history")]
    [InlineData("agents")]
    public void Ground_that_leaves_much_unbuilt_is_noted_with_its_causes(string method)
    {
        // Of a circle of 1 km, 25% lies over 400 m to the east, and 14% over 600 m to the west.
        var city = Cities.Make(Ground((x, _) => x > 400 ? 0 : 4 + 0.7 * Math.Max(0, -600 - x)) with { Method = method, Until = null });

        Assert.Matches("left unbuilt: 2[4-6]% is water, 1[4-8]% is mountain", city.Notes.Single(note => note.Contains("unbuilt")));
    }

    private static double Reservoir(double x, double y) => 700 + Math.Max(0, 12 * (double.Hypot((x - 300) / 500, (y + 500) / 300) - 1));

    /// <summary>The settings with the option that the city's one note on its ground names.</summary>
    private static CitySettings Overruled(CityLayout city)
    {
        var option = city.Notes.Select(note => Regex.Match(note, @"If [a-z ]+, add --(sea-level|water) (-?[0-9.]+|none)\.$"))
            .Single(match => match.Success);
        return city.Settings.With(option.Groups[1].Value, option.Groups[2].Value);
    }

    /// <summary>A grid of 3 km with pixels of 30 m, where the equator meets the prime meridian.</summary>
    private CitySettings Ground(Func<double, double, double> height)
    {
        string name = Path.GetRandomFileName();
        scratch.Write($"{name}.prj", "EPSG:3395");
        string rows = TerrainFiles.AsciiRows(100, (column, row) => height(30 * (column - 49.5), 30 * (49.5 - row)));
        string path = scratch.Write($"{name}.asc", $"ncols 100\nnrows 100\nxllcorner -1500\nyllcorner -1500\ncellsize 30\n{rows}");
        return new CitySettings { Terrain = path, Center = (0, 0), Diameter = 2000, Until = "terrain" };
    }
}
