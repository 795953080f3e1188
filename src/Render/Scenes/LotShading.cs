namespace Cityloom.Render;

/// <summary>Lots coloured by a figure, in even steps from the least to near the greatest.</summary>
internal sealed class LotShading
{
    private readonly MapTheme theme;
    private readonly List<(Polygon Polygon, double Figure)> lots;
    private readonly FigureScale scale;

    /// <param name="theme">What the figures are.</param>
    /// <param name="lots">Lots, or before there are any, larger pieces of land.</param>
    public LotShading(MapTheme theme, IEnumerable<(Polygon Polygon, double Figure)> lots)
    {
        this.theme = theme;
        this.lots = [.. lots];
        double[] figures = [.. this.lots.Select(lot => lot.Figure).Where(double.IsFinite).DefaultIfEmpty().Order()];
        double least = theme == MapTheme.Value ? figures[figures.Length / 50] : 0;
        double most = figures[figures.Length * 19 / 20];
        double step = RoundNumbers.AtLeast(Math.Max(theme == MapTheme.Value ? 0.01 : 1, (most - least) / (Shading.Ramp.Length + 2)));
        scale = new FigureScale(step * Math.Floor(least / step), step);
    }

    private IEnumerable<Mark> Marks => lots.GroupBy(lot => scale.ClassOf(lot.Figure)).OrderBy(group => group.Key).Select(group =>
        new Fill([.. group.Select(lot => lot.Polygon)], FigureScale.ColourOf(group.Key)) { IsFine = true });

    private LegendSection Legend => new(
        theme switch
        {
            MapTheme.Age => "Age, years",
            MapTheme.Density => "People a hectare",
            MapTheme.Population => "People on a lot",
            _ => "Value",
        },
        [.. lots.Select(lot => scale.ClassOf(lot.Figure)).Distinct().OrderDescending().Select(Entry)]);

    public static IEnumerable<(Polygon Polygon, double Figure)> FiguresOf(CityLayout city, MapTheme theme)
    {
        int year = city.Year;
        foreach (var entity in city.World.Having<Lot>())
        {
            var outline = city.World.Get<Outline>(entity);
            Appraisal? appraisal = city.World.TryGet(entity, out Appraisal found) ? found : null;
            int people = appraisal?.Occupants ?? city.World.Get<Lot>(entity).Population;
            yield return (new Polygon(outline.Points, []), theme switch
            {
                MapTheme.Age => city.World.TryGet(entity, out Built built) ? year - built.Year : double.PositiveInfinity,
                MapTheme.Density => 1e4 * people / outline.Area,
                MapTheme.Population => people,
                _ => appraisal?.Value ?? double.NaN,
            });
        }
    }

    public Shading ToShading() => new([.. Marks], [], Legend);

    private LegendEntry Entry(int rank) =>
        new(rank == FigureScale.NoValue ? "Not valued" : scale.LabelOf(rank), Symbol.Area, FigureScale.ColourOf(rank), Palette.StreetEdge);
}
