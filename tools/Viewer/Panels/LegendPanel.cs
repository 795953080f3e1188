using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The same legend as the map files have.</summary>
internal sealed class LegendPanel : StackPanel
{
    private const double SwatchWidth = 22;

    private readonly List<TextBlock> figures = [];
    private LegendEntry[] listed = [];

    public LegendPanel(Session session)
    {
        Spacing = 12;
        session.Changed += () => Show(session.Shown?.Map.Legend ?? []);
    }

    private static Panel Swatch(LegendEntry entry)
    {
        double edge = entry.Edge.Alpha > 0 ? 1 : 0, height = entry.Symbol == Symbol.Area ? 14 : Math.Max(entry.Points, 1) + 2 * edge;
        return Filled(new Panel { Width = SwatchWidth }, [new Border
        {
            Width = entry.Symbol == Symbol.Dot ? height : SwatchWidth,
            Height = height,
            CornerRadius = new CornerRadius(entry.Symbol == Symbol.Area ? 3 : height / 2),
            Background = entry.Colour.ToBrush(),
            BorderBrush = entry.Edge.ToBrush(),
            BorderThickness = new Thickness(edge),
            VerticalAlignment = VerticalAlignment.Center,
        }]);
    }

    /// <summary>From one step to the next, usually only a figure changes.</summary>
    private void Show(IReadOnlyList<LegendSection> sections)
    {
        var entries = sections.SelectMany(section => section.Entries).ToList();
        LegendEntry[] rows = [.. entries.Select(entry => entry with { Figure = "" })];
        if (!rows.SequenceEqual(listed))
        {
            listed = rows;
            figures.Clear();
            Children.Clear();
            Children.AddRange([.. sections.Select(section => Column(4, [Heading(section.Heading), .. section.Entries.Select(Line)]))]);
        }
        foreach (var (figure, entry) in figures.Zip(entries))
            figure.Text = entry.Figure;
    }

    private Grid Line(LegendEntry entry)
    {
        figures.Add(Note());
        return Columns("Auto,*,Auto", Swatch(entry), Text(entry.Label, 12.5), figures[^1]);
    }
}
