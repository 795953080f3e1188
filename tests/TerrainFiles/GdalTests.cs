using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cityloom.Tests;

/// <summary>Files that GDAL writes, and files that it reads.</summary>
public sealed class GdalTests : IDisposable
{
    // The ground is a plane in degrees, so that a city in the wrong place, or turned, finds the wrong heights.
    private const int Pixels = 120;
    private const double Span = 0.06;

    private readonly Scratch scratch = new();

    public GdalTests() => Scratch.Require("gdalwarp");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(-122.67, 45.52, "-t_srs EPSG:4269")]
    [InlineData(-114.05, 46.87, "-t_srs EPSG:32611 -co COMPRESS=DEFLATE -co PREDICTOR=3")]
    [InlineData(151.2, -33.9, "-t_srs EPSG:32756 -co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=32 -co COMPRESS=LZW")]
    [InlineData(9.2, 45.5, "-t_srs EPSG:25832 -ot Float64 -co ENDIANNESS=BIG")]
    [InlineData(178, -17, "-t_srs EPSG:32760 -co BIGTIFF=YES")]
    [InlineData(-77, 39, "-t_srs EPSG:26918 -tr 25 40 -dstalpha")]
    [InlineData(-34.87, -8, "-t_srs EPSG:31985 -dstnodata nan")]
    [InlineData(-34.87, -8, "-t_srs +proj=utm|+zone=25|+south|+ellps=GRS80")]
    [InlineData(24.9, 60.2, "-t_srs +proj=tmerc|+lat_0=58|+lon_0=23|+k=0.9999|+x_0=200000|+y_0=50000|+ellps=GRS80|+units=us-ft")]
    [InlineData(24.9, 60.2, "-t_srs EPSG:3857")]
    [InlineData(-0.1, 51.5, "-t_srs EPSG:27700 -co COMPRESS=ZSTD -co PREDICTOR=3")]
    [InlineData(2.35, 48.85, "-t_srs EPSG:2154 -co BIGTIFF=YES -co ENDIANNESS=BIG")]
    [InlineData(13.4, 52.5, "-t_srs EPSG:3035 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co ENDIANNESS=BIG")]
    [InlineData(-105, 40, "-t_srs +proj=lcc|+lat_0=39|+lon_0=-105.5|+lat_1=40.8|+lat_2=39.7|+x_0=914401|+y_0=304800|+ellps=GRS80")]
    [InlineData(-105, 40, "-t_srs +proj=aea|+lat_0=30|+lon_0=-100|+lat_1=29|+lat_2=45|+ellps=GRS80")]
    public void A_city_on_a_geotiff_is_exported_where_its_ground_lies_on_earth(double longitude, double latitude, string warp)
    {
        WriteGround(longitude, latitude);
        Gdal("gdalwarp", $"-r bilinear -et 0 -wo XSCALE=1 -wo YSCALE=1 {warp} plane.tif ground.tif");

        var site = new GeoPoint(Math.Round(longitude + 0.004, 3), Math.Round(latitude - 0.003, 3));
        var city = Cities.Make(
            new CitySettings { Terrain = scratch["ground.tif"], Center = (site.Longitude, site.Latitude), Diameter = 1500 });
        Assert.Equal(site, city.Origin);
        var (file, isInFeet) = (new Exported(city), warp.Contains("us-ft"));
        Assert.Equal(isInFeet, Open("ground.tif").Assumptions.Any(said => said.Contains("taken as feet")));
        Assert.All(file["district"], district => Assert.Equal(
            Height(district["site"][0].GetDouble() - longitude, district["site"][1].GetDouble() - latitude),
            city.Terrain.HeightAt(file.ToPoint(district["site"])) / (isInFeet ? 1200.0 / 3937 : 1),
            tolerance: warp.Contains("27700") ? 0.1 : 0.02));
    }

    [Theory]
    [InlineData("-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2", 0.5)]
    [InlineData("-ot UInt16 -scale 0 1000 0 50000 -a_scale 0.02 -co COMPRESS=PACKBITS", 0.02)]
    [InlineData("-mo AREA_OR_POINT=Point", 0.001)]
    [InlineData("-ot Int32 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG -co TILED=YES", 0.5)]
    [InlineData("-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=120", 0.001)]
    [InlineData("-b 1 -b 1 -b 1 -co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=3", 0.001)]
    [InlineData("-b 1 -b 1 -co INTERLEAVE=BAND -co COMPRESS=PACKBITS", 0.001)]
    [InlineData("-co NBITS=16", 0.5)]
    [InlineData("-ot UInt16 -co NBITS=12 -co ENDIANNESS=BIG", 0.5)]
    [InlineData("-of COG", 0.001)]
    [InlineData("-co PROFILE=BASELINE -co TFW=YES", 0.001)]
    public void Other_encodings_give_the_same_heights(string translate, double tolerance)
    {
        WriteGround(10, 50);
        Gdal("gdal_translate", $"{translate} plane.tif ground.tif");
        var grid = GridLayout.Within(Bounds.Around(default, 1500), 100);
        Assert.All(
            Open("plane.tif").Sample(grid).Zip(Open("ground.tif").Sample(grid)), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    [Theory]
    [InlineData("ground.asc", "-of AAIGrid", 0.001)]
    [InlineData("ground.png", "-of PNG -ot UInt16 -scale 350 650 0 65535 -a_nodata none -co WORLDFILE=YES", 0.01)]
    [InlineData("ground.jpg", "-of JPEG -ot Byte -scale 350 650 0 255 -a_nodata none -co WORLDFILE=YES -co QUALITY=95", 1.5)]
    public void Other_formats_give_the_same_heights_in_the_same_place(string name, string translate, double tolerance)
    {
        WriteGround(10, 50);
        Gdal("gdal_translate", $"{translate} plane.tif {name}");
        var map = TerrainFile.Open(new CitySettings { Terrain = scratch[name], HeightRange = name == "ground.asc" ? null : (350, 650) });

        var grid = GridLayout.Within(Bounds.Around(default, 1500), 100);
        Assert.Equal(50, map.Origin.Value.Latitude, 1e-7);
        Assert.All(Open("plane.tif").Sample(grid).Zip(map.Sample(grid)), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    [Fact]
    public void An_srtm_tile_and_a_raw_file_that_gdal_writes_are_read_as_it_reads_them()
    {
        WriteGround(10.5, 50.5);
        Gdal("gdalwarp",
            "-te 9.99958333333333 49.99958333333333 11.00041666666667 51.00041666666667 -ts 1201 1201 -ot Int16 plane.tif tile.tif");
        Gdal("gdal_translate", "-of SRTMHGT -a_nodata -1234 tile.tif N50E010.hgt");
        Gdal("gdal_translate", "-of ENVI plain.tif ground.r32");
        var grid = GridLayout.Within(Bounds.Around(default, 1000), 100);
        float[] Unplaced(string name) => TerrainFile.Open(new CitySettings { Terrain = scratch[name], CellSize = 30 }).Sample(grid);

        Assert.All(
            Open("tile.tif").Sample(grid).Zip(Open("N50E010.hgt").Sample(grid)), pair => Assert.Equal(pair.First, pair.Second, 0.01));
        Assert.Equal(Unplaced("plain.tif"), Unplaced("ground.r32"));
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void Every_national_grid_agrees_with_proj_by_its_code_and_by_its_prj_file()
    {
        Assert.All(NationalGrids.Named, named =>
        {
            var (code, grid) = named;
            var place = new GeoPoint(grid.Longitude + 0.4, LatitudeIn(code, grid));
            scratch.Write("place.csv", Invariant($"x,y\n{place.Longitude},{place.Latitude}\n"));
            string answer = Gdal(
                "ogr2ogr",
                "-f CSV /vsistdout/ place.csv -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y "
                + $"-s_srs EPSG:4326 -t_srs EPSG:{code} -lco GEOMETRY=AS_XY");
            double[] numbers = [.. answer.Split('\n')[1].Split(',').Select(digits => double.Parse(digits, CultureInfo.InvariantCulture))];
            var fromText = WellKnownText.Read(Gdal("gdalsrsinfo", $"-o wkt_esri EPSG:{code}")).ProjectionNear(0);

            // Where a datum is shifted, there are several published ways to do it, a few metres apart. PROJ shifts 3979 too.
            foreach (var projection in new[] { NationalGrids.Of(code), fromText })
            {
                Assert.InRange(projection.Project(place).DistanceTo(new Vec2(numbers[0], numbers[1])), 0,
                    grid.Datum == Datum.World && code != 3979 ? 0.02 : 4);
                Assert.Equal(place.Latitude, projection.Unproject(projection.Project(place)).Latitude, 1e-7);
            }
        });
    }

    [Fact]
    public void Without_gdal_the_ground_on_a_foreign_grid_keeps_its_shape_and_that_is_said()
    {
        WriteGround(14.4, 50.1);
        Gdal("gdalwarp", "-t_srs EPSG:5514 -tr 40 40 plane.tif ground.tif");

        var map = TerrainFile.Open(new CitySettings { Terrain = scratch["ground.tif"] }, gdal: null);

        Assert.Equal((null, 40), (map.Origin, Math.Round(map.Resolution, 6)));
        Assert.Contains("EPSG:5514 is not known", map.Assumptions.Single());
    }

    [Fact]
    public void A_mask_on_another_grid_is_laid_by_its_coordinates()
    {
        WriteGround(10, 50);
        scratch.Write(
            "lake.geojson",
            """{ "type": "Polygon", "coordinates": [[[10.002, 50], [10.006, 50], [10.006, 50.003], [10.002, 50.003], [10.002, 50]]] }""");
        Gdal("ogr2ogr", "-t_srs EPSG:32632 lake.gpkg lake.geojson");
        Gdal("gdal_rasterize", "-burn 1 -ot Byte -tr 8 8 -te 571000 5538000 573000 5540000 lake.gpkg mask.tif");
        var settings = new CitySettings { Terrain = scratch["plane.tif"], Center = (10, 50), Diameter = 1500, Until = "terrain" };

        foreach (string water in new[] { "mask.tif", "lake.geojson" })
        {
            var lake = Bounds.Of(Cities.Make(settings with { Water = scratch[water] }).WaterRings().Single());
            Assert.All(
                new[] { lake.West - 143, lake.East - 430, lake.South, lake.North - 334 }, miss => Assert.InRange(miss, -10, 10));
        }
    }

    [Fact]
    public void No_data_is_filled_and_leaves_no_pit()
    {
        WriteGround(10, 50, isVoid: (column, row) => Math.Abs(column - 60) < 3 && Math.Abs(row - 60) < 3);
        Assert.True(float.IsNaN(Open("plane.tif").Sample(new GridLayout(default, 10, 2, 2))[0]));

        var city = Cities.Make(new CitySettings { Terrain = scratch["plane.tif"], Center = (10, 50), Diameter = 1500 });
        Assert.Equal(Height(0, 0), city.Terrain.HeightAt(default), tolerance: 0.3);
        Assert.Empty(city.WaterRings());
    }

    [Theory]
    [InlineData("-co COMPRESS=LERC", "LERC compression cannot be read without GDAL")]
    [InlineData("-co COMPRESS=LZMA", "LZMA compression")]
    [InlineData("-ot CFloat64", "128-bit sample")]
    [InlineData("-t_srs EPSG:4807", "EPSG:4807, cannot be read")]
    public void Without_gdal_what_cannot_be_read_is_refused_by_name(string warp, string expected)
    {
        WriteGround(10, 50);
        Gdal("gdalwarp", $"{warp} plane.tif ground.tif");
        var settings = new CitySettings { Terrain = scratch["ground.tif"] };
        Assert.Contains(expected, Assert.Throws<InputException>(() => TerrainFile.Open(settings, gdal: null)).Message);
    }

    [Fact]
    public void A_centre_off_the_file_is_refused_with_the_files_extent()
    {
        WriteGround(10, 50);
        var swapped = new CitySettings { Terrain = scratch["plane.tif"], Center = (50, 10) };
        Assert.Contains(
            "longitude 9.97 to 10.03 and latitude 49.97 to 50.03", Assert.Throws<InputException>(() => Cities.Make(swapped)).Message);
    }

    [Fact]
    public void Ogr_reads_the_geojson_and_finds_the_same_area()
    {
        var city = Cities.Make(new CitySettings { Diameter = 2000, Origin = new GeoPoint(-70.6, -33.4) });
        File.WriteAllBytes(scratch["city.geojson"], city.Bytes(GeoJsonFile.Write));
        string answer = Gdal(
            "ogrinfo", "city.geojson -dialect sqlite -sql SELECT|SUM(ST_Area(geometry,1))|AS|area|FROM|city|WHERE|layer='district'");
        double area = double.Parse(Regex.Match(answer, @"area \(Real\) = (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(1, area / city.Ground.Value.Area, tolerance: 1e-4);
    }

    /// <summary>One that lies in the grid's country, outside of which PROJ shifts no datum.</summary>
    private static double LatitudeIn(int code, MapGrid grid) => code switch
    {
        27700 => 53,
        2193 => -41,
        3826 => 24,
        _ when grid.Datum == Datum.Austrian => 47.4,
        _ => grid.Parallels is (0, 0) ? 51 : (grid.Parallels.First + grid.Parallels.Second) / 2 + 0.3,
    };

    private static double Height(double east, double north) => 500 + 1500 * east + 2500 * north;

    private HeightMap Open(string name) => TerrainFile.Open(new CitySettings { Terrain = scratch[name] });

    private void WriteGround(double longitude, double latitude, Func<int, int, bool> isVoid = null)
    {
        TerrainFiles.WriteTiff(scratch["plain.tif"], Pixels, (column, row) =>
            isVoid?.Invoke(column, row) == true
                ? -1234
                : (float)Height(((column + 0.5) / Pixels - 0.5) * Span, (0.5 - (row + 0.5) / Pixels) * Span));
        string corners = Invariant($"{longitude - Span / 2} {latitude + Span / 2} {longitude + Span / 2} {latitude - Span / 2}");
        Gdal("gdal_translate", $"-a_srs EPSG:4326 -a_ullr {corners} -a_nodata -1234 plain.tif plane.tif");
    }

    private string Gdal(string program, string words) => scratch.Gdal(program, words);
}
