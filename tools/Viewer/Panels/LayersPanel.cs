using Avalonia.Controls;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The theme, and a switch for each layer. Those that the present step does not have are dimmed, and can still be set.</summary>
internal sealed class LayersPanel : StackPanel
{
    private readonly MapView map;
    private readonly ComboBox theme = new() { HorizontalAlignment = Avalonia.Layout.HorizontalAlignment.Stretch };
    private readonly Dictionary<string, CheckBox> switches = [];
    private IReadOnlyList<(string Name, string Label)> themes = [];
    private bool isListing;

    public LayersPanel(Session session, MapView map)
    {
        this.map = map;
        Children.Add(Columns("Auto,*", Note("Colour by"), theme));
        foreach (var (name, label, _) in OwnMapLayers.All)
            AddSwitch(name, label);
        ListThemes(Snapshot.OwnThemes, CityThemes.Default);
        theme.SelectionChanged += (_, _) =>
        {
            if (!isListing && theme.SelectedIndex >= 0)
                _ = session.Colour(themes[theme.SelectedIndex].Name);
        };
        session.Changed += () =>
        {
            if (session.Shown is { } shown)
                Show(shown);
        };
    }

    private void Show(Snapshot shown)
    {
        if (!shown.Themes.SequenceEqual(themes))
            ListThemes(shown.Themes, shown.Theme);

        // A plug-in's layer gets its switch when it is first seen, and keeps it.
        var layers = shown.Map.Scene.Layers;
        foreach (var layer in layers.ExceptBy(SceneBuilder.LayerNames, layer => layer.Name))
        {
            if (switches.TryGetValue(layer.Name, out var known))
                ((TextBlock)known.Content!).Text = layer.Label;
            else
                AddSwitch(layer.Name, layer.Label);
        }
        foreach (var (name, box) in switches)
            box.Opacity = layers.Any(layer => layer.Name == name) ? 1 : 0.45;
    }

    private void ListThemes(IReadOnlyList<(string Name, string Label)> offered, string chosen)
    {
        isListing = true;
        themes = offered;
        theme.ItemsSource = offered.Select(one => one.Label).ToArray();
        theme.SelectedIndex = offered.Select(one => one.Name).ToList().IndexOf(chosen);
        isListing = false;
    }

    /// <summary>The label is a text block, since a check box takes an underscore for the mark of a key.</summary>
    private void AddSwitch(string name, string label)
    {
        var box = new CheckBox { Content = Text(label), IsChecked = true };
        box.IsCheckedChanged += (_, _) => map.ShowLayer(name, box.IsChecked == true);
        switches[name] = box;
        Children.Insert(1, box);
    }
}
