namespace Cityloom.City;

/// <summary>The choices that a city is made from. Each has the name of its command-line option; lengths are in metres.</summary>
public sealed record CitySettings
{
    internal const string DefaultMethod = "districts";
    internal const string TracedRivers = "traced";
    internal const string NoLakes = "none";

    /// <summary>The terrains that need no file.</summary>
    public static IReadOnlyList<string> BuiltInTerrains { get; } =
        ["flat", "hills", "coast", "bay", "river", "delta", "island", "mountains"];

    /// <summary>How the city is made: districts, planned, or the name of a growth system that can found one, such as agents.</summary>
    public string Method { get; init; } = DefaultMethod;

    /// <summary>The land-use model: one of <see cref="LandUseModel.BuiltInNames"/>, or a JSON file.</summary>
    public string Model { get; init; } = "western-europe";

    /// <summary>One of the model's cores; null for its usual one.</summary>
    public string? Core { get; init; }

    /// <summary>The diameter of a circle as large as the city, from 200 m to 60 km.</summary>
    public double Diameter { get; init; } = 6000;

    /// <summary>The radial highways, from 0 to 12; with none there is no ring either.</summary>
    public int Highways { get; init; } = 3;

    /// <summary>Picks one of the cities that fit the other settings.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The city's name; null for one made from the seed.</summary>
    public string? Name { get; init; }

    /// <summary>One of <see cref="BuiltInTerrains"/>, or a file of heights.</summary>
    public string Terrain { get; init; } = "river";

    /// <summary>Picks the built-in ground; null for <see cref="Seed"/>.</summary>
    public long? TerrainSeed { get; init; }

    /// <summary>
    /// The site: longitude and latitude, or metres from the middle of terrain that has no place on Earth; null to find one.
    /// </summary>
    public (double X, double Y)? Center { get; init; }

    /// <summary>Where to export a city whose terrain has no place on Earth; null for 0, 0.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>In a terrain file, ground at or below this height is water; null for 0, but for what looks like dry land.</summary>
    public double? SeaLevel { get; init; }

    /// <summary>The side of a pixel, for a terrain file that does not state it.</summary>
    public double? CellSize { get; init; }

    /// <summary>The heights of black and of white in a terrain image.</summary>
    public (double Low, double High)? HeightRange { get; init; }

    /// <summary>The unit of a terrain file's heights, such as m, ft, us-ft or cm; null for what the file says.</summary>
    public string? HeightUnit { get; init; }

    /// <summary>
    /// How to read a picture (grey, terrain-rgb, terrarium or sketch) or a RAW file (raw8, raw16le, raw16be, raw32le or raw32be); null to
    /// tell from the file.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The samples in a row of a RAW file; null if it is square.</summary>
    public int? RawWidth { get; init; }

    /// <summary>
    /// More water for a terrain file: a mask, a file of shapes, or "traced" for rivers found in the heights. With "none", level ground
    /// is not taken for lakes.
    /// </summary>
    public string? Water { get; init; }

    /// <summary>Hills, water and other ground painted over the terrain.</summary>
    public TerrainSketch? Sketch { get; init; }

    /// <summary>The least distance between the sites of two districts, from 1 m to 5 km; null for the model's.</summary>
    public double? MinDistance { get; init; }

    /// <summary>The candidates for each district, from 1 to 20; null for the model's.</summary>
    public double? CandidateFactor { get; init; }

    /// <summary>The diameter of the core, from 50 m to three quarters of the city's; null to derive it.</summary>
    public double? CoreDiameter { get; init; }

    /// <summary>How streets are laid: realistic, or voronoi for a street on every district edge.</summary>
    public string Streets { get; init; } = "realistic";

    /// <summary>Scales the sides of the model's blocks, from 0.5 to 4; null for 1.</summary>
    public double? BlockScale { get; init; }

    /// <summary>Scales the frontage of the model's lots, from 0.5 to 4; null for 1.</summary>
    public double? LotScale { get; init; }

    /// <summary>The choices of the method planned; with any other, none may be made.</summary>
    public PlanSettings Plan { get; init; } = new();

    /// <summary>The growth that follows the method, in order.</summary>
    public ValueList<GrowthRun> Grow { get; init; } = [];

    /// <summary>Marks on the map that guide growth.</summary>
    public ValueList<SteeringMark> Steering { get; init; } = [];

    /// <summary>The settings of growth systems, each under a name such as agents.fill.</summary>
    public GrowthOptions Options { get; init; } = GrowthOptions.None;

    /// <summary>The plug-ins' files, which the command and CityEngine load; a saved city holds only their names, and loads none.</summary>
    public ValueList<string> Plugins { get; init; } = [];

    /// <summary>The last stage to run; null for all.</summary>
    public string? Until { get; init; }

    /// <summary>The most steps to take; null for all.</summary>
    public int? Steps { get; init; }

    /// <summary>Whether <see cref="Terrain"/> names a file.</summary>
    internal bool TerrainIsFile => InputFile.LooksLikePath(Terrain);

    /// <summary>The model, the terrain, the water and the density, where they are files.</summary>
    internal IEnumerable<string> Files => new[] { Model, Terrain, Water ?? "", Plan.Density ?? "" }.Where(InputFile.LooksLikePath);

    /// <summary>Equal for settings that read the same heights from the same file.</summary>
    internal object TerrainFileKey =>
        (Terrain, CellSize, HeightRange, HeightUnit, Origin, Encoding, RawWidth, WaterIsFile ? (Water, Center) : default);

    internal bool WaterIsFile => Water is not null && InputFile.LooksLikePath(Water);

    /// <summary>These settings without those that describe a terrain file.</summary>
    internal CitySettings WithoutFileOptions =>
        this with
        {
            SeaLevel = null,
            CellSize = null,
            HeightRange = null,
            HeightUnit = null,
            Encoding = null,
            RawWidth = null,
            Water = null,
        };

    /// <summary>Reads a JSON file whose keys are the names of the command-line options.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static CitySettings Load(string path) => new SettingsFile(path).Read();

    /// <summary>Checks every setting that can be checked without opening a file.</summary>
    /// <exception cref="InputException">A setting is out of range or not known.</exception>
    public void Validate() => SettingLimits.Check(this);

    /// <summary>The growth systems' settings during one run of <see cref="Grow"/>: a run's own hold from then on.</summary>
    internal GrowthOptions OptionsInForce(int run) => Grow.Take(run + 1).Aggregate(Options, (all, earlier) => all.With(earlier.Options));
}
