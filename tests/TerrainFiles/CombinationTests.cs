using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.Tests;

/// <summary>One ground in many systems, units, formats and sidecars. GDAL says where each file lies and what its numbers mean.</summary>
public sealed class CombinationTests
{
    private static readonly (string, double, double)[] Systems =
    [
        ("EPSG:4326", 179.9, -16.8), ("EPSG:4269", -93.2, 45), ("EPSG:4277", -1.5, 53), ("EPSG:4230", -3.7, 40.4), ("EPSG:4805", 15.3, 47),
        ("EPSG:4807", 2.3, 48), ("EPSG:4301", 139.7, 35.7), ("EPSG:4121", 23.7, 38), SavedGround.Utm, ("EPSG:32756", 151.2, -33.9),
        ("EPSG:3857", 24.9, 60.2), ("EPSG:27700", -0.1, 51.5), ("EPSG:2154", 2.3, 48.8), ("EPSG:28992", 4.9, 52.3),
        ("EPSG:2056", 8.5, 47.4),
        ("EPSG:3035", 13.4, 52.5), ("EPSG:6350", -113.6, 43.9), SavedGround.StatePlane, ("EPSG:2223", -112, 33.4), ("EPSG:2053", 28.2, -26),
        ("EPSG:5514", 14.4, 50.1), ("EPSG:2065", 14.4, 50.1), ("EPSG:3413", -51.7, 64.2), ("EPSG:27572", 2.3, 47), ("EPSG:2100", 23.7, 38),
        ("EPSG:23030", -3.7, 40.4), ("EPSG:31467", 9.2, 48.8), ("EPSG:3395", 103.8, 1.3), ("EPSG:2193", 174.8, -41.3),
        ("EPSG:30200", -61.4, 10.6), ("ESRI:54008", 30, -2), ("ESRI:102039", -100, 40),
        ("EPSG:26915+6360", -93.2, 45), ("EPSG:2263+6360", -73.9, 40.7), ("EPSG:2263+5703", -73.9, 40.7), ("EPSG:25833+7837", 15.3, 52),
        ("EPSG:4269+8228", -112, 33.4), ("EPSG:32633+5715", 15.3, 47),
        ("+proj=merc +R=6378137", 15.3, 47), ("+proj=merc +lat_ts=40 +datum=WGS84", 15.3, 47),
        ("+proj=laea +lat_0=45 +lon_0=-100 +R=6370997", -95, 40),
        ("+proj=tmerc +lon_0=15 +datum=WGS84 +units=km", 15.3, 47), ("+proj=tmerc +lon_0=1 +pm=paris +datum=WGS84", 3, 47),
        ("+proj=tmerc +lon_0=24 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=-199.87,74.79,246.62", 23.7, 38),
        ("+proj=longlat +ellps=intl +towgs84=-87,-98,-121", 2, 41), ("+proj=utm +zone=33 +ellps=bessel", 15.3, 47),
        ("+proj=lcc +lat_0=39 +lon_0=-105.5 +lat_1=40.8 +lat_2=39.7 +x_0=914401 +datum=NAD83 +units=us-ft", -105, 40),
        ("+proj=lcc +lat_0=46 +lat_1=46 +lon_0=3 +k_0=0.9998 +datum=WGS84", 4, 47),
        ("+proj=stere +lat_0=50 +lon_0=10 +datum=WGS84", 12, 52),
        ("+proj=omerc +lat_0=46 +lonc=8 +alpha=60 +datum=WGS84", 9, 47), ("+proj=cass +lat_0=52 +lon_0=13 +datum=WGS84", 13.4, 52.5),
    ];

    private static readonly (string, double)[] Units =
        [(null, 1), (null, 1), (null, 1), ("m", 1), ("ft", 0.3048), ("US survey foot", 0.3048), ("cm", 0.01), ("Decimetres", 0.1)];

