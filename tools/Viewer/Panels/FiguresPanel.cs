using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;

namespace Cityloom.Viewer;

/// <summary>A small chart for each name that systems reported figures under. It takes no room if there are none.</summary>
internal sealed class FiguresPanel : Border
{
    private const int MostColumns = 6;

    /// <summary>Any further rows are scrolled to.</summary>
    private const int MostRows = 2;

    private readonly UniformGrid charts = new();
    private IReadOnlyList<FigureSeries> listed = [];

    public FiguresPanel(Session session)
    {
        IsVisible = false;
        Padding = new Thickness(8, 0, 8, 4);
        Child = new ScrollViewer { Content = charts, MaxHeight = MostRows * FigureChart.FullHeight };
        session.Changed += () => Show(session.Shown?.Figures ?? [], session.Shown?.Year ?? 0);
    }

    private void Show(IReadOnlyList<FigureSeries> all, int year)
    {
        IsVisible = all.Count > 0;
        if (IsVisible && !ReferenceEquals(all, listed))
        {
            listed = all;
            int firstYear = all.Min(series => series.Figures[0].Year);
            int lastYear = all.Max(series => series.Figures[^1].Year);
            charts.Columns = all.Count <= MostColumns ? all.Count : Math.Min(MostColumns, (all.Count + 1) / MostRows);
            charts.Children.Clear();
            charts.Children.AddRange(all.Select(series => new FigureChart(series, firstYear, lastYear)));
        }
        foreach (var chart in charts.Children.OfType<FigureChart>())
            chart.Year = year;
    }
}
