using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Controls.Presenters;
using Avalonia.Controls.Primitives;
using Avalonia.Layout;
using Avalonia.Media;
using Avalonia.Media.Immutable;
using Avalonia.Styling;

namespace Cityloom.Viewer;

/// <summary>The window's colours, and its small building blocks.</summary>
internal static class Look
{
    public static readonly ImmutableSolidColorBrush Accent = new(Color.Parse("#0b6e77"));
    public static readonly ImmutableSolidColorBrush AccentWash = new(Color.Parse("#dcefee"));
    public static readonly ImmutableSolidColorBrush Rule = new(Color.Parse("#dddad2"));
    public static readonly ImmutableSolidColorBrush Well = new(Color.Parse("#efede7"));
    public static readonly ImmutableSolidColorBrush Alarm = new(Color.Parse("#a3271f"));
    public static readonly ImmutableSolidColorBrush Paper = Palette.Paper.ToBrush();
    public static readonly ImmutableSolidColorBrush Ink = Palette.Ink.ToBrush();
    public static readonly ImmutableSolidColorBrush FaintInk = Palette.FaintInk.ToBrush();

    public static ImmutableSolidColorBrush ToBrush(this Colour colour) =>
        new(new Color(colour.Alpha, colour.Red, colour.Green, colour.Blue));

    public static void AddStyles(Application application)
    {
        foreach (var (key, value) in new (string, object)[]
        {
            ("ControlContentThemeFontSize", 13.0), ("ControlCornerRadius", new CornerRadius(5)),
            ("TextControlThemeMinHeight", 30.0), ("TextControlBorderBrush", Rule), ("TextControlBackground", Brushes.White),
            ("ComboBoxMinHeight", 30.0), ("ComboBoxBorderBrush", Rule), ("ComboBoxBackground", Brushes.White),
            ("ButtonBackground", Well), ("ButtonBackgroundDisabled", Brushes.Transparent), ("ButtonBackgroundPointerOver", AccentWash),
            ("SliderTrackFill", Rule), ("ExpanderMinHeight", 34.0),
        })
        {
            application.Resources[key] = value;
        }
        application.Styles.AddRange([
            Style(any => any.OfType<Button>().Class("quiet"), (TemplatedControl.BackgroundProperty, Brushes.Transparent)),
            Style(any => any.OfType<TextBox>(), (ContentControl.VerticalContentAlignmentProperty, VerticalAlignment.Center)),
            Style(
                any => any.OfType<TabItem>(),
                (TemplatedControl.FontSizeProperty, 13.0),
                (Layoutable.MinHeightProperty, 38.0),
                (TemplatedControl.PaddingProperty, new Thickness(8, 0))),
            Style(
                any => any.OfType<TabItem>().Class(":selected").Template().OfType<ContentPresenter>(),
                (ContentPresenter.ForegroundProperty, Accent)),
        ]);
    }

    public static TextBlock Text(string text = "", double size = 13, IBrush? colour = null, bool bold = false) => new()
    {
        Text = text,
        FontSize = size,
        Foreground = colour ?? Ink,
        FontWeight = bold ? FontWeight.SemiBold : FontWeight.Normal,
        TextWrapping = TextWrapping.Wrap,
        VerticalAlignment = VerticalAlignment.Center,
    };

    public static TextBlock Note(string text = "") => Text(text, 12, FaintInk);

    public static TextBlock Heading(string text = "") => Text(text, 12, FaintInk, bold: true);

    public static StackPanel Column(double spacing, params IEnumerable<Control> children) =>
        Filled(new StackPanel { Spacing = spacing }, children);

    public static StackPanel Row(double spacing, params IEnumerable<Control> children) =>
        Filled(
            new StackPanel { Spacing = spacing, Orientation = Orientation.Horizontal, VerticalAlignment = VerticalAlignment.Center },
            children);

    /// <summary>Controls side by side, in columns of the given widths, such as "Auto,*".</summary>
    public static Grid Columns(string widths, params Control[] cells)
    {
        for (int column = 0; column < cells.Length; column++)
            Grid.SetColumn(cells[column], column);
        return Filled(new Grid { ColumnDefinitions = new ColumnDefinitions(widths), ColumnSpacing = 8 }, cells);
    }

    public static T Filled<T>(T panel, IEnumerable<Control> children) where T : Panel
    {
        panel.Children.AddRange(children);
        return panel;
    }

    public static T AtRight<T>(this T control) where T : Control
    {
        control.HorizontalAlignment = HorizontalAlignment.Right;
        return control;
    }

    public static Border Card(Control content, double padding = 12) => new()
    {
        Child = content,
        Padding = new Thickness(padding),
        Background = Paper,
        CornerRadius = new CornerRadius(7),
        BorderBrush = Rule,
        BorderThickness = new Thickness(1),
    };

    public static ScrollViewer Scrolling(Control content)
    {
        content.Margin = new Thickness(16, 8, 16, 16);
        return new ScrollViewer { Content = content };
    }

    public static Button Button(string label, Action click, bool accent = false)
    {
        var button = new Button { Content = label, HorizontalContentAlignment = HorizontalAlignment.Center };
        button.Classes.Set("accent", accent);
        button.Click += (_, _) => click();
        return button;
    }

    /// <summary>A flat button for a command, with its icon, and with its key in the tip. It leaves the keyboard where it is.</summary>
    public static Button Button(Command command, string? label = null)
    {
        var button = Button("", command.Run);
        Control[] parts =
        [
            .. command.Icon is null ? [] : new Control[] { Icons.Draw(command.Icon) },
            .. label is null ? [] : new Control[] { Text(label) },
        ];
        button.Content = Row(6, parts);
        button.Focusable = false;
        button.Padding = new Thickness(9, 7);
        button.Classes.Add("quiet");
        ToolTip.SetTip(button, $"{command.Name} ({command.Keys})");
        AutomationProperties.SetName(button, command.Name);
        return button;
    }

    public static Expander Folded(string header, Control content) =>
        new() { Header = header, Content = content, HorizontalAlignment = HorizontalAlignment.Stretch, Padding = new Thickness(10) };

    public static Button BrushButton(string label, Colour colour) => new()
    {
        Content = Row(
            10, new Border { Width = 24, Height = 16, CornerRadius = new CornerRadius(8), Background = colour.ToBrush() }, Text(label)),
        HorizontalAlignment = HorizontalAlignment.Stretch,
        Padding = new Thickness(8, 6),
    };

    /// <summary>A slider that stops at the whole numbers from 0.</summary>
    public static Slider Stepper(int stops) =>
        new() { Maximum = stops - 1, TickFrequency = 1, IsSnapToTickEnabled = true, Margin = new Thickness(0, -10) };

    public static TabControl Tabs(params (string Header, Control Content)[] pages)
    {
        var tabs = new TabControl { Padding = default };
        foreach (var (header, content) in pages)
            tabs.Items.Add(new TabItem
            {
                Header = header,
                Content = Scrolling(content),
                Margin = new Thickness(tabs.Items.Count == 0 ? 8 : 0, 0, 0, 0),
                Focusable = false,
            });
        return tabs;
    }

    private static Style Style(Func<Selector?, Selector> selector, params (AvaloniaProperty Property, object Value)[] setters)
    {
        var style = new Style(selector);
        foreach (var (property, value) in setters)
            style.Setters.Add(new Setter(property, value));
        return style;
    }
}
