using System.Diagnostics;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Interactivity;
using Avalonia.Threading;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Puts the window together: choices on the left, the map in the middle, reasons on the right, and the timeline below.</summary>
internal sealed class MainWindow : Window
{
    private const int InspectorTab = 1;

    private readonly Session session;
    private readonly Dialogs dialogs = new();
    private readonly MapView map;
    private readonly FileActions files;
    private readonly Commands commands;
    private bool mayClose;

    public MainWindow(Session session, ViewerStart start)
    {
        Title = "Cityloom";
        Width = 1280;
        Height = 800;
        MinWidth = 1040;
        MinHeight = 620;
        Background = Paper;
        FontSize = 13;
        var (player, sketchpad, steering) = (new Player(session), new Sketchpad(session), new SteeringPad(session));
        this.session = session;
        map = new MapView(session, sketchpad, steering, start.Warn);
        files = new FileActions(this, session, sketchpad, steering, map, dialogs, start);
        commands = new Commands(session, player, sketchpad, steering, map, files, dialogs, Close);

        var transport = new TransportBar(session, player, commands);
        var status = new StatusCards(session);
        var systems = new SystemsPanel(session);
        var choices = Tabs(
            ("City", new CityPanel(session, commands)),
            ("Sketch", new SketchPanel(session, sketchpad, map, commands)),
            ("Grow", new SteeringPanel(session, steering)));
        var details = Tabs(
            ("Legend", new LegendPanel(session)),
            ("Inspect", new InspectorPanel(session)),
            ("Layers", new LayersPanel(session, map)),
            ("Systems", systems));
        Content = Filled(new Panel(), [
            Filled(new DockPanel(), [
                Docked(Dock.Top, TopBar()),
                Docked(Dock.Bottom, Column(0, transport, new FiguresPanel(session))),
                Docked(Dock.Left, choices, width: 262),
                Docked(Dock.Right, Filled(new DockPanel(), [Docked(Dock.Top, new WhyPanel(session, commands)), details]), width: 300),
                Filled(new Panel(), [map, new MapButtons(map, commands), status]),
            ]),
            dialogs,
        ]);

        TieBrushesToTabs(choices);
        map.Inspected += () => details.SelectedIndex = InspectorTab;
        session.Changed += ShowTitle;
        session.ConfirmRerun = dialogs.ConfirmRerun;
        AddHandler(KeyDownEvent, OnAnyKey, RoutingStrategies.Tunnel);

        EachTick(seconds =>
        {
            _ = player.Advance(seconds);
            transport.ShowPlayer();
            status.ShowProgress();
            systems.MarkRunning();
        });
        Opened += async (_, _) =>
        {
            map.Focus();
            await (start.SavedCity is { } path ? files.Open(path) : session.Make(start.Settings));
        };
    }

    protected override async void OnClosing(WindowClosingEventArgs e)
    {
        base.OnClosing(e);
        e.Cancel = session.HasUnsavedSketch && !mayClose;
        if (!e.Cancel)
            session.Close();
        else if (mayClose = await files.MayDiscardSketch())
            Close();
    }

    /// <summary>A part along one edge, with a rule on its inner side.</summary>
    private static Border Docked(Dock side, Control content, double width = double.NaN)
    {
        var rule = new Thickness(
            side == Dock.Right ? 1 : 0, side == Dock.Bottom ? 1 : 0, side == Dock.Left ? 1 : 0, side == Dock.Top ? 1 : 0);
        var border = new Border { Child = content, Width = width, BorderBrush = Rule, BorderThickness = rule };
        DockPanel.SetDock(border, side);
        return border;
    }

    private static void EachTick(Action<double> tick)
    {
        var clock = Stopwatch.StartNew();
        var timer = new DispatcherTimer { Interval = TimeSpan.FromMilliseconds(30) };
        timer.Tick += (_, _) =>
        {
            double seconds = clock.Elapsed.TotalSeconds;
            clock.Restart();
            tick(seconds);
        };
        timer.Start();
    }

    /// <summary>The second and third tabs each go with a brush.</summary>
    private void TieBrushesToTabs(TabControl tabs)
    {
        map.ToolChanged += () => tabs.SelectedIndex = map.Tool switch { Tool.Brush => 1, Tool.Steer => 2, _ => 0 };
        tabs.SelectionChanged += (_, _) => map.Tool = tabs.SelectedIndex switch
        {
            1 => Tool.Brush,
            2 => Tool.Steer,
            _ => map.Tool >= Tool.Brush ? Tool.Inspect : map.Tool,
        };
    }

    private Grid TopBar()
    {
        var bar = Columns(
            "238,*,Auto",
            Text("Cityloom", 17, Accent, bold: true),
            Row(
                2,
                Button(commands.Open, "Open"),
                Button(commands.Save, "Save"),
                Button(commands.SaveAs, "Save as"),
                Button(commands.Export, "Export"),
                Button(commands.Screenshot, "Screenshot"),
                Button(commands.CopyCommand, "Copy command")),
            Button(commands.Help, "Keys"));
        bar.Margin = new Thickness(16, 6, 8, 6);
        return bar;
    }

    private void ShowTitle()
    {
        if (session.Shown is not { } shown)
            return;
        string name = (session.HasUnsavedSketch ? "• " : "") + Lettering.Printable(shown.Map.Name);
        Title = FormattableString.Invariant($"{name} - step {shown.Step} of {shown.Timeline.Steps} - Cityloom");
    }

    /// <summary>Keys are the commands' wherever the focus is, but for those that a dialog, a field or an open list needs.</summary>
    private void OnAnyKey(object? sender, KeyEventArgs press)
    {
        if (dialogs.IsVisible)
        {
            if (press.Handled = press.Key == Key.Escape)
                dialogs.Close(null);
        }
        else if (press.Source is TextBox)
        {
            bool isCommand = press.Key is >= Key.F1 and <= Key.F12
                || (press.KeyModifiers.HasFlag(KeyModifiers.Control) && press.Key is Key.S or Key.O or Key.E or Key.Q);
            if (isCommand || press.Key is Key.Enter or Key.Escape)
                map.Focus();
            press.Handled = isCommand && commands.Handle(press.Key, press.KeyModifiers);
        }
        else if (!WantsKeyItself(press))
        {
            press.Handled = commands.Handle(press.Key, press.KeyModifiers);
        }
    }

    /// <summary>An open list needs the plain keys, and so does a control that was reached with Tab.</summary>
    private static bool WantsKeyItself(KeyEventArgs press) =>
        press.Source is ComboBoxItem or ComboBox { IsDropDownOpen: true }
        || (press is { KeyModifiers: KeyModifiers.None, Source: Control source and not MapView }
            && source.Classes.Contains(":focus-visible"));
}
