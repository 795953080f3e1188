using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using Cityloom.Systems;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>A growth system's brushes and settings, and a way to grow any city on with it.</summary>
internal sealed class SteeringPanel : StackPanel
{
    private const int YearsAtAClick = 10;

    private readonly Session session;
    private readonly SteeringPad pad;
    private readonly StackPanel brushes = Column(1);
    private readonly StackPanel figures = Column(4);
    private readonly ContentControl settings = new();
    private readonly Dictionary<GrowthKind, StackPanel> forms = [];
    private readonly TextBlock hint = Note();

    public SteeringPanel(Session session, SteeringPad pad)
    {
        (this.session, this.pad, Spacing) = (session, pad, 10);
        var growths = session.Extensions.Growths;
        var choice = new ComboBox { HorizontalAlignment = HorizontalAlignment.Stretch };
        choice.ItemsSource = growths.Select(growth => Labels.Of(growth.Name));
        var (width, size) = (Text(bold: true), new Slider { Maximum = 1, Value = pad.Size, Margin = new Thickness(0, -10) });
        Button undo = Button("Undo", () => _ = pad.Undo()), redo = Button("Redo", () => _ = pad.Redo());
        Children.AddRange([
            Columns("*,Auto", choice, Button($"+{YearsAtAClick} years", () => _ = pad.GrowOn(YearsAtAClick))),
            Note("Drag on the map to paint. A stroke holds from the year that is shown."),
            brushes,
            hint,
            figures,
            Column(0, Columns("*,Auto", Note("Brush width"), width), size),
            Row(6, undo, redo),
            Folded("Settings", settings),
        ]);

        void Refresh() =>
            (width.Text, undo.IsEnabled, redo.IsEnabled) = (Legend.Distance(pad.Width), session.Settings.Steering.Count > 0, pad.CanRedo);
        size.ValueChanged += (_, _) =>
        {
            pad.Size = size.Value;
            Refresh();
        };
        choice.SelectionChanged += (_, _) => Offer(growths[choice.SelectedIndex]);
        choice.SelectedIndex = growths.Count - 1;
        session.Changed += Refresh;
        Refresh();
    }

    private void Offer(GrowthKind growth)
    {
        pad.Growth = growth;
        brushes.Children.Clear();
        foreach (var brush in growth.Brushes)
        {
            var button = BrushButton(Labels.Of(brush.Name), Colour.Of(brush.Colour));
            button.Click += (_, _) => Choose(brush);
            brushes.Children.Add(button);
        }
        Choose(pad.Brush);

        settings.Content = forms.GetValueOrDefault(growth) ?? (forms[growth] = FormOf(growth));
    }

    private StackPanel FormOf(GrowthKind growth)
    {
        var fields = new SettingFields(session);
        var form = Column(10, growth.Settings.Select(setting =>
        {
            var field = fields.Field(Labels.Of(setting.Name), $"{growth.Name}.{setting.Name}", () => setting.Default);
            ToolTip.SetTip(field, setting.Help);
            return field;
        }));
        fields.Refresh();
        return form;
    }

    private void Choose(SteeringBrush? chosen)
    {
        (pad.Brush, hint.Text) = (chosen, chosen?.Hint ?? $"{Labels.Of(pad.Growth.Name)} has no brushes.");
        foreach (var (button, brush) in brushes.Children.OfType<Button>().Zip(pad.Growth.Brushes))
            button.Background = brush == chosen ? AccentWash : Brushes.Transparent;

        figures.Children.Clear();
        foreach (var (name, least, most) in chosen?.Figures ?? [])
        {
            var box = new NumericUpDown { Minimum = (decimal)least, Maximum = (decimal)most, ShowButtonSpinner = false };
            box.PlaceholderText = "usual";
            box.Value = pad.Figures.TryGetValue(name, out double typed) ? (decimal)typed : null;
            box.ValueChanged += (_, _) =>
            {
                pad.Figures.Remove(name);
                if (box.Value is { } value)
                    pad.Figures[name] = (double)value;
            };
            figures.Children.Add(Columns("*,90", Note(Labels.Of(name)), box));
        }
    }
}
