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
    public void A_city_on_a_geotiff_is_exported_where_its_ground_lies_on_earth(double longitude, double latitude, string warp)
    {
        WriteGround(longitude, latitude);
        Gdal("gdalwarp", $"-r bilinear -et 0 -wo XSCALE=1 -wo YSCALE=1 {warp} plane.tif ground.tif");

        var site = new GeoPoint(Math.Round(longitude + 0.004, 3), Math.Round(latitude - 0.003, 3));
        var city = Cities.Make(
            new CitySettings { Terrain = scratch["ground.tif"], Center = (site.Longitude, site.Latitude), Diameter = 1500 });
        Assert.Equal(site, city.Origin);
        var file = new Exported(city);
        Assert.All(file["district"], district => Assert.Equal(
            Height(district["site"][0].GetDouble() - longitude, district["site"][1].GetDouble() - latitude),
            city.Terrain.HeightAt(file.ToPoint(district["site"])),
            tolerance: 0.02));
    }

    [Theory]
    [InlineData("-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2", 0.5)]
    [InlineData("-ot UInt16 -scale 0 1000 0 50000 -a_scale 0.02 -co COMPRESS=PACKBITS", 0.02)]
    [InlineData("-mo AREA_OR_POINT=Point", 0.001)]
    public void Other_encodings_give_the_same_heights(string translate, double tolerance)
    {
        WriteGround(10, 50);
        Gdal("gdal_translate", $"{translate} plane.tif ground.tif");
        var grid = GridLayout.Within(Bounds.Around(default, 1500), 100);
        Assert.All(
            Open("plane.tif").Sample(grid).Zip(Open("ground.tif").Sample(grid)), pair => Assert.Equal(pair.First, pair.Second, tolerance));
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
    [InlineData("-co COMPRESS=ZSTD", "ZSTD compression cannot be read. Convert the file: gdal_translate")]
    [InlineData("-co COMPRESS=DEFLATE -co PREDICTOR=3 -co ENDIANNESS=BIG", "big-endian floating-point predictor")]
    [InlineData("-co BIGTIFF=YES -co ENDIANNESS=BIG", "big-endian BigTIFF")]
    [InlineData("-t_srs EPSG:3035", "EPSG:3035 cannot be read. Convert the file: gdalwarp")]
    public void What_cannot_be_read_is_refused_by_name(string warp, string expected)
    {
        WriteGround(10, 50);
        Gdal("gdalwarp", $"{warp} plane.tif ground.tif");
        Assert.Contains(expected, Assert.Throws<InputException>(() => Open("ground.tif")).Message);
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

    /// <summary>A bar stands for a space within one argument.</summary>
    private string Gdal(string program, string words) =>
        scratch.Output(program, [.. words.Split(' ').Select(word => word.Replace('|', ' '))]);
}
