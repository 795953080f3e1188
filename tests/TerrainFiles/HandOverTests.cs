using System.IO.Compression;
using System.Net;
using System.Net.Sockets;

namespace Cityloom.Tests;

/// <summary>What is handed to GDAL's commands, and how.</summary>
public sealed class HandOverTests : IDisposable
{
    private static readonly GeoPoint Middle = new(15.3, 47);

    private readonly Scratch scratch = new();

    public HandOverTests() => Scratch.Require("gdalwarp");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_name_reaches_gdal_as_it_is_and_the_city_remembers_the_hand_over()
    {
        new SavedGround(SavedGround.StatePlane) { Unit = ("ft", 0.3048) }.Save(scratch, "-a;touch${IFS}b'$(c).img");

        var outcome = scratch.CityloomProcess("generate --terrain ./-a;touch${IFS}b'$(c).img --diameter 500 --center -73.9,40.7 -o a.city");

        var city = CityFile.Load(scratch["a.city"]);
        Assert.Equal(200, city.Terrain.HeightAt(default), 0.1);
        Assert.Contains("a .img file is handed to GDAL", outcome.Error);
        Assert.Contains(city.Notes, note => note.Contains("handed to GDAL"));
        Assert.DoesNotContain("b", scratch.Files);
        Assert.Contains("without GDAL", scratch.CityloomProcess("generate --terrain source.vrt", "CITYLOOM_GDAL=none").Error);
    }

    [Fact]
    public void Only_the_window_under_the_city_is_read()
    {
        // The mosaic is 3,000 km wide, and a tile far from the city is missing.
        new SavedGround(SavedGround.Utm).Save(scratch, "near.tif");
        var corner = scratch.Project("EPSG:32633", Middle)[0] + new Vec2(-1, 1) * 1_500_000;
        static string Tile(string name, int place) => $"""
            <SimpleSource><SourceFilename relativeToVRT="1">{name}</SourceFilename>
            <SourceProperties RasterXSize="60" RasterYSize="60" DataType="Float32" BlockXSize="60" BlockYSize="1"/>
            <SrcRect xOff="0" yOff="0" xSize="60" ySize="60"/><DstRect xOff="{place}" yOff="{place}" xSize="60" ySize="60"/></SimpleSource>
            """;
        scratch.Write("all.vrt", FormattableString.Invariant($"""
            <VRTDataset rasterXSize="100000" rasterYSize="100000"><SRS>EPSG:32633</SRS>
            <GeoTransform>{corner.X}, 30, 0, {corner.Y}, 0, -30</GeoTransform><VRTRasterBand dataType="Float32">
            <NoDataValue>-1</NoDataValue>{Tile("near.tif", 49_970)}{Tile("missing.tif", 50_400)}</VRTRasterBand></VRTDataset>
            """));
        var settings = new CitySettings { Terrain = scratch["all.vrt"], Diameter = 500, Center = (15.3, 47), Until = "terrain" };

        Assert.Equal(200, Cities.Make(settings).Terrain.HeightAt(default), 0.1);
        Assert.Contains("missing.tif", Assert.Throws<InputException>(() => Cities.Make(settings with { Diameter = 30_000 })).Message);
    }

    [Theory]
    [InlineData("/vsicurl/{0}")]
    [InlineData("/vsicurl_streaming/{0}")]
    [InlineData("{0}")]
    public void Nothing_is_fetched_however_deep_its_address_lies(string form)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        void WriteVrt(string name, string source) => scratch.Write(name, $"""
            <VRTDataset rasterXSize="60" rasterYSize="60"><GeoTransform>0, 30, 0, 0, 0, -30</GeoTransform><VRTRasterBand dataType="Float32">
            <SimpleSource><SourceFilename>{source}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>
            """);
        WriteVrt("inner.vrt", form.Replace("{0}", $"http://{server.LocalEndpoint}/a.tif"));
        WriteVrt("outer.vrt", scratch["inner.vrt"]);
        string Refusal(string name) =>
            Assert.Throws<InputException>(() => Cities.Make(new CitySettings { Terrain = scratch[name] })).Message;

