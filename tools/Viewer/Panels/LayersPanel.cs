using Avalonia.Controls;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>A switch for each layer. Those that the present step does not have are dimmed, and can still be set.</summary>
internal sealed class LayersPanel : StackPanel
{
    public LayersPanel(Session session, MapView map)
    {
        foreach (string name in SceneBuilder.LayerNames.Reverse())
        {
            var box = new CheckBox
            {
                Content = name switch { "sites" => "District sites", "shading" => "Shading on the city", _ => Label(name) },
                IsChecked = true,
            };
            box.IsCheckedChanged += (_, _) => map.ShowLayer(name, box.IsChecked == true);
            session.Changed += () => box.Opacity = session.Shown?.Map.Scene.Layers.Any(layer => layer.Name == name) == true ? 1 : 0.45;
            Children.Add(box);
        }
    }
}
