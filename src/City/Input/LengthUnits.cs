namespace Cityloom.City;

/// <summary>The units of length, by the names that people and files give them.</summary>
internal static class LengthUnits
{
    public const double Foot = 0.3048;
    public const double SurveyFoot = 1200.0 / 3937;

    /// <summary>The first spelling is the one that we write. The others are as <see cref="Names.Bare"/> leaves them.</summary>
    private static readonly (double Metres, string[] Spellings)[] Units =
    [
        (1, ["m", "metre", "metres", "meter", "meters"]),
        (Foot, ["ft", "foot", "feet", "internationalfoot", "internationalfeet", "intlft", "ftintl", "footintl", "footinternational"]),
        (SurveyFoot,
            ["us-ft", "usft", "ftus", "footus", "feetus", "usfoot", "usfeet", "ussurveyfoot", "ussurveyfeet", "surveyfoot", "surveyfeet"]),
        (0.1, ["dm", "decimetre", "decimetres", "decimeter", "decimeters"]),
        (0.01, ["cm", "centimetre", "centimetres", "centimeter", "centimeters"]),
        (0.001, ["mm", "millimetre", "millimetres", "millimeter", "millimeters"]),
        (1000, ["km", "kilometre", "kilometres", "kilometer", "kilometers"]),
        (0.0254, ["in", "inch", "inches"]),
        (0.9144, ["yd", "yard", "yards"]),
    ];

    public static IReadOnlyList<string> Usual { get; } = [.. Units.Select(unit => unit.Spellings[0])];

    /// <summary>The metres in the unit of a whole name, in any letter case; null if it is not known.</summary>
    public static double? MetresIn(string name)
    {
        string bare = Names.Bare(name);
        int found = Array.FindIndex(Units, unit => unit.Spellings.Contains(bare));
        return found < 0 ? null : Units[found].Metres;
    }

    /// <summary>The name of the unit of so many metres; null if it has none here.</summary>
    public static string? NameOf(double metres) => Array.Find(Units, unit => Math.Abs(unit.Metres / metres - 1) < 1e-7).Spellings?[0];

    /// <summary>Whether two units are so alike that no height would tell them apart, as the two feet are.</summary>
    public static bool AreAlike(double metres, double other) => Math.Abs(metres / other - 1) < 1e-4;
}
