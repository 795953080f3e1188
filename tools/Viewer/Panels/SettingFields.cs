using Avalonia.Controls;
using Avalonia.Layout;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Makes controls for settings, and keeps them in step with the session. Each change makes the city again.</summary>
internal sealed class SettingFields
{
    private readonly Session session;
    private readonly List<Action<CitySettings>> refreshes = [];
    private (CitySettings, Recipe?)? shown;
    private bool isRefreshing;

    public SettingFields(Session session)
    {
        this.session = session;
        session.Changed += Refresh;
        session.Noticed += _ => shown = null;
    }

    public void Refresh()
    {
        if (shown == (session.Settings, session.Shown?.Recipe))
            return;
        shown = (session.Settings, session.Shown?.Recipe);
        isRefreshing = true;
        refreshes.ForEach(refresh => refresh(session.Settings));
        isRefreshing = false;
    }

    private void Change(Func<CitySettings, CitySettings> change)
    {
        if (isRefreshing)
            return;
        try
        {
            if (change(session.Settings) is var settings && settings != session.Settings)
                _ = session.Make(settings);
        }
        catch (InputException error)
        {
            session.Fail(error);
            Refresh();
        }
    }

    /// <summary>Whether a setting has an effect, by the method that is chosen.</summary>
    public Func<CitySettings, bool> Heeded(string setting) => settings => Heeds(settings, setting);

    private bool Heeds(CitySettings settings, string setting) => session.Extensions.Heeds(settings.Method, setting);

    /// <summary>A text field, which takes effect when it is left. It is hidden while the method does not heed its setting.</summary>
    public StackPanel Field(string label, string setting, Func<string?>? whenEmpty = null, Func<CitySettings, bool>? applies = null)
    {
        var box = new TextBox();
        var field = Column(4, Note(label), box);
        box.LostFocus += (_, _) => Change(
            settings => box.Text == SettingText.Of(settings, setting) ? settings : SettingText.With(settings, setting, box.Text, label));
        refreshes.Add(settings => (box.Text, box.PlaceholderText) =
            (box.IsFocused ? box.Text : SettingText.Of(settings, setting), whenEmpty?.Invoke()));
        return When(settings => Heeds(settings, setting) && applies?.Invoke(settings) != false, field);
    }

    /// <summary>A list of names, and of the file in use if there is one.</summary>
    public StackPanel Choice(
        string label,
        Func<IReadOnlyList<string>> names,
        Func<CitySettings, string?> read,
        Func<CitySettings, string, CitySettings> write,
        Func<CitySettings, bool>? applies = null)
    {
        var box = new ComboBox { HorizontalAlignment = HorizontalAlignment.Stretch };
        var field = Column(4, Note(label), box);
        string[] values = [];
        static string Shown(string value) => InputFile.LooksLikePath(value) ? Path.GetFileName(value) : Labels.Of(value);
        box.SelectionChanged += (_, _) => Change(settings => box.SelectedIndex < 0 ? settings : write(settings, values[box.SelectedIndex]));
        refreshes.Add(settings =>
        {
            string[] wanted = [.. names().Union(read(settings) is { } current ? [current] : [])];
            if (!wanted.SequenceEqual(values))
                (values, box.ItemsSource) = (wanted, Array.ConvertAll(wanted, Shown));
            box.SelectedIndex = Array.IndexOf(values, read(settings));
        });
        return When(applies, field);
    }

    /// <summary>A slider that stops at the given values.</summary>
    public StackPanel Scale(
        string label,
        double[] stops,
        Func<CitySettings, double> read,
        Func<double, string> describe,
        Func<CitySettings, double, CitySettings> write,
        Func<CitySettings, bool>? applies = null)
    {
        var (slider, figure) = (Stepper(stops.Length), Text(bold: true));
        slider.ValueChanged += (_, _) => Change(settings => write(settings, stops[(int)Math.Round(slider.Value)]));
        refreshes.Add(settings =>
        {
            slider.Value = stops.Index().MinBy(stop => Math.Abs(stop.Item - read(settings))).Index;
            figure.Text = describe(read(settings));
        });
        return When(applies, Column(0, Columns("*,Auto", Note(label), figure), slider));
    }

    /// <summary>Shows a control only for some settings.</summary>
    public T When<T>(Func<CitySettings, bool>? applies, T control) where T : Control
    {
        refreshes.Add(settings => control.IsVisible = applies?.Invoke(settings) ?? true);
        return control;
    }
}
