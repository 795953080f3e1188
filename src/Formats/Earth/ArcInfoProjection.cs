namespace Cityloom.Formats;

/// <summary>Reads the .prj files of ArcInfo, which have a keyword and its value on each line.</summary>
internal static class ArcInfoProjection
{
    /// <returns>Null if the text is of another kind.</returns>
    public static CoordinateSystem? Read(string text, string path)
    {
        var lines = text.ToLowerInvariant().Split('\n', '\r')
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 1)
            .ToLookup(words => words[0], words => words[1]);
        string? Word(string key) => lines[key].FirstOrDefault();
        if (Word("projection") is not { } method)
            return null;

        string name = Names.Shortened($"{method} on {Word("datum") ?? "no datum"}".ToUpperInvariant());
        var datum = Word("datum") is "wgs84" or "nad83" ? KnownDatum.World : new KnownDatum(Datum.World, Grasp.ForeignDatum);
        var shift = new Vec2(TextInput.Number(Word("xshift")) ?? 0, TextInput.Number(Word("yshift")) ?? 0);
        double? unit = MetresIn(Word("units"));
        var system = (method, Word("units"), TextInput.Number(Word("zone"))) switch
        {
            ("geographic", "dd" or null, _) when shift == default => CoordinateSystem.Geographic(name, datum),
            ("geographic", "ds", _) when shift == default => CoordinateSystem.Geographic(name, datum, unitsPerDegree: 3600),
            ("geographic", _, _) => CoordinateSystem.Geographic(name, KnownDatum.Foreign),
            ("utm", _, >= -60 and <= 60 and not 0 and var zone) =>
                CoordinateSystem.Projected(name, Utm((int)zone, shift * (unit ?? 1)), datum, unit),
            _ => CoordinateSystem.Foreign(name, unit),
        };
        return system with { Vertical = new VerticalSystem(MetresIn(Word("zunits"))), Definition = $"ESRI::{Path.GetFullPath(path)}" };
    }

    /// <summary>A southern zone has a negative number, or else a shift of 10,000 km.</summary>
    private static MapGrid Utm(int zone, Vec2 shift)
    {
        var grid = MapGrid.Utm(Math.Abs(zone), south: zone < 0 && shift.Y == 0);
        return grid with { Easting = grid.Easting + shift.X, Northing = grid.Northing + shift.Y };
    }

    /// <summary>A number counts the units in a metre, and feet are those of the US survey.</summary>
    private static double? MetresIn(string? unit) => unit switch
    {
        null => null,
        "feet" => LengthUnits.SurveyFoot,
        _ => TextInput.Number(unit) is > 0 and var count ? 1 / count : LengthUnits.MetresIn(unit),
    };
}
