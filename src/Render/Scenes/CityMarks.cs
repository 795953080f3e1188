namespace Cityloom.Render;

/// <summary>How limits, districts, water and roads are drawn.</summary>
internal static class CityMarks
{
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

    /// <summary>Lower ranks first, and each rank's edges under its surface, so that roads of one rank merge where they meet.</summary>
    public static IEnumerable<Mark> Roads(List<(Road, Centreline)> roads)
    {
        foreach (var rank in roads.GroupBy(road => (road.Item1.Class, road.Item1.Width)).OrderByDescending(group => group.Key.Class))
        {
            double width = rank.Key.Width;
            Vec2[][] lines = [.. rank.Select(road => road.Item2.Points)];
            if (rank.Key.Class == RoadClass.Highway)
            {
                yield return new Stroke(lines, Palette.HighwayEdge, new Size(0.9 * width, 2.6));
                yield return new Stroke(lines, Palette.Highway, new Size(0.8 * width, 1));
                continue;
            }
            yield return new Stroke(lines, Palette.StreetEdge, new Size(1.15 * width, 0.1)) { IsDetail = true };
            if (rank.Where(road => road.Item1.IsBridge).Select(road => road.Item2.Points).ToArray() is { Length: > 0 } bridges)
                yield return new Stroke(bridges, Palette.HighwayEdge, new Size(width, 1));
            yield return new Stroke(lines, Palette.Street, new Size(0.8 * width, 0));
        }
    }
}
