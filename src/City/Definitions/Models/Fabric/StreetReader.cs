namespace Cityloom.City;

/// <summary>Reads the "streets" and "patterns" of a model.</summary>
internal static class StreetReader
{
    public static StreetPattern[] ReadPatterns(JsonSection patterns) =>
        [.. patterns.Keys.Order(StringComparer.OrdinalIgnoreCase).Select(name => ReadPattern(name, patterns.Section(name)))];

    public static StreetPattern Find(StreetPattern[] patterns, string name, string where) =>
        patterns[Names.IndexOf(name, Array.ConvertAll(patterns, pattern => pattern.Name), where)];

    public static StreetRules ReadRules(JsonSection rules, StreetPattern[] patterns)
    {
        rules.Allowing("arterials", "spacing", "roundabouts", "outskirts", "fray", "hillside", "hillside-slope");
        return new StreetRules(
            rules.Choice<ArterialPlan>("arterials"),
            rules.Number("spacing", 300, 5000),
            rules.Number("roundabouts", 0, 1),
            rules.Number("outskirts", 0, 2),
            rules.Number("fray", 0, 5000),
            Find(patterns, rules.Text("hillside"), rules.Where("hillside")),
            rules.Number("hillside-slope", 0.01, 1));
    }

    private static StreetPattern ReadPattern(string name, JsonSection pattern)
    {
        pattern.Allowing(
            "block", "grid", "planned", "omit", "bend", "kink", "diagonals", "voids", "tracts", "through", "dead-ends", "loops",
            "corner", "contours", "quays", "frontage");
        double Share(string key) => pattern.Number(key, 0, 1, otherwise: 0);
        double Angle(string key) => double.DegreesToRadians(pattern.Number(key, 0, 45, otherwise: 0));
        var block = pattern.Interval("block", 40, 1000);
        return new StreetPattern
        {
            Name = name,
            Width = block.Low,
            Length = block.High,
            Grid = pattern.Has("grid") ? pattern.Choice<GridScope>("grid") : GridScope.None,
            Planned = pattern.Number("planned", 0, 1, otherwise: 1),
            Omit = Share("omit"),
            Bend = Angle("bend"),
            Kink = Angle("kink"),
            Diagonals = Share("diagonals"),
            Voids = Share("voids"),
            Tracts = Share("tracts"),
            Through = Share("through"),
            DeadEnds = Share("dead-ends"),
            Loops = Share("loops"),
            Corner = pattern.Number("corner", 0, 100, otherwise: 0),
            Contours = Share("contours"),
            Quays = Share("quays"),
            Frontage = Share("frontage"),
        };
    }
}
