using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The buttons that float on the map: the tools, the orbit view, and the zoom.</summary>
internal sealed class MapButtons : Panel
{
    public MapButtons(MapView map, Commands commands)
    {
        Button[] tools = [.. commands.Tools.Select(tool => Button(tool, tool.Name))];
        var orbit = Button(commands.Orbit);
        var toolCard = Card(Row(2, tools), padding: 2);
        var zoomCard = Card(Column(0, commands.Zoom.Select(zoom => Button(zoom)).Prepend(orbit)), padding: 2);
        map.OrbitChanged += () => orbit.Background = map.IsOrbiting ? AccentWash : Brushes.Transparent;
        toolCard.HorizontalAlignment = HorizontalAlignment.Left;
        toolCard.VerticalAlignment = VerticalAlignment.Top;
        zoomCard.HorizontalAlignment = HorizontalAlignment.Right;
        zoomCard.VerticalAlignment = VerticalAlignment.Bottom;
        Margin = new Thickness(12);
        Children.AddRange([toolCard, zoomCard]);

        void MarkTool()
        {
            foreach (var (index, button) in tools.Index())
                button.Background = (Tool)index == map.Tool ? AccentWash : Brushes.Transparent;
        }
        map.ToolChanged += MarkTool;
        MarkTool();
    }
}
