using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Cityloom.Tests;

/// <summary>Without GDAL, each line of advice is followed to the letter, in a shell, and must lead to the ground that was saved.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Odd = "it's $(a) `b` -c";

    private readonly Scratch scratch = new();

    public AdviceTests() => Scratch.Require("gdalwarp");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("EPSG:32633", 15.3, 47, null, ".img", "")]
    [InlineData("EPSG:32633", 15.3, 47, "cm", ".tif", "-co COMPRESS=LERC")]
    [InlineData("EPSG:2263", -73.9, 40.7, "feet by the grid", ".tif", "")]
    [InlineData("EPSG:2263", -73.9, 40.7, "feet by the grid", ".tif", "-co GEOTIFF_VERSION=1.1")]
    [InlineData("EPSG:2263+6360", -73.9, 40.7, "feet by the grid", ".tif", "-ot Int16")]
    [InlineData("EPSG:2263", -73.9, 40.7, "m", ".tif", "-co COMPRESS=LZMA")]
    [InlineData("EPSG:2263", -73.9, 40.7, "feet by the grid", ".bil", "-of EHdr")]
    [InlineData("EPSG:6350", -113.6, 43.9, "cm", ".tif", "-ot UInt16")]
    [InlineData("EPSG:4805", 15.3, 47, null, ".tif", "")]
    [InlineData("EPSG:23030", -3.7, 40.4, null, ".asc", "")]
    [InlineData("EPSG:5514", 14.4, 50.1, null, ".png", "-ot UInt16")]
    public void A_converted_file_has_the_same_ground(
        string system, double longitude, double latitude, string? unit, string extension, string options)
    {
        var ground = new SavedGround((system, longitude, latitude))
        {
            Unit = unit switch { "cm" => (unit, 0.01), "feet by the grid" => (null, 0.3048), _ => (unit, 1) },
            Scaling = (0.5, -40),
            Hole = "nodata",
        };
        var settings = new CitySettings { Terrain = ground.Save(scratch, Odd + extension, options) };
        var expected = TerrainFile.Open(settings);

        var map = Followed(settings, (now, path) => now with { Terrain = path });

        var frame = new LocalFrame(expected.Origin.Value);
        Assert.Equal(200, map.HeightAt(new GeoPoint(longitude, latitude)), 0.6);
        Assert.All(
            new Vec2[] { new(500, 300), new(-600, 100), new(0, -500) }.Select(frame.ToEarth),
            place => Assert.Equal(expected.HeightAt(place), map.HeightAt(place), 1.5));
        Assert.InRange(map.Sample(GridLayout.Within(map.Bounds, 20)).Where(float.IsFinite).Min(), 90, 110);
        Assert.Equal(Known(expected), Known(map), 0.04 * Known(expected));
    }

    [Fact]
    public void A_picture_of_packed_heights_is_warped_by_the_prj_beside_it()
    {
        new SavedGround(("EPSG:6350", -113.6, 43.9)).Save(scratch, "a.png", "-ot Byte -co WORLDFILE=YES");
        File.Delete(scratch["a.png.aux.xml"]);
        TerrainFiles.WriteColourPng(
            scratch["a.png"],
            SavedGround.Pixels,
            (column, row) => 0xff000000 + (uint)(10 * (10_000 + SavedGround.Height(column + 0.5, row + 0.5))));
        scratch.Write("a.prj", scratch.Gdal("gdalsrsinfo", "-o wkt_esri ESRI:54008"));
        var expected = TerrainFile.Open(new CitySettings { Terrain = scratch["a.png"] });

        var map = Followed(new CitySettings { Terrain = scratch["a.png"] }, (now, path) => now with { Terrain = path });

        Assert.Equal(200, map.HeightAt(expected.Origin.Value), 2.0);
    }

    [Theory]
    [InlineData("shp", "EPSG:32633")]
    [InlineData("geojson", "EPSG:5514")]
    public void Converted_shapes_give_the_same_water(string extension, string system)
    {
        scratch.Write("lake.json", """{ "type": "Polygon", "coordinates": [[[15.3, 50], [15.304, 50], [15.304, 50.003], [15.3, 50]]] }""");
        scratch.Output("ogr2ogr", "-t_srs", system, $"{Odd}.{extension}", "lake.json");
        string terrain = new SavedGround(("EPSG:32633", 15.3, 50)).Save(scratch, "a.tif");
        var settings = new CitySettings { Terrain = terrain, Water = scratch["lake.json"] };
        var grid = GridLayout.Within(Bounds.Around(new Vec2(5, 8), 500), 17);

        var map = Followed(settings with { Water = scratch[$"{Odd}.{extension}"] }, (now, path) => now with { Water = path });

        Assert.Equal(TerrainFile.Open(settings).SampleWater(grid).Areas.Sum(), map.SampleWater(grid).Areas.Sum(), 6.0);
        Assert.Equal(287 * 334 / 2, map.SampleWater(grid).Areas.Sum() * 17 * 17, 2000.0);
    }

    [Fact]
    public void An_archive_that_is_unpacked_has_the_same_ground()
    {
        using (var zip = ZipFile.Open(scratch["a.zip"], ZipArchiveMode.Create))
            zip.CreateEntryFromFile(new SavedGround(SavedGround.Utm).Save(scratch, "a.tif"), "tile.tif");

        Assert.Contains("Unpack it first", AdviceFor(new CitySettings { Terrain = scratch["a.zip"] }, out _));
        ZipFile.ExtractToDirectory(scratch["a.zip"], scratch["unpacked"]);

        Assert.Null(AdviceFor(new CitySettings { Terrain = scratch["unpacked/tile.tif"] }, out var map));
        Assert.Equal(200, map.HeightAt(map.Origin.Value), 0.01);
    }

    [Theory]
    [InlineData("-outsize 2000002 4 -co TILED=YES -co BLOCKYSIZE=16")]
    [InlineData("-outsize 6000 6000 -co BLOCKYSIZE=6000")]
    [Trait("Category", "Sweep")]
    public void A_file_past_a_limit_is_brought_within_it(string shape)
    {
        scratch.Gdal("gdal_create", $"{shape} -ot Float64 -burn 200 -co COMPRESS=DEFLATE -co ZLEVEL=1 a.tif");

        var map = Followed(new CitySettings { Terrain = scratch["a.tif"], CellSize = 30 }, (now, path) => now with { Terrain = path });

        Assert.Equal(200, map.Sample(new GridLayout(default, 10, 2, 2))[0]);
    }

    /// <summary>In square metres.</summary>
    private static double Known(HeightMap map) => 100.0 * map.Sample(GridLayout.Within(map.Bounds, 10)).Count(float.IsFinite);

    /// <summary>The error or the note that tells what to do; null if there is none.</summary>
    private static string AdviceFor(CitySettings settings, out HeightMap map)
    {
        map = null;
        try
        {
            map = TerrainFile.Open(settings, gdal: null);
            return map.Assumptions.SingleOrDefault(note => note.Contains("GDAL"));
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>A format may have to be converted, and then a system.</summary>
    private HeightMap Followed(CitySettings settings, Func<CitySettings, string, CitySettings> use)
    {
        Assert.NotNull(AdviceFor(settings, out _));
        HeightMap map;
        for (int round = 0; AdviceFor(settings, out map) is { } advice; round++)
        {
            Assert.True(round < 2, advice);
            string[] before = scratch.Files;
            scratch.Output("sh", "-c", Regex.Match(advice, ": ((gdal_translate|gdalwarp|ogr2ogr) .*)$").Groups[1].Value);
            settings = use(settings, scratch[scratch.Files.Except(before).MinBy(name => name.Length)]);
            if (Regex.Match(advice, @"with --height-unit (\S+):") is { Success: true } unit)
                settings = settings with { HeightUnit = unit.Groups[1].Value };
        }
        return map;
    }
}
