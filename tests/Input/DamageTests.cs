using System.IO.Compression;
using BitMiracle.LibTiff.Classic;

namespace Cityloom.Tests;

/// <summary>Every kind of input, cut short and corrupted: the result is a city or a clear error.</summary>
public sealed class DamageTests : IDisposable
{
    private const int Rounds = 150;

    private static readonly CitySettings Village = new() { Diameter = 400, Highways = 0 };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("none.tif")]
    [InlineData("lzw.tif")]
    [InlineData("packbits.tif")]
    [InlineData("deflate.tif")]
    [InlineData("placed.tif")]
    [InlineData("grey.png")]
    [InlineData("grey.jpg")]
    [InlineData("grid.asc")]
    [InlineData("words.r16")]
    public void Terrain(string name)
    {
        static float Height(int column, int row) => 20 + column / 3 + row % 5;
        foreach (var compression in new[] { Compression.NONE, Compression.LZW, Compression.PACKBITS, Compression.DEFLATE })
            TerrainFiles.WriteTiff(scratch[$"{compression}.tif".ToLowerInvariant()], 24, Height, compression);
        Benchmarks.TiledTiff.Write(scratch["placed.tif"], side: 24, tile: 16, pixelMetres: 30);
        TerrainFiles.WritePng(scratch["grey.png"], 24, (column, row) => 300 * (int)Height(column, row));
        TerrainFiles.WriteJpeg(scratch["grey.jpg"], scratch["grey.png"]);
        TerrainFiles.WriteRaw(scratch["words.r16"], 24, 24, (column, row) => [7, (byte)Height(column, row)]);
        scratch.Write("grid.asc",
            "ncols 9\nnrows 9\nxllcenter 9\nyllcenter 50\ncellsize 0.001\n" + TerrainFiles.AsciiRows(9, (x, y) => Height(x, y)));
        var settings = Village with
        {
            Terrain = scratch[name],
            CellSize = name is "grid.asc" or "placed.tif" ? null : 30,
            HeightRange = Path.GetExtension(name) is ".png" or ".jpg" or ".r16" ? (10, 40) : null,
        };

        Damage(name, () => Cities.Make(settings with { Until = "limits" }));

        byte[] whole = File.ReadAllBytes(scratch[name]);
        foreach (double share in new[] { 0, 0.1, 0.43, 0.8 })
        {
            File.WriteAllBytes(scratch[name], whole[..(int)(share * whole.Length)]);
            Assert.Contains(name, Assert.Throws<InputException>(() => Cities.Make(settings)).Message);
        }
    }

    [Theory]
    [InlineData("grid.wld", "30\n0\n0\n-30\n400000\n300000\n")]
    [InlineData("grid.prj", """
        PROJCS["Made up",GEOGCS["Old",DATUM["D_OSGB_1936",SPHEROID["Airy",6377563.396,299.3249646]],
        PRIMEM["Greenwich",0],UNIT["Degree",0.017]],
        PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",400000],PARAMETER["Central_Meridian",-2],
        PARAMETER["Standard_Parallel_1",50],PARAMETER["Standard_Parallel_2",54],PARAMETER["Latitude_Of_Origin",49],UNIT["Meter",1]]
        """)]
    [Trait("Category", "Sweep")]
    public void The_files_beside_a_raster(string name, string text)
    {
        TerrainFiles.WriteTiff(scratch["grid.tif"], 24, (column, _) => 20 + column);
        scratch.Write("grid.wld", "30 0 0 -30 400000 300000");
        scratch.Write(name, text);

        Damage(name, () => Cities.Make(Village with { Terrain = scratch["grid.tif"], Until = "limits" }));
    }

    [Theory]
    [InlineData("settings", """
        { "method": "planned", "diameter": "2km", "until": "limits", "terrain": "flat", "origin": [8.5, 47], "agents.fill": 0.3,
          "shares": { "residential": 80, "commercial": 10, "green": 10 }, "pins": "0 residential=90,commercial=5,green=5",
          "sketch": "hill 300 0,0 200,100; river 40 -900,0 900,50", "grow": "agents 2 fill=0.2", "steering": "reserve year=1 90 0,0 50,50" }
        """)]
    [InlineData("model", """
        { "extends": "north-america", "shares": { "docks": 5 }, "weights": { "river": 2.5 },
          "uses": { "docks": { "label": "Docks", "category": "transport", "colour": "#336699", "river": { "riverbank": 200 } } },
          "layout": { "turn": [10, 80], "outline": [[1, 0], [0, 1], [-1, 0.5], [-0.5, -1]], "highways": [10, 200],
            "zones": [{ "label": "a", "centre": [0.2, 0.1], "ring": [0, 0.5], "sector": [10, 90], "shares": { "docks": 1 } }] },
          "fabric": { "docks": { "streets": "plant", "lots": ["shed", "shed", { "shed": 0.75, "workshop": 0.25 }] } } }
        """)]
    [InlineData("history", """
        { "periods": [{ "from": 1800, "era": "mine", "area": 60 }, { "from": 1805, "era": "baroque", "area": 40 }], "last-year": 1809,
          "eras": { "mine": { "extends": "medieval", "patterns": { "own": 1 }, "traffic": 20 } },
          "patterns": { "own": { "angles": [{ "at": 90, "spread": 10 }, { "at": -90 }], "lengths": [{ "at": 80, "spread": 20 }] } } }
        """)]
    [InlineData("water", Features)]
    [InlineData("steering", Features)]
    public void Json(string option, string text)
    {
        scratch.Write("file.json", text);
        TerrainFiles.WriteTiff(scratch["ground.tif"], 24, (_, _) => 20);
        var settings = option switch
        {
            "water" => Village with
            {
                Terrain = scratch["ground.tif"],
                CellSize = 40,
                Center = (0, 0),
                Origin = default(GeoPoint),
                Until = "limits"
            },
            "steering" => Village with { Method = "agents", Terrain = "flat", Steps = 3 },
            _ => Village with { Method = option == "history" ? option : "districts", Terrain = "flat" },
        };

        Damage("file.json", () =>
            Cities.Make(option == "settings" ? CitySettings.Load(scratch["file.json"]) : settings.With(option, scratch["file.json"])));
    }

    [Fact]
    public void The_content_of_a_city_file_behind_a_sound_checksum()
    {
        var city = Cities.Make(Towns.Settings(diameter: 300) with { Steps = 4 });
        File.WriteAllBytes(scratch["content"], [.. CityContent.Encode(city).SelectMany(part => part)]);

        Damage("content", () =>
        {
            byte[] content = File.ReadAllBytes(scratch["content"]);
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
                gzip.Write(content);
            byte[] header =
                [.. "CITYLOOM"u8, 1, 0, 0, 0, .. BitConverter.GetBytes(packed.Length), .. BitConverter.GetBytes(content.LongLength)];
            CityFile.Read(new MemoryStream([.. header, .. packed.ToArray()]), components: Cities.Bundled.Components);
        });
    }

    [Theory]
    [InlineData("batch.json")]
    [InlineData("journal")]
    public void A_batchs_own_files(string name)
    {
        const string Batch = "batch --seeds 1..2 --diameter 200 --terrain flat --until limits --out ~/set";
        scratch.Cityloom(Batch);

        Damage(
            name == "journal"
                ? Path.GetRelativePath(scratch[""], Directory.GetFiles(scratch["set/.cityloom"], "*.jsonl")[0])
                : "set/batch.json",
            () => Assert.DoesNotContain("fault in Cityloom", scratch.Cityloom(Batch).Error));
    }

    private const string Features = """
        { "type": "FeatureCollection", "features": [
          { "type": "Feature", "properties": { "brush": "reserve", "width": 40 },
            "geometry": { "type": "LineString", "coordinates": [[0.001, -0.004], [0.0015, 0.004]] } },
          { "type": "Feature", "properties": { "brush": "reserve" }, "geometry": { "type": "MultiPolygon",
            "coordinates": [[[[-0.001, 0], [-0.003, 0], [-0.003, 0.002], [-0.001, 0.002], [-0.001, 0]]]] } }] }
        """;

    /// <summary>Cuts a file, or changes a few of its bytes, most often near its ends where the headers are; then puts it back.</summary>
    private void Damage(string name, Action use)
    {
        byte[] whole = File.ReadAllBytes(scratch[name]);
        use();
        var random = new Random(int.Parse(Environment.GetEnvironmentVariable("CITYLOOM_TEST_SEED") ?? "1", null));
        for (int round = 0; round < Rounds; round++)
        {
            byte[] damaged = whole[..(round % 6 == 0 ? random.Next(whole.Length) : whole.Length)];
            for (int changes = round % 6 == 0 ? 0 : 1 + round % 3; changes > 0; changes--)
            {
                int place = round % 2 == 0 ? random.Next(whole.Length) : (random.Next(-250, 60) + 250 * whole.Length) % whole.Length;
                damaged[place] = char.IsAsciiDigit((char)whole[place]) ? (byte)"0123456789-e."[random.Next(13)] : (byte)random.Next(256);
            }

            File.WriteAllBytes(scratch[name], damaged);
            Exception error = null;
            var attempt = new Thread(() => error = Record.Exception(use)) { IsBackground = true };
            attempt.Start();
            Assert.True(attempt.Join(TimeSpan.FromMinutes(1)), $"Round {round} does not end.");
            Assert.True(error is null or InputException, $"Round {round}: {error}");
        }
        File.WriteAllBytes(scratch[name], whole);
    }
}
