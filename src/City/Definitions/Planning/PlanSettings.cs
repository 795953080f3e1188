using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The choices of the method "planned". Each has the name of its option, and null stands for its default.</summary>
public sealed record PlanSettings
{
    internal const string Method = "planned";
    internal const int MostPeople = 100_000_000;

    /// <summary>The range of the highways' entrances, where there are any.</summary>
    internal const int FewestEntrances = 4;

    internal const int MostEntrances = 8;

    /// <summary>The people who live in the city; null for the model's to each hectare.</summary>
    public int? Population { get; init; }

    /// <summary>The percent of the lots' land for each use; null for 60, 10, 10, 15 and 5.</summary>
    public LandShares? Shares { get; init; }

    /// <summary>The draft of the population map: clark, newling, or a raster file; null for clark.</summary>
    public string? Density { get; init; }

    /// <summary>How much the logarithm of the density falls in a kilometre, from -1 to 10; null for 1.5 from centre to edge.</summary>
    public double? DensityGradient { get; init; }

    /// <summary>For newling, the metres from the centre to the densest ring; null for a quarter of the way to the edge.</summary>
    public double? DensityCrest { get; init; }

    /// <summary>The shape of the highways' rings: ring or checker; null to match the arterials.</summary>
    public string? HighwayPattern { get; init; }

    /// <summary>The metres from one highway ring to the next; null for three times the arterials' spacing.</summary>
    public double? RingSpacing { get; init; }

    /// <summary>radial or checker; null for the model's.</summary>
    public string? Arterials { get; init; }

    /// <summary>The metres between arterials; null for the model's, or a third of the diameter if that is less.</summary>
    public double? ArterialSpacing { get; init; }

    /// <summary>The radial arterials that leave the centre, 4 or 8; null for 4.</summary>
    public int? Radials { get; init; }

    /// <summary>The districts whose shares are given, and not allocated.</summary>
    public ValueList<DistrictPin> Pins { get; init; } = [];

    /// <summary>Whether <see cref="Density"/> names a file.</summary>
    internal bool DensityIsFile => Density is not null && InputFile.LooksLikePath(Density);

    internal static IReadOnlyList<string> DensityModels { get; } = ["clark", "newling"];

    internal static IReadOnlyList<string> HighwayPatterns { get; } = ["ring", "checker"];

    internal static IReadOnlyList<string> ArterialPatterns { get; } = ["radial", "checker"];

    internal LandShares WantedShares => Shares ?? new(Residential: 60, Industrial: 10, Office: 10, Commercial: 15, Green: 5);

    internal string ArterialsFor(LandUseModel model) =>
        Arterials ?? (model.HasStreetGrid ? "checker" : "radial");

    internal string HighwayPatternFor(LandUseModel model) => HighwayPattern ?? (ArterialsFor(model) == "radial" ? "ring" : "checker");
}

/// <summary>The shares that one district of a planned city must have.</summary>
/// <param name="District">Its id in exported files; 0 is the nearest to the centre.</param>
/// <param name="Shares">Its shares.</param>
public readonly record struct DistrictPin(int District, LandShares Shares)
{
    /// <summary>The pin as it is typed, such as "3 residential=80,commercial=10,green=10".</summary>
    public override string ToString() => Invariant($"{District} {Shares}");

    internal static ValueList<DistrictPin> ParseAll(TypedValue pins) =>
    [
        .. pins.Phrases().Select(words => words.Length > 1
            ? new DistrictPin(
                (pins with { Text = words[0].TrimEnd(':') }).Whole<int>(),
                LandShares.Parse(new TypedValue(string.Concat(words[1..]), pins.Where.Part($"district {words[0].TrimEnd(':')}"))))
            : throw pins.Where.Fault(
                $"'{words[0]}' is not a district and its shares, such as '3 office=80,commercial=15,green=5'.")),
    ];
}