    private static readonly (string Name, string Options)[] Formats =
    [
        ("a.tif", ""), ("a.tif", "-co GEOTIFF_VERSION=1.0"), ("a.tif", "-co GEOTIFF_VERSION=1.1 -ot Int32"),
        ("a.tif", "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE"), ("a.tif", "-co PROFILE=GeoTIFF"), ("a.tif", "-co PROFILE=BASELINE"),
        ("a.tif", "-co PROFILE=BASELINE -co TFW=YES -ot UInt16"), ("a.tif", "-mo AREA_OR_POINT=Point --config GDAL_TIFF_INTERNAL_MASK YES"),
        ("a.tif", "-of COG"), ("a.tif", "-co COMPRESS=LERC"), ("a.asc", "-b 1"), ("a.asc", "-b 1"), ("a.img", ""),
        ("a.bil", "-of EHdr -b 1"),
        ("a.flt", "-of EHdr -b 1"), ("a.r32", "-of ENVI -b 1"), ("a.png", "-ot UInt16"), ("a.xyz", "-b 1"), ("a.vrt", ""), ("a.nc", "-b 1"),
    ];

    public CombinationTests() => Scratch.Require("gdalwarp");

    private enum Verdict
    {
        Right,
        Noted,
        Refused,
        SilentlyWrong,
    }

    [Fact]
    public void None_of_a_few_combinations_is_silently_wrong() => Try(first: 0, count: 16, leastRight: 0.5);

    [Fact]
    [Trait("Category", "Sweep")]
    public void None_of_three_hundred_combinations_is_silently_wrong() => Try(first: 16, count: 300, leastRight: 0.8);

    private static void Try(int first, int count, double leastRight)
    {
        int offset = 1000 * int.Parse(Environment.GetEnvironmentVariable("CITYLOOM_TEST_SEED") ?? "0", null);
        var results = new ConcurrentBag<(Verdict Verdict, bool WithGdal, string What)>();
        Parallel.For(first, first + count, new ParallelOptions { MaxDegreeOfParallelism = 2 }, seed =>
        {
            using var scratch = new Scratch();
            var (ground, path, what) = Make(scratch, new Random(offset + seed));
            var info = scratch.Info(path);
            foreach (var gdal in new[] { GdalCommands.Find(), null })
            {
                var (verdict, why) = Judge(ground, info, path, gdal);
                results.Add((verdict, gdal is not null, $"{seed}: {what}: {why}"));
            }
        });

        foreach (var group in results.GroupBy(result => (result.WithGdal, result.Verdict)).OrderBy(group => group.Key))
            TestContext.Current.TestOutputHelper.WriteLine($"{group.Key}: {group.Count()}");
        Assert.All(results, result => Assert.True(result.Verdict != Verdict.SilentlyWrong, result.What));

        // A note on every file would pass too.
        Assert.InRange(results.Where(result => result.WithGdal).Share(result => result.Verdict == Verdict.Right), leastRight, 1);
        Assert.InRange(results.Where(result => !result.WithGdal).Share(result => result.Verdict == Verdict.Right), leastRight / 4, 1);
    }

    /// <summary>GDAL cannot save every system in every format, so this tries until it has.</summary>
    private static (SavedGround Ground, string Path, string What) Make(Scratch scratch, Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        while (true)
        {
            var ground = new SavedGround(Any(Systems))
            {
                Unit = Any(Units),
                Scaling = Any((1, 0), (1, 0), (0.5, -40.0)),
                Hole = Any(null, "nodata", "mask", "alpha"),
            };
            var (name, options) = Any(Formats);
            string sidecars = Any("as written", "as written", "no aux.xml", "wkt1", "wkt2", "zipped");
            Array.ForEach(scratch.Files, file => File.Delete(scratch[file]));
            if (ground.Save(scratch, name, options) is not { } path)
                continue;

            if (sidecars == "no aux.xml")
                File.Delete($"{path}.aux.xml");
            if (sidecars == "wkt1" && File.Exists(scratch["a.prj"]))
                scratch.Write("a.prj", scratch.Output("gdalsrsinfo", "--single-line", "-o", "wkt1", ground.System.Name));
            if (sidecars == "wkt2" && File.Exists($"{path}.aux.xml") && name.EndsWith(".tif", StringComparison.Ordinal))
                ReplaceSystem($"{path}.aux.xml", scratch.Output("gdalsrsinfo", "-o", "wkt2", ground.System.Name).Trim());
            if (sidecars == "zipped" && name is "a.tif" or "a.bil")
            {
                string[] files = Array.FindAll(scratch.Files, file => file.StartsWith("a.", StringComparison.Ordinal));
                using var zip = ZipFile.Open(scratch["tile.zip"], ZipArchiveMode.Create);
                Array.ForEach(files, file => zip.CreateEntryFromFile(scratch[file], $"tile/{file}"));
            }
            return (ground, path, $"{ground} {name} {options}, {sidecars}");
        }
    }

