using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public sealed class LimitTests : IDisposable
{
    private static readonly Dictionary<string, string[]> Extremes = new()
    {
        ["diameter"] = ["200"],
        ["highways"] = ["0", "12", "8"],
        ["seed"] = ["-9223372036854775808", "9223372036854775807"],
        ["terrain-seed"] = ["-9223372036854775808"],
        ["center"] = ["-1400,1400", "1000000,-1000000"],
        ["origin"] = ["180,85", "-180,-85"],
        ["min-distance"] = ["1", "5000"],
        ["candidate-factor"] = ["1", "20"],
        ["core-diameter"] = ["50", "750"],
        ["block-scale"] = ["0.5", "4"],
        ["lot-scale"] = ["0.5", "4"],
        ["steps"] = ["1", "2147483647"],
        ["sketch"] = ["alps 30000 0,0", "river 10 -2000000,0 900000,0"],
        ["population"] = ["0", "1", "100000000"],
        ["shares"] = ["residential=90,commercial=5,green=5", "residential=0.01,industrial=89.99,commercial=5,green=5"],
        ["density-gradient"] = ["-1", "10"],
        ["ring-spacing"] = ["600", "30000"],
        ["arterial-spacing"] = ["300", "10000"],
        ["history.neighbours"] = ["3", "8", "0,1,2"],
        ["history.start"] = ["1", "9999"],
        ["history.freeboard"] = ["0", "100"],
        ["agents.fill"] = ["0.01", "0.9"],
        ["agents.smoothness"] = ["0", "1"],
        ["agents.clustering"] = ["0", "4"],
        ["agents.parks"] = ["0", "30"],
        ["agents.park-per-resident"] = ["0", "500"],
        ["agents.road-density"] = ["12", "50"],
        ["agents.shares"] = ["residential=100,commercial=0,industrial=0", "residential=0,commercial=0,industrial=100"],
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("districts")]
    [InlineData("planned")]
    [InlineData("history")]
    [InlineData("agents")]
    public void Every_extreme_of_every_setting_ends_in_a_city_or_a_clear_error(string method)
    {
        var usual = new CitySettings { Method = method, Diameter = 1000 };
        var cases = Extremes.Where(one => one.Key.Split('.') is [_] || one.Key.StartsWith(method, StringComparison.Ordinal))
            .SelectMany(one => one.Value, (one, value) => usual.With(one.Key, value));

        Assert.True(cases.Count(Ends) >= 18);
    }

    [Fact]
    public void Every_extreme_of_every_setting_of_a_terrain_file_ends()
    {
        TerrainFiles.WritePng(scratch["a.png"], 40, (column, row) => 20_000 + 50 * column * row % 700);
        var usual =
            new CitySettings { Terrain = scratch["a.png"], CellSize = 30, HeightRange = (0, 100), Diameter = 1000, Water = "traced" };
        (string, string)[] extremes =
        [
            ("cell-size", "0.01"), ("cell-size", "5000"), ("height-range", "-100000,100000"), ("height-range", "0,1e-300"),
            ("sea-level", "-12000"), ("sea-level", "12000"), ("encoding", "terrarium"), ("encoding", "sketch"), ("center", "600,-600"),
        ];

        Assert.InRange(extremes.Count(extreme => Ends(usual.With(extreme.Item1, extreme.Item2))), 3, 7);
    }

    [Theory]
    [InlineData("big.json", "limit of 32 MB")]
    [InlineData("deep.json", "depth of 64")]
    [InlineData("big.asc", "limit of 150 million")]
    [InlineData("big.png", "limit of 150 million")]
    [InlineData("big.tif", "limit of 2 million a side")]
    [InlineData("big.city", "limit of 2 GB")]
    [InlineData("newer.city", "format version 2")]
    [InlineData("fine.json", "limit of 1,500,000")]
    public void Past_a_limit_the_input_is_refused_before_memory_is_taken_for_it(string name, string cause)
    {
        void Patch(string file, int place, params byte[] bytes)
        {
            using var stream = File.OpenWrite(scratch[file]);
            stream.Position = place;
            stream.Write(bytes);
        }

        Patch("big.json", 40 << 20, 0);
        scratch.Write("deep.json", string.Concat(Enumerable.Repeat("{\"a\":", 5000)));
        scratch.Write("big.asc", "ncols 20000\nnrows 20000\ncellsize 1\n1 2 3");
        TerrainFiles.WriteColourPng(scratch["big.png"], 2, (_, _) => 0, claimedSize: 20_000);
        Benchmarks.TiledTiff.Write(scratch["big.tif"], side: 8, tile: 8, pixelMetres: 1);
        Patch("big.tif", BitConverter.ToInt32(File.ReadAllBytes(scratch["big.tif"]), 4) + 10, 0, 0, 0, 1);
        Patch("big.city", 0, [.. "CITYLOOM"u8, 1, 0, 0, 0, .. BitConverter.GetBytes(9L << 20), .. BitConverter.GetBytes(3L << 30)]);
        Patch("newer.city", 0, [.. "CITYLOOM"u8, 2, 0, 0, 0]);
        scratch.Write("fine.json", """{ "extends": "western-europe", "districts": { "area": 10000, "candidate-factor": 20 } }""");
        string option = Path.GetExtension(name) switch { ".city" => "--settings", ".json" => "--model", _ => "--terrain" };
        long before = GC.GetAllocatedBytesForCurrentThread();

        var outcome = scratch.Cityloom($"generate --diameter 60km {option} ~/{name} -o ~/a.png");

        Assert.Contains(cause, outcome.Error);
        Assert.Equal(2, outcome.Status);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8e6);
    }

    [Theory]
    [InlineData("districts")]
    [InlineData("planned")]
    public void Every_number_of_a_model_may_take_the_ends_of_its_range(string method)
    {
        var model = JsonNode.Parse(LandUseModel.Load("western-europe").Json);
        string[] parts = method == "planned" ? ["planning"] : ["weights", "districts", "limits", "roads", "streets", "patterns", "lots"];
        var ends = Schemas.Numbers("model").Where(number => parts.Contains(number.Path[0]) && number.Path.Length < 4)
            .SelectMany(number => new[] { number.Least, number.Most }, (number, value) => (number.Path, value));

        // A star stands for every pattern, or every kind of lot.
        static void Set(JsonNode node, string[] path, double value)
        {
            if (path is [var last])
                node[last] = value;
            else
                (path[0] == "*" ? node.AsObject().Select(one => one.Value).ToList() : [node[path[0]]])
                    .ForEach(inner => Set(inner, path[1..], value));
        }

        int made = ends.Count(end =>
        {
            var changed = model.DeepClone();
            Set(changed, end.Path, end.value);
            return Ends(new CitySettings { Method = method, Diameter = 1000, Model = scratch.Write("a.json", changed.ToJsonString()) });
        });
        Assert.True(made >= 0.8 * ends.Count(), $"{made} of {ends.Count()}");
    }

    /// <returns>Whether it ended in a city.</returns>
    private static bool Ends(CitySettings settings)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var error =
            Record.Exception(() => new Simulation(settings, TerrainFile.Open(settings), extensions: Cities.Bundled).Run(patience.Token));
        Assert.True(error is null or InputException, $"{SettingsJson.Write(settings).ToJsonString()}: {error}");
        return error is null;
    }
}
