using Avalonia;
using Avalonia.Controls;
using static System.FormattableString;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The systems in running order, with the time that each took over the whole city.</summary>
internal sealed class SystemsPanel : StackPanel
{
    private readonly Session session;
    private readonly List<(string Stage, Border Row, TextBlock Marker)> rows = [];
    private Timeline? listed;

    public SystemsPanel(Session session)
    {
        (this.session, Spacing) = (session, 1);
        session.Changed += List;
    }

    /// <summary>Marks the stage that is running, or else the one that the shown step ran.</summary>
    public void MarkRunning()
    {
        string? running = session.Progress?.Stage ?? session.Shown?.Stage.Name;
        foreach (var (stage, row, marker) in rows)
            (row.Background, marker.Opacity) = stage == running ? (AccentWash, 1) : (null, 0);
    }

    private static string Milliseconds(TimeSpan time) => Invariant($"{time.TotalMilliseconds:#,0.0} ms");

    private void List()
    {
        if (session.Shown?.Timeline is not { } timeline || ReferenceEquals(timeline, listed))
            return;
        listed = timeline;
        rows.Clear();
        Children.Clear();
        foreach (var stage in timeline.Stages)
        {
            foreach (var (name, time) in stage.Systems)
            {
                var marker = Text("▶", 9, Accent);
                var row = new Border { Padding = new Thickness(6, 5), CornerRadius = new CornerRadius(4) };
                row.Child = Columns("10,*,Auto", marker, Text(name), Note(Milliseconds(time)));
                rows.Add((stage.Name, row, marker));
                Children.Add(row);
            }
        }
        var sum = TimeSpan.FromTicks(timeline.Stages.SelectMany(stage => stage.Systems).Sum(system => system.Time.Ticks));
        var total = Note($"{Milliseconds(sum)} for the whole city. The first city includes the time to compile the code.");
        total.Margin = new Thickness(6, 10);
        Children.Add(total);
    }
}
