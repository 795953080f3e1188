namespace Cityloom.Render;

/// <summary>The major roads of a history in colour, over grey lots.</summary>
internal static class RoadShading
{
    /// <summary>A line is a point wider for so much traffic, up to so many points.</summary>
    private const int TrafficPerPoint = 700;

    private const int WidestPoints = 7;

    private static readonly (string Label, Colour Colour)[] Loads =
    [
        ("Under 25%", Shading.Ramp[1]), ("25 to 50%", Shading.Ramp[2]), ("50 to 75%", Shading.Ramp[3]), ("75 to 100%", Shading.Ramp[4]),
        ("Over its width's capacity", Shading.Ramp[5]),
    ];

    private static readonly (string Label, Colour Colour)[] Kinds =
    [
        ("Regional road", Colour.Of(0x3b3f46)), ("Bypass", Colour.Of(0xd1492e)), ("City road", Colour.Of(0x2f9e77)),
        ("Smooth city road", Colour.Of(0x2f7fc1)), ("Rebuilding road", Colour.Of(0xa43fa8)),
    ];

    public static Shading Of(CityLayout city, MapTheme theme)
    {
        bool byLoad = theme == MapTheme.Traffic;
        var classes = byLoad ? Loads : Kinds;
        (int Class, int Points) StyleOf(MajorRoad road) => byLoad
            ? (road.Traffic > road.Capacity ? 4 : Math.Min(3, 4 * road.Traffic / Math.Max(1, road.Capacity)),
                Math.Min(WidestPoints, 1 + road.Traffic / TrafficPerPoint))
            : ((int)road.Kind, 2);

        var groups = city.World.All<MajorRoad, Centreline>().GroupBy(road => StyleOf(road.Item1), road => road.Item2.Points)
            .OrderBy(group => group.Key).ToList();
        Polygon[] lots = [.. city.World.All<Lot, Outline>().Select(lot => new Polygon(lot.Item2.Points, []))];
        var entries = groups.Select(group => group.Key.Class).Distinct()
            .Select(index => new LegendEntry(classes[index].Label, Symbol.Line, classes[index].Colour, Points: 3));
        return new Shading(
            lots.Length == 0 ? [] : [new Fill(lots, Palette.Waiting) { IsFine = true }],
            [.. groups.Select(group => new Stroke([.. group], classes[group.Key.Class].Colour, new Size(6, group.Key.Points)))],
            new LegendSection(
                byLoad ? "Capacity in use; wider is busier" : "Major roads",
                [.. entries.DefaultIfEmpty(new LegendEntry("None: only a history has them", Symbol.Area, Palette.Waiting))]));
    }
}
