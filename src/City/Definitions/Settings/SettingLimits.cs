using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The values that each setting may take.</summary>
internal static class SettingLimits
{
    public const double SmallestDiameter = 200;
    public const double LargestDiameter = 60_000;
    public const int MostHighways = 12;

    /// <summary>Nearer the poles than this, degrees of longitude shrink too fast across a city.</summary>
    public const double HighestLatitude = 85;

    public static IReadOnlyList<string> Streets { get; } = ["realistic", "voronoi"];

    public static void Check(CitySettings settings)
    {
        OneOf("streets", settings.Streets, Streets);
        if (!settings.TerrainIsFile)
            OneOf("terrain", settings.Terrain, CitySettings.BuiltInTerrains, ", or name a file");

        string hint = settings.Diameter is >= 1 and <= LargestDiameter / 1000
            ? Invariant($" For kilometres, write {settings.Diameter}km.")
            : "";
        if (settings.Diameter is not (>= SmallestDiameter and <= LargestDiameter))
            throw InputException.InSetting("diameter", Invariant($"{settings.Diameter} m is outside 200 m to 60 km.{hint}"));

        Within("highways", settings.Highways, 0, MostHighways);
        Within("min-distance", settings.MinDistance, 1, 5000, " m");
        Within("candidate-factor", settings.CandidateFactor, 1, 20);
        Within("core-diameter", settings.CoreDiameter, 50, 0.75 * settings.Diameter, " m, three quarters of the diameter");
        Within("block-scale", settings.BlockScale, 0.5, 4);
        Within("lot-scale", settings.LotScale, 0.5, 4);
        Within("steps", settings.Steps, 1, int.MaxValue);
        foreach (var run in settings.Grow)
            Within("grow", run.Steps, 1, GrowthRun.MostSteps, " steps");
        PlanOptions.Check(settings);
        SteeringMark.Check(settings.Steering);
        OneOf("encoding", settings.Encoding ?? "grey", Names.All<TerrainEncoding>());
        if (settings is { Water: { } water, WaterIsFile: false })
            OneOf("water", water, [CitySettings.TracedRivers, CitySettings.NoLakes], ", or name a file");
        if (settings.HeightUnit is { } unit && LengthUnits.MetresIn(unit) is null)
            throw Names.Unknown(unit, LengthUnits.Usual, InputPlace.Option("height-unit"));
        if (settings is { HeightUnit: not null, HeightRange: not null })
            throw InputException.InSetting("height-unit", "--height-range gives the heights already, in metres. Leave one of them out.");
        Within("raw-width", settings.RawWidth, 2, 1_000_000);
        Within("sea-level", settings.SeaLevel, -12_000, 12_000, " m");
        Within("cell-size", settings.CellSize, 0.01, 5000, " m");
        Within("origin", settings.Origin?.Longitude, -180, 180, " degrees of longitude");
        Within("origin", settings.Origin?.Latitude, -HighestLatitude, HighestLatitude, " degrees of latitude");
        Within("center", settings.Center?.X, -1e6, 1e6);
        Within("center", settings.Center?.Y, -1e6, 1e6);
        Within("height-range", settings.HeightRange?.Low, -100_000, 100_000, " m");
        Within("height-range", settings.HeightRange?.High, -100_000, 100_000, " m");
        if (settings.HeightRange is var (low, high) && low >= high)
            throw InputException.InSetting("height-range", Invariant($"{low} is not below {high}. Write LOW,HIGH."));
    }

    public static void OneOf(string option, string value, IReadOnlyList<string> known, string otherwise = "")
    {
        if (!known.Contains(value))
            throw Names.Unknown(value, known, InputPlace.Option(option), otherwise);
    }

    public static void Within(string option, double? value, double least, double most, string unit = "")
    {
        if (value is { } given && !(given >= least && given <= most))
            throw InputException.InSetting(option, Invariant($"{given} is outside {least} to {most}{unit}."));
    }
}
