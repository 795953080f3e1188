namespace Cityloom.Render;

/// <summary>How limits, districts, water and roads are drawn.</summary>
internal static class CityMarks
{
    /// <summary>A street narrower than this many points has no pavement drawn.</summary>
    private const double ThinnestStreet = 0.7;

    public static IEnumerable<Mark> Limits(Shape ground, Vec2[] core)
    {
        yield return new Fill(ground.Polygons, Palette.CityGround);
        yield return new Stroke([.. ground.Rings.Select(Ring.Closed)], Palette.FaintInk, new Size(0, 1));
        if (core.Length > 0)
            yield return new Stroke([Ring.Closed(core)], Palette.FaintInk.WithOpacity(0.6), new Size(0, 0.8));
    }

    public static IEnumerable<Mark> Districts(List<(District, Shape)> districts, LandUseModel model, bool withEdges)
    {
        foreach (var ofUse in districts.GroupBy(district => district.Item1.Use).OrderBy(group => group.Key.Index))
            yield return new Fill([.. ofUse.SelectMany(district => district.Item2.Polygons)], Colour.Of(model[ofUse.Key].Colour));
        if (withEdges)
            yield return new Stroke(
                [.. districts.SelectMany(district => district.Item2.Rings).Select(Ring.Closed)], Palette.DistrictEdge, new Size(4, 0.3));
    }

    /// <summary>The last line smooths the fill's edge, and hides the shoreline where a river meets the sea.</summary>
    public static IEnumerable<Mark> Water(Polygon[] water)
    {
        Vec2[][] shores = [.. new Shape(water).Rings.Select(Ring.Closed)];
        if (water.Length == 0)
            yield break;
        yield return new Stroke(shores, Palette.Shoreline, new Size(0, 2.2));
        yield return new Fill(water, Palette.Water);
        yield return new Stroke(shores, Palette.Water, new Size(0, 1));
    }

    /// <summary>All pavements first and then the lower ranks, so that roads merge where they meet.</summary>
    public static IEnumerable<Mark> Roads(List<(Road, Centreline)> roads, double pavement)
    {
        var ranks = roads.GroupBy(road => (road.Item1.Class, Width: (double)road.Item1.Width)).OrderByDescending(group => group.Key.Class)
            .Select(rank => (rank.Key.Class, rank.Key.Width, Lines: rank.Select(road => road.Item2.Points).ToArray(), rank)).ToList();
        foreach (var (rank, width, lines, ofRank) in ranks)
        {
            // From afar a local street is only the gap between two rows of lots.
            var scales = new Interval(rank == RoadClass.Local ? ThinnestStreet / width : 0, double.MaxValue);
            yield return rank == RoadClass.Highway
                ? new Stroke(lines, Palette.HighwayEdge, new Size(width, 2))
                : new Stroke(lines, Palette.EdgeOf(rank), new Size(width + 2 * pavement, rank == RoadClass.Arterial ? 0.8 : 0))
                {
                    Scales = scales,
                };
            if (rank != RoadClass.Highway && ofRank.Where(road => road.Item1.IsBridge).ToList() is { Count: > 0 } bridges)
                yield return new Stroke([.. bridges.Select(road => road.Item2.Points)], Palette.HighwayEdge, new Size(width + pavement, 1));
        }
        foreach (var (rank, width, lines, _) in ranks)
        {
            var size = rank == RoadClass.Highway ? new Size(0.9 * width, 0.5) : new Size(width, rank == RoadClass.Arterial ? 0.3 : 0);
            yield return new Stroke(lines, Palette.Of(rank), size);
        }
    }
}
