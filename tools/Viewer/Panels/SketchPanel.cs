using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Layout;
using Avalonia.Media;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The brushes: one for each of the ten terrain types, and one for rivers.</summary>
internal sealed class SketchPanel : StackPanel
{
    private static readonly (TerrainType? Ground, string Hint)[] Paints =
    [
        (null, "Industry and the wealthy like its banks. It flows from the stroke's higher end."),
        (TerrainType.Ocean, "Nothing is built on it, and its shore draws heavy industry."),
        (TerrainType.Grass, "Level ground that suits everyone."),
        (TerrainType.Dirt, "Level, cheap ground, which the wealthy avoid."),
        (TerrainType.Dune, "Seaside, which draws heavy industry."),
        (TerrainType.Desert, "Nothing is built on it."),
        (TerrainType.Hill, "The wealthy like hills, and so does the middle class."),
        (TerrainType.LowMountain, "Steep. Only parks and the wealthy like it."),
        (TerrainType.MediumMountain, "Very steep, and mostly left to parks."),
        (TerrainType.HighMountain, "Nothing is built on it, and highways go round."),
        (TerrainType.Alps, "Nothing is built on them, and highways go round."),
    ];

    public SketchPanel(Session session, Sketchpad sketchpad, MapView map, Commands commands)
    {
        var hint = Note();
        var width = Text(bold: true);
        var size = new Slider { Maximum = 1, Value = sketchpad.Size, Margin = new Thickness(0, -10) };
        Button undo = Button(commands.Undo, "Undo"), redo = Button(commands.Redo, "Redo"), clear = Button(
            "Clear", () => _ = sketchpad.Clear());
        Button[] brushes = [.. Paints.Select(paint => BrushButton(
            Labels.Of(paint.Ground is { } type ? Names.Of(type) : TerrainSketch.River), Colour.Of(TerrainSketch.ColourOf(paint.Ground))))];
        (Spacing, hint.MinHeight, hint.VerticalAlignment) = (12, 32, VerticalAlignment.Top);
        Children.AddRange([
            Note("Drag on the map to paint, and the city responds. Drag with the right button to pan."),
            Filled(new UniformGrid { Columns = 1, RowSpacing = 1 }, brushes),
            hint,
            Column(0, Columns("*,Auto", Note("Brush width"), width), size),
            Columns("Auto,Auto,*", undo, redo, clear.AtRight()),
        ]);

        void Refresh()
        {
            foreach (var (button, paint) in brushes.Zip(Paints))
                button.Background = paint.Ground == sketchpad.Ground ? AccentWash : Brushes.Transparent;
            hint.Text = Paints.Single(paint => paint.Ground == sketchpad.Ground).Hint;
            width.Text = Legend.Distance(sketchpad.Width);
            undo.IsEnabled = sketchpad.CanUndo;
            redo.IsEnabled = sketchpad.CanRedo;
            clear.IsEnabled = session.Settings.Sketch is not null;
            (undo.Opacity, redo.Opacity) = (undo.IsEnabled ? 1 : 0.4, redo.IsEnabled ? 1 : 0.4);
        }
        foreach (var (button, paint) in brushes.Zip(Paints))
        {
            button.Click += (_, _) =>
            {
                (sketchpad.Ground, map.Tool) = (paint.Ground, Tool.Brush);
                Refresh();
            };
        }
        size.ValueChanged += (_, _) =>
        {
            sketchpad.Size = size.Value;
            Refresh();
        };
        session.Changed += Refresh;
        Refresh();
    }
}
