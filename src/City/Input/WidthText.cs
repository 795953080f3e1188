using System.Text.RegularExpressions;

namespace Cityloom.City;

/// <summary>Reads a width as mappers write it: 12, 2,5, 12 ft, 12', ~3 m, or a range such as 1-2, which counts as its middle.</summary>
internal static partial class WidthText
{
    private const string Number = @"(?<number>[0-9]+(?:\.[0-9]+|,[0-9]{1,2})?)";

    /// <returns>Null if it is none, or is ambiguous, as 1,200 is.</returns>
    public static double? Metres(string text)
    {
        if (TextInput.Number(text) is { } plain)
            return plain;
        var match = Width().Match(text);
        string unit = match.Groups["unit"].Value;
        double? metresPerUnit = !match.Success ? null : unit == "" ? 1 : unit == "'" ? LengthUnits.Foot : LengthUnits.MetresIn(unit);
        return match.Groups["number"].Captures.Average(number => TextInput.Number(number.Value.Replace(',', '.'))) * metresPerUnit;
    }

    [GeneratedRegex($@"\A\s*~?(?:{Number}\s*[-–;]\s*)?{Number}\s*(?<unit>[A-Za-z]*|')\s*\z")]
    private static partial Regex Width();
}
