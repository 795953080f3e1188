namespace Cityloom.Formats;

/// <summary>What a coordinate system says of heights.</summary>
/// <param name="MetresPerUnit">Null if it does not say.</param>
/// <param name="IsDepth">Whether they count downward.</param>
/// <param name="Caveat">What it says that cannot be heeded, as a sentence for a note.</param>
internal readonly record struct VerticalSystem(double? MetresPerUnit, bool IsDepth = false, string? Caveat = null)
{
    public const string Ellipsoidal =
        "its heights count from the ellipsoid, up to 100 m from the sea's level. If it has a coast, give the sea's with --sea-level.";

    /// <summary>The lists below hold for the codes up to this one, which are those of version 10.076 of the EPSG dataset.</summary>
    private const int LastKnownCode = 9999;

    private static readonly int[] Feet = [5614, 5754, 6130, 6131, 6132, 8050, 8051, 8228, 8897];
    private static readonly int[] SurveyFeet = [5702, 6358, 6359, 6360, 8052, 8053];

    private static readonly int[] Depths =
    [
        5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5861, 5862, 5863, 5864, 5865, 5866, 5867, 5873, 6357, 6358, 6359, 7976,
        8051, 8053, 8358, 8378, 8897, 9287, 9288, 9672,
    ];

    /// <summary>By an EPSG code, or by one of those that GeoTIFF 1.0 gave to ellipsoids and to datums, which have no unit.</summary>
    public static VerticalSystem OfCode(int code) => code switch
    {
        4979 => new(1, Caveat: Ellipsoidal),
        >= 5001 and <= 5033 => new(null, Caveat: Ellipsoidal),
        >= 5101 and <= 5106 => default,
        > LastKnownCode => new(null, Caveat: FormattableString.Invariant($"its system of heights, EPSG:{code}, is not known.")),
        _ => new(Feet.Contains(code) ? LengthUnits.Foot : SurveyFeet.Contains(code) ? LengthUnits.SurveyFoot : 1, Depths.Contains(code)),
    };
}
