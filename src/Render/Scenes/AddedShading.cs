namespace Cityloom.Render;

/// <summary>Lots and roads coloured by a number in a plug-in's component. Lots without one are grey.</summary>
internal static class AddedShading
{
    private static readonly Size RoadWidth = new(6, 1.6);
    private static readonly Size CasingWidth = new(6, 2.6);

    public static Shading Of(CityLayout city, ThemeLook theme)
    {
        var lots = FiguresOf<Lot, Outline>(city.World, theme.Name);
        var roads = FiguresOf<Road, Centreline>(city.World, theme.Name).FindAll(road => !double.IsNaN(road.Figure));
        var scale = theme is { Low: { } low, High: { } high }
            ? FigureScale.Between(low, high)
            : FigureScale.Fitting(lots.Select(lot => lot.Figure).Concat(roads.Select(road => road.Figure)));
        var lotClasses = lots.ToLookup(lot => scale.ClassOf(lot.Figure), lot => new Polygon(lot.Geometry.Points, []));
        var roadClasses = roads.ToLookup(road => scale.ClassOf(road.Figure), road => road.Geometry.Points);

        var fills = lotClasses.OrderBy(alike => alike.Key)
            .Select(alike => new Fill([.. alike], FigureScale.ColourOf(alike.Key)) { IsFine = true });
        var strokes = roadClasses.OrderBy(alike => alike.Key)
            .Select(alike => new Stroke([.. alike], FigureScale.ColourOf(alike.Key), RoadWidth));
        Vec2[][] lines = [.. roads.Select(road => road.Geometry.Points)];
        Mark[] casing = lines.Length == 0 ? [] : [new Stroke(lines, Palette.FaintInk, CasingWidth)];

        // A scale that is given is listed whole, so that the legend stays still in a film.
        var ranks = lotClasses.Select(alike => alike.Key).Union(roadClasses.Select(alike => alike.Key))
            .Union(Enumerable.Range(0, theme.Low is null ? 0 : Shading.Ramp.Length)).DefaultIfEmpty(FigureScale.NoValue);
        LegendEntry Entry(int rank) => new(
            rank == FigureScale.NoValue ? "No value" : scale.LabelOf(rank), Symbol.Area, FigureScale.ColourOf(rank), Palette.StreetEdge);
        return new Shading([.. fills], [.. casing, .. strokes], new LegendSection(theme.Label, [.. ranks.OrderDescending().Select(Entry)]));
    }

    private static List<(TGeometry Geometry, double Figure)> FiguresOf<T, TGeometry>(World world, string theme)
    {
        var figures = new List<(TGeometry, double)>();
        foreach (var chunk in world.Query(new QueryDescription().WithAll<T, TGeometry>()))
            figures.AddRange(chunk.GetSpan<TGeometry>().ToArray().Zip(CityThemes.ValuesIn(chunk, theme)));
        return figures;
    }
}
