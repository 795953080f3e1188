using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using static System.FormattableString;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The choices of Groenewegen's creation menu (figure 6.1). Each change makes the city again.</summary>
internal sealed class CityPanel : StackPanel
{
    private static readonly double[] Diameters =
        [200, 500, 750, 1000, 1500, 2000, 3000, 4000, 5000, 6000, 8000, 10_000, 12_000, 15_000, 20_000, 30_000, 40_000, 60_000];

    private readonly Session session;
    private readonly List<Action<CitySettings>> refreshes = [];
    private (CitySettings, Recipe?)? shown;
    private bool isRefreshing;

    public CityPanel(Session session, Commands commands)
    {
        (this.session, Spacing) = (session, 12);
        var technical = Column(
            10,
            Choice("Streets", () => SettingLimits.Streets, now => now.Streets, (now, streets) => now with { Streets = streets }),
            Field("Size of blocks, as a factor", "block-scale", () => "1"),
            Field("Frontage of lots, as a factor", "lot-scale", () => "1"),
            Field("Least distance between districts, m", "min-distance", () => Invariant($"{Model?.Districts.MinDistance}")),
            Field("Candidate places for each district", "candidate-factor", () => Invariant($"{Model?.Districts.CandidateFactor}")),
            Field("Diameter of the city, m", "diameter"),
            Field("Diameter of the core, m", "core-diameter", () => "from the size"),
            Field("Site", "center", () => "the middle"),
            Field("Terrain seed", "terrain-seed", () => "the seed", settings => !settings.TerrainIsFile),
            Field("Sea level, m", "sea-level", () => "0", settings => settings.TerrainIsFile),
            Field("Width of a pixel, m", "cell-size", () => "from the file", settings => settings.TerrainIsFile),
            Field("Heights of black and white", "height-range", () => "from the file", settings => settings.TerrainIsFile));
        var gallery = Button(commands.Gallery, "Other seeds");
        gallery.VerticalAlignment = VerticalAlignment.Bottom;

        Children.AddRange([
            Field("Name", "name", () => session.Shown?.Map.Name),
            Scale(
                "Size",
                Diameters,
                settings => settings.Diameter,
                Legend.Distance,
                (settings, metres) => settings with { Diameter = metres }),
            Choice(
                "Region",
                () => LandUseModel.BuiltInNames,
                settings => settings.Model,
                (settings, model) => settings with { Model = model, Core = null }),
            Choice(
                "Historic core",
                () => Model?.CoreNames ?? [],
                settings => settings.Core ?? Model?.DefaultCore,
                (settings, core) => settings with { Core = core }),
            Scale(
                "Highways",
                [.. Enumerable.Range(0, SettingLimits.MostHighways + 1)],
                settings => settings.Highways,
                count => Invariant($"{count}"),
                (settings, count) => settings with { Highways = (int)count }),
            Column(
                2,
                Choice("Terrain", () => CitySettings.BuiltInTerrains, settings => settings.Terrain, OnTerrain),
                Button(commands.OpenHeightMap, "Open a height map…")),
            Columns("*,Auto", Field("Seed", "seed"), gallery),
            new Expander
            {
                Header = "Technical",
                Content = technical,
                HorizontalAlignment = HorizontalAlignment.Stretch,
                Padding = new Thickness(10),
            },
        ]);
        session.Changed += Refresh;
        session.Noticed += _ => shown = null;
        Refresh();
    }

    private LandUseModel? Model => session.Shown?.Recipe.Model;

    /// <summary>The settings on other ground, without those that described the old.</summary>
    public static CitySettings OnTerrain(CitySettings settings, string terrain) =>
        settings with { Terrain = terrain, Center = null, SeaLevel = null, CellSize = null, HeightRange = null };

    private void Refresh()
    {
        if (shown == (session.Settings, session.Shown?.Recipe))
            return;
        (shown, isRefreshing) = ((session.Settings, session.Shown?.Recipe), true);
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

    /// <summary>A text field, which takes effect when it is left.</summary>
    private StackPanel Field(string label, string setting, Func<string?>? whenEmpty = null, Func<CitySettings, bool>? applies = null)
    {
        var box = new TextBox();
        var field = Column(4, Note(label), box);
        box.LostFocus += (_, _) => Change(
            settings => box.Text == SettingText.Of(settings, setting) ? settings : SettingText.With(settings, setting, box.Text, label));
        refreshes.Add(settings => (box.Text, box.PlaceholderText, field.IsVisible) =
            (box.IsFocused ? box.Text : SettingText.Of(settings, setting), whenEmpty?.Invoke(), applies?.Invoke(settings) ?? true));
        return field;
    }

    /// <summary>A list of names, and of the file in use if there is one.</summary>
    private StackPanel Choice(
        string label, Func<IReadOnlyList<string>> names, Func<CitySettings, string?> read, Func<CitySettings, string, CitySettings> write)
    {
        var box = new ComboBox { HorizontalAlignment = HorizontalAlignment.Stretch };
        string[] values = [];
        static string Shown(string value) => InputFile.LooksLikePath(value) ? Path.GetFileName(value) : Label(value);
        box.SelectionChanged += (_, _) => Change(settings => box.SelectedIndex < 0 ? settings : write(settings, values[box.SelectedIndex]));
        refreshes.Add(settings =>
        {
            string[] wanted = [.. names().Union(read(settings) is { } current ? [current] : [])];
            if (!wanted.SequenceEqual(values))
                (values, box.ItemsSource) = (wanted, Array.ConvertAll(wanted, Shown));
            box.SelectedIndex = Array.IndexOf(values, read(settings));
        });
        return Column(4, Note(label), box);
    }

    /// <summary>A slider that stops at the given values.</summary>
    private StackPanel Scale(
        string label,
        double[] stops,
        Func<CitySettings, double> read,
        Func<double, string> describe,
        Func<CitySettings, double, CitySettings> write)
    {
        var (slider, figure) = (Stepper(stops.Length), Text(bold: true));
        slider.ValueChanged += (_, _) => Change(settings => write(settings, stops[(int)Math.Round(slider.Value)]));
        refreshes.Add(settings =>
        {
            slider.Value = stops.Index().MinBy(stop => Math.Abs(stop.Item - read(settings))).Index;
            figure.Text = describe(read(settings));
        });
        return Column(0, Columns("*,Auto", Note(label), figure), slider);
    }
}