    private static void ReplaceSystem(string aux, string text)
    {
        var root = System.Xml.Linq.XElement.Load(aux);
        root.Element("SRS")?.SetValue(text);
        root.Save(aux);
    }

    private static (Verdict, string) Judge(SavedGround ground, JsonNode info, string path, GdalCommands gdal)
    {
        string zip = Path.Join(Path.GetDirectoryName(path), "tile.zip");
        try
        {
            var map = TerrainFile.Open(new CitySettings { Terrain = File.Exists(zip) ? zip : path }, gdal);
            string[] notes = [.. map.Assumptions.Where(note => !note.Contains("handed to GDAL"))];
            return FaultOf(map, ground, info) is not { } fault ? (Verdict.Right, "")
                : (Array.Exists(notes, note => fault.Excuses.Any(note.Contains)) ? Verdict.Noted : Verdict.SilentlyWrong,
                    $"{fault.What}; {string.Join(' ', notes)}");
        }
        catch (InputException refusal)
        {
            return (Verdict.Refused, refusal.Message);
        }
    }

    /// <summary>How a map differs from what GDAL says of its file, and the words of a note that would own up to that.</summary>
    private static (string What, string[] Excuses)? FaultOf(HeightMap map, SavedGround ground, JsonNode info)
    {
        string[] ofPlace = ["no place on Earth", "no coordinate system", "datum", "is not read"];
        var corners = info["wgs84Extent"]?["coordinates"]?.AsArray().FirstOrDefault()?.AsArray();
        if (map.Origin is not { } origin)
            return ("no place", ofPlace);

        // Where GDAL finds no system, it lies where it was put.
        var frame = new LocalFrame(origin);
        Vec2[] metres = [.. corners?.Select(place => frame.ToMetres(new GeoPoint((double)place[0], (double)place[1]))) ?? []];
        if (metres.Length < 4)
        {
            var put = new GeoPoint(ground.System.Longitude, ground.System.Latitude);
            return frame.ToMetres(put).Length < 10 ? null : ("a place that GDAL has not", ofPlace);
        }

        var middle = (metres[0] + metres[1] + metres[2] + metres[3]) / 4;
        if (middle.Length > 6)
            return (Invariant($"{middle.Length:0} m off"), ofPlace);

        // One view of the file serves all probes. The corners run down the first column, and back up the last.
        var grid = GridLayout.Within(map.Bounds, 10);
        float[] heights = map.Sample(grid);
        double At(double column, double row) => grid.Interpolate(
            heights,
            metres[0].Toward(metres[1], row / SavedGround.Pixels)
                .Toward(metres[3].Toward(metres[2], row / SavedGround.Pixels), column / SavedGround.Pixels));
        var band = info["bands"][0];
        double unit = MetresPerUnit(info);
        foreach (var (column, row) in new[] { (8, 8), (52, 10), (12, 50), (30, 30) })
        {
            double expected = (ground.NumberAt(column, row) * ((double?)band["scale"] ?? 1) + ((double?)band["offset"] ?? 0)) * unit;
            double tolerance = 0.004 * Math.Abs(expected) + Math.Abs(unit) / 2;
            if (!(Math.Abs(At(column, row) - expected) <= tolerance))
                return (Invariant($"{At(column, row):0.0} m high and not {expected:0.0}"), ["--height-unit", "is not read"]);
        }

        bool hasHole = ground.Hole is not null
            && ((double?)band["noDataValue"] == SavedGround.Mark || band["mask"] is not null || info.ToJsonString().Contains("\"Alpha\""));
        return hasHole && !double.IsNaN(At(45, 45)) ? ("no hole", ["is not read"]) : null;
    }

    /// <summary>Of the band, or else of the vertical system. If GDAL finds neither, the heights are right as metres or as noted.</summary>
    private static double MetresPerUnit(JsonNode info)
    {
        string text = (string)info["coordinateSystem"]?["wkt"] ?? "", vertical = text.Split("VERTCRS").ElementAtOrDefault(1) ?? "";
        double unit = (string)info["bands"][0]["unit"] switch
        {
            null => vertical.Contains("foot") ? 0.3048 : 1,
            "metre" => 1,
            "foot" => 0.3048,
            var name => Array.Find(Units, known => known.Item1 == name).Item2,
        };
        return vertical.Contains(",down") ? -unit : unit;
    }
}
