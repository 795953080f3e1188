using Avalonia.Controls;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>A switch for each layer. Those that the present step does not have are dimmed, and can still be set.</summary>
internal sealed class LayersPanel : StackPanel
{
    public LayersPanel(Session session, MapView map)
    {
        var theme = new ComboBox
        {
            ItemsSource = Array.ConvertAll(Names.All<MapTheme>(), Labels.Of),
            SelectedIndex = 0,
            HorizontalAlignment = Avalonia.Layout.HorizontalAlignment.Stretch,
        };
        theme.SelectionChanged += (_, _) => _ = session.Colour((MapTheme)theme.SelectedIndex);
        Children.Add(Columns("Auto,*", Note("Colour by"), theme));
        foreach (string name in SceneBuilder.LayerNames.Reverse())
        {
            var box = new CheckBox
            {
                Content = name switch
                {
                    "sites" => "District sites",
                    "shading" => "Shading on the city",
                    "major-roads" => "Major roads in colour",
                    _ => Labels.Of(name),
                },
                IsChecked = true,
            };
            box.IsCheckedChanged += (_, _) => map.ShowLayer(name, box.IsChecked == true);
            session.Changed += () => box.Opacity = session.Shown?.Map.Scene.Layers.Any(layer => layer.Name == name) == true ? 1 : 0.45;
            Children.Add(box);
        }
    }
}
