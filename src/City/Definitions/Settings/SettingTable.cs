using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Every <see cref="Setting"/>, in the order of the help. In a row, s is the settings and v the typed value.</summary>
/// <remarks>It is apart from <see cref="Setting"/> so that making a row, here or in <see cref="PlanOptions"/>, starts no table.</remarks>
internal static class SettingTable
{
    public static IReadOnlyList<Setting> Rows { get; } =
    [
        new("method", "NAME", "How the city is made: districts (default), history, planned, agents, or a plug-in's method.",
            (s, v) => s with { Method = v.Word }, s => s.Method) { Words = ["districts", "history", "planned", "agents"] },
        new("model", "NAME|FILE", "Land-use model: western-europe (default), another that 'cityloom models' lists, or a JSON file.",
            (s, v) => s with { Model = v.WordOrPath }, s => s.Model),
        new("core", "NAME", "Historic core: mercantile, feudal, absolutistic or cbd. Default: the model's.",
            (s, v) => s with { Core = v.Word }, s => s.Core),
        new("diameter", "LENGTH", "Size of the city, from 200m to 60km, such as 6000 or 6km (default).",
            (s, v) => s with { Diameter = v.Metres() }, s => s.Diameter),
        new("highways", "N", "Radial highways, 0 to 12; 0 means no ring either. Default: 3.",
            (s, v) => s with { Highways = v.Whole<int>() }, s => s.Highways),
        new("seed", "N", "A whole number; the same settings and seed give the same city. Default: 1.",
            (s, v) => s with { Seed = v.Whole<long>() }, s => s.Seed),
        new("name", "TEXT", "The city's name. Default: made from the seed.",
            (s, v) => s with { Name = v.Text }, s => s.Name),
        new("terrain", "NAME|FILE",
            "flat, hills, coast, bay, river (default), delta, island, mountains, or a file: GeoTIFF, .asc, .hgt, PNG, JPEG, RAW, "
            + "or any that GDAL reads.",
            (s, v) => s with { Terrain = v.WordOrPath }, s => s.Terrain),
        new("terrain-seed", "N", "Keeps the same built-in ground under many cities of one diameter. Default: the seed.",
            (s, v) => s with { TerrainSeed = v.Whole<long>() }, s => s.TerrainSeed),
        new("center", "LON,LAT",
            "The site; on terrain with no place on Earth, X,Y in metres from its middle. Default: the buildable site nearest the middle.",
            (s, v) => s with { Center = v.Pair() }, s => Pair(s.Center)),
        new("origin", "LON,LAT", "Where to export a city whose terrain has no place on Earth. Default: 0,0.",
            (s, v) => s with { Origin = new GeoPoint(v.Pair().First, v.Pair().Second) },
            s => s.Origin is var (lon, lat) ? Pair((lon, lat)) : null),
        new("sea-level", "HEIGHT", "In a terrain file, ground at or below this height is water. Default: 0.",
            (s, v) => s with { SeaLevel = v.Metres() }, s => s.SeaLevel),
        new("cell-size", "LENGTH", "The side of a pixel, for a terrain file that does not state it.",
            (s, v) => s with { CellSize = v.Metres() }, s => s.CellSize),
        new("height-range", "LOW,HIGH", "The heights in metres of black and of white in a terrain image.",
            (s, v) => s with { HeightRange = v.Pair() }, s => Pair(s.HeightRange)),
        new("height-unit", "UNIT", "The unit of a terrain file's heights: m, ft, us-ft, dm, cm or mm. Default: what the file says.",
            (s, v) => s with { HeightUnit = v.Word }, s => s.HeightUnit) { Words = LengthUnits.Usual },
        new("encoding", "NAME",
            "For a picture grey, terrain-rgb, terrarium or sketch; for a RAW file raw8, raw16le, raw16be, raw32le or raw32be. "
            + "Default: told from the file.",
            (s, v) => s with { Encoding = v.Word }, s => s.Encoding),
        new("raw-width", "N", "The samples in a row of a RAW file that is not square.",
            (s, v) => s with { RawWidth = v.Whole<int>() }, s => s.RawWidth),
        new("water", "FILE|traced|none",
            "More water for a terrain file: a mask, a file of shapes, or traced for rivers found in the heights. "
            + "With none, level ground is not taken for lakes.",
            (s, v) => s with { Water = v.WordOrPath }, s => s.Water) { Words = [CitySettings.TracedRivers, CitySettings.NoLakes] },
        new("sketch", "STROKES",
            "Ground painted over the terrain, as the viewer's brushes do: \"hill 800 0,900; river 90 -3000,0 3000,400\".",
            (s, v) => s with { Sketch = TerrainSketch.Parse(v.Text, v.Where) }, s => s.Sketch?.ToString()),
        new("min-distance", "LENGTH",
            "Least distance between district sites; more gives fewer, more even districts. Default: the model's, 120m.",
            (s, v) => s with { MinDistance = v.Metres() }, s => s.MinDistance),
        new("candidate-factor", "N",
            "Candidate locations for each district, 1 to 20; more gives larger clusters of one use. Default: the model's, 2.",
            (s, v) => s with { CandidateFactor = v.Number() }, s => s.CandidateFactor),
        new("core-diameter", "LENGTH", "Size of the core. Default: a third of the diameter up to 4km, and 2km for cities of 3 to 6km.",
            (s, v) => s with { CoreDiameter = v.Metres() }, s => s.CoreDiameter),
        new("streets", "NAME", "How streets are laid: realistic (default), or voronoi for a street on every district edge.",
            (s, v) => s with { Streets = v.Word }, s => s.Streets),
        new("block-scale", "N", "Scales the sides of blocks, 0.5 to 4; less gives more streets. Default: 1.",
            (s, v) => s with { BlockScale = v.Number() }, s => s.BlockScale),
        new("lot-scale", "N", "Scales the frontage of lots, 0.5 to 4; less gives more, smaller buildings. Default: 1.",
            (s, v) => s with { LotScale = v.Number() }, s => s.LotScale),
        ShortFor(
            "history.eras", "history", "NAME|FILE", "For --method history: european, american, or a JSON file. Default: by the model."),
        ShortFor("history.neighbours", "neighbours", "N|BEARINGS",
            "For --method history: 3 to 8 neighbouring cities, or their bearings from north, such as 0,110,230. Default: from the seed."),
        .. PlanOptions.All,
        new("grow", "RUNS",
            "Growth to follow the method: names joined by +, the years and any settings, such as \"suburbs 10 depth=150; agents+tram 40\".",
            (s, v) => s with { Grow = GrowthRun.ParseAll(v) }, s => Joined(s.Grow)),
        new("steering", "FILE|MARKS",
            "Honey, reserved land, erasing and grids, for growth to heed: a GeoJSON file, or strokes such as \"reserve 200 0,0 900,250\".",
            (s, v) => s with { Steering = SteeringText.Read(v) }, s => Joined(s.Steering)),
        new("plugin", "FILE.dll", "An assembly that adds systems, land uses or growth. May be repeated.",
            (s, v) => s with { Plugins = [.. v.Text.Split('\n')] }, s => PluginNames.Text(s.Plugins)) { Property = "Plugins" },
        new("until", "STAGE",
            "Stop after a stage. For districts: terrain, limits, highways, assignment, candidates, placement, voronoi, tessellation, "
            + "roads, lots or buildings.",
            (s, v) => s with { Until = v.Word }, s => s.Until),
        new("steps", "N", "Stop after so many steps; a step is one stage, one district during placement, or one year of growth.",
            (s, v) => s with { Steps = v.Whole<int>() }, s => s.Steps),
    ];

    /// <summary>A second name for a growth system's setting, which is written under its first.</summary>
    private static Setting ShortFor(string key, string name, string placeholder, string help) =>
        new(name, placeholder, help, (s, v) => s with { Options = s.Options.With(key, v.WordOrPath) }, _ => null)
        {
            Property = Setting.PropertyFor(key),
        };

    private static string? Joined<T>(ValueList<T> items) => items.Count == 0 ? null : string.Join("; ", items);

    private static JsonArray? Pair((double, double)? pair) => pair is var (first, second) ? new JsonArray(first, second) : null;
}