        Assert.Contains("only local files are read", Refusal("inner.vrt"));
        Assert.Contains("GDAL", Refusal("outer.vrt"));
        Assert.False(server.Pending());
    }

    [Fact]
    public void Zipped_tiles_are_joined_and_two_rasters_of_one_place_are_refused()
    {
        var ground = new SavedGround(SavedGround.Utm) { Scaling = (0.5, -40) };
        ground.Save(scratch, "west.tif", "-srcwin 0 0 30 60");
        ground.Save(scratch, "east.tif", "-srcwin 30 0 30 60");
        CitySettings Zipped(string name, params string[] files)
        {
            using var zip = ZipFile.Open(scratch[name], ZipArchiveMode.Create);
            foreach (var (number, file) in files.Index())
                zip.CreateEntryFromFile(scratch[file], $"{number}.tif");
            return new CitySettings { Terrain = scratch[name] };
        }

        float[] heights = TerrainFile.Open(Zipped("a.zip", "west.tif", "east.tif")).Sample(new GridLayout(new Vec2(-600, 0), 30, 41, 2));

        Assert.Equal(200 - 48, heights[0], 0.2);
        Assert.Equal(200 + 48, heights[40], 0.2);
        var twice = Zipped("b.zip", "west.tif", "west.tif");
        Assert.Contains("no tiles of one ground", Assert.Throws<InputException>(() => TerrainFile.Open(twice)).Message);
    }

    [Fact]
    public void A_gzipped_file_and_one_placed_by_control_points_lie_where_gdal_says()
    {
        new SavedGround(SavedGround.Utm).Save(scratch, "a.tif");
        using (var gzip = new GZipStream(File.Create(scratch["a.tif.gz"]), CompressionLevel.Fastest))
            gzip.Write(File.ReadAllBytes(scratch["a.tif"]));
        const string Points = "-gcp 0 0 15.29 47.01 -gcp 60 0 15.31 47.01 -gcp 0 60 15.29 46.99";
        scratch.Gdal("gdal_translate", $"-a_srs EPSG:4326 {Points} numbers.tif b.tif");

        foreach (string name in new[] { "a.tif.gz", "b.tif" })
            Assert.Equal(200, TerrainFile.Open(new CitySettings { Terrain = scratch[name] }).HeightAt(Middle), 0.1);
    }

    [Theory]
    [InlineData("water.gpkg")]
    [InlineData("shapes/water.shp")]
    [InlineData("shapes.zip")]
    public void Water_comes_from_the_layers_of_a_gis_file_that_are_named_for_it(string name)
    {
        scratch.Write("water.json", """{ "type": "Polygon", "coordinates": [[[15.3, 47], [15.304, 47], [15.304, 47.003], [15.3, 47]]] }""");
        scratch.Write("parks.json", """{ "type": "Polygon", "coordinates": [[[15.3, 47], [15.296, 47], [15.296, 46.997], [15.3, 47]]] }""");
        string target = name == "water.gpkg" ? name : "-f ESRI|Shapefile shapes";
        scratch.Gdal("ogr2ogr", $"-t_srs EPSG:31259 {target} parks.json");
        scratch.Gdal("ogr2ogr", $"-update -t_srs EPSG:31259 {target} water.json");
        if (name == "shapes.zip")
            ZipFile.CreateFromDirectory(scratch["shapes"], scratch[name], CompressionLevel.Fastest, includeBaseDirectory: true);

        var city = Cities.Make(new CitySettings
        {
            Terrain = new SavedGround(SavedGround.Utm).Save(scratch, "a.tif"),
            Water = scratch[name],
            Center = (15.3, 47),
            Diameter = 800,
            Until = "terrain",
        });

        var lake = Bounds.Of(city.WaterRings().Single());
        Assert.All(new[] { lake.East - 304, lake.South }, miss => Assert.InRange(miss, -10, 10));
        Assert.Contains(city.Notes, note => note.Contains("handed to GDAL"));
    }

    [Fact]
    public void The_units_that_we_know_by_codes_are_those_of_proj()
    {
        string[] prefixes = ["/usr", "/usr/local", "/opt/homebrew"];
        string database = prefixes.Select(prefix => $"{prefix}/share/proj/proj.db").FirstOrDefault(File.Exists);
        Scratch.Require(database is not null, "PROJ's database");
        using var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={database};Mode=ReadOnly;Pooling=False");
        connection.Open();
        List<(int Code, double Metres, bool IsDown)> Axes(string table)
        {
            using var command = connection.CreateCommand();
            command.CommandText = $"""
                SELECT c.code, u.conv_factor, a.orientation FROM {table} c
                JOIN axis a ON a.coordinate_system_auth_name = 'EPSG' AND a.coordinate_system_code = c.coordinate_system_code
                JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = a.uom_code
                WHERE c.auth_name = 'EPSG' AND a.coordinate_system_order = 1 AND c.code < 9900
                """;
            using var rows = command.ExecuteReader();
            var records = rows.Cast<System.Data.IDataRecord>();
            return [.. records.Select(row => ((int)row.GetInt64(0), row.GetDouble(1), row.GetString(2) == "down"))];
        }

        Assert.InRange(Axes("projected_crs").Share(axis => GridUnits.MetresPerUnit(axis.Code) is not null), 0.99, 1);
        Assert.All(Axes("projected_crs"), axis => Assert.Equal(axis.Metres, GridUnits.MetresPerUnit(axis.Code) ?? axis.Metres, 1e-5));
        Assert.All(Axes("vertical_crs"), axis =>
        {
            Assert.Equal(axis.Metres, VerticalSystem.OfCode(axis.Code).MetresPerUnit.Value, 1e-5);
            Assert.Equal(axis.IsDown, VerticalSystem.OfCode(axis.Code).IsDepth);
        });
    }
}
