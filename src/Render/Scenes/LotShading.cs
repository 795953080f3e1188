using static System.FormattableString;

namespace Cityloom.Render;

/// <summary>Lots coloured by a figure, in even steps from the least to near the greatest.</summary>
internal sealed class LotShading
{
    private static readonly Colour[] Ramp = Shading.Ramp;

    private readonly MapTheme theme;
    private readonly List<(Polygon Polygon, double Figure)> lots;
    private readonly double low;
    private readonly double step;

    /// <param name="theme">What the figures are.</param>
    /// <param name="lots">Lots, or before there are any, larger pieces of land.</param>
    public LotShading(MapTheme theme, IEnumerable<(Polygon Polygon, double Figure)> lots)
    {
        this.theme = theme;
        this.lots = [.. lots];
        double[] figures = [.. this.lots.Select(lot => lot.Figure).Where(double.IsFinite).DefaultIfEmpty().Order()];
        double least = theme == MapTheme.Value ? figures[figures.Length / 50] : 0;
        double most = figures[figures.Length * 19 / 20];
        step = RoundNumbers.AtLeast(Math.Max(theme == MapTheme.Value ? 0.01 : 1, (most - least) / (Ramp.Length + 2)));
        low = step * Math.Floor(least / step);
    }

    private IEnumerable<Mark> Marks => lots.GroupBy(lot => ClassOf(lot.Figure)).OrderBy(group => group.Key).Select(group =>
        new Fill([.. group.Select(lot => lot.Polygon)], ColourOf(group.Key)) { IsFine = true });

    private LegendSection Legend => new(
        theme switch
        {
            MapTheme.Age => "Age, years",
            MapTheme.Density => "People a hectare",
            MapTheme.Population => "People on a lot",
            _ => "Value",
        },
        [.. lots.Select(lot => ClassOf(lot.Figure)).Distinct().OrderDescending().Select(Entry)]);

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

    private static Colour ColourOf(int rank) => rank < 0 ? Palette.Waiting : Ramp[rank];

    private int ClassOf(double figure) => double.IsNaN(figure) ? -1 : (int)Math.Clamp((figure - low) / step, 0, Ramp.Length - 1);

    private LegendEntry Entry(int rank) => new(
        rank < 0 ? "Not valued"
        : rank == 0 ? Invariant($"Under {low + step:0.##}")
        : rank == Ramp.Length - 1 ? Invariant($"{low + rank * step:0.##} and more")
        : Invariant($"{low + rank * step:0.##} to {low + (rank + 1) * step:0.##}"),
        Symbol.Area,
        ColourOf(rank),
        Palette.StreetEdge);
}
