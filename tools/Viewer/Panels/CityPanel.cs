using Avalonia.Controls;
using Avalonia.Layout;
using Cityloom.Systems;
using static System.FormattableString;
using static Cityloom.Viewer.Look;
using static Cityloom.Viewer.SettingChanges;

namespace Cityloom.Viewer;

/// <summary>The choices of Groenewegen's creation menu (figure 6.1). Each change makes the city again.</summary>
internal sealed class CityPanel : StackPanel
{
    private static readonly double[] Diameters =
        [200, 500, 750, 1000, 1500, 2000, 3000, 4000, 5000, 6000, 8000, 10_000, 12_000, 15_000, 20_000, 30_000, 40_000, 60_000];

    private readonly Session session;

    public CityPanel(Session session, Commands commands)
    {
        this.session = session;
        Spacing = 12;
        var fields = new SettingFields(session);
        var hasHistory = fields.Heeded(HistoryMethod.ErasOption);
        var technical = Column(
            10,
            fields.Choice(
                "Streets",
                () => SettingLimits.Streets,
                settings => settings.Streets,
                (settings, streets) => settings with { Streets = streets },
                fields.Heeded("streets")),
            fields.Field("Size of blocks, as a factor", "block-scale", () => "1"),
            fields.Field("Frontage of lots, as a factor", "lot-scale", () => "1"),
            fields.Field("Least distance between districts, m", "min-distance", () => Invariant($"{Model?.Districts.MinDistance}")),
            fields.Field("Candidate places for each district", "candidate-factor", () => Invariant($"{Model?.Districts.CandidateFactor}")),
            fields.Field("Diameter of the city, m", "diameter"),
            fields.Field("Diameter of the core, m", "core-diameter", () => "from the size"),
            fields.Field("Site", "center", () => "the middle"),
            fields.Field("Terrain seed", "terrain-seed", () => "the seed", settings => !settings.TerrainIsFile),
            fields.Field("Sea level, m", "sea-level", () => "0", settings => settings.TerrainIsFile),
            fields.Field("Width of a pixel, m", "cell-size", () => "from the file", settings => settings.TerrainIsFile),
            fields.Field("Unit of heights: m, ft, cm", "height-unit", () => "from the file", settings => settings.TerrainIsFile),
            fields.Field("Water: a file, traced or none", "water", () => "by its level", settings => settings.TerrainIsFile),
            fields.Field("Encoding", "encoding", () => "from the file", settings => settings.TerrainIsFile),
            fields.Field("Samples in a RAW row", "raw-width", () => "a square", settings => settings.TerrainIsFile),
            fields.Field("Heights of black and white", "height-range", () => "from the file", settings => settings.TerrainIsFile));
        var gallery = Button(commands.Gallery, "Other seeds");
        gallery.VerticalAlignment = VerticalAlignment.Bottom;

        Children.AddRange([
            fields.Field("Name", "name", () => session.Shown?.Map.Name),
            fields.Choice(
                "Method",
                () => session.Extensions.Methods,
                settings => settings.Method,
                (settings, method) => WithMethod(settings, method, session.Extensions)),
            Column(
                2,
                fields.Choice(
                    "History",
                    () => History.BuiltInNames,
                    settings => settings.Options[HistoryMethod.ErasOption] ?? (Model is { } model ? HistoryMethod.UsualFor(model) : null),
                    WithHistory,
                    hasHistory),
                fields.When(hasHistory, Button(commands.OpenHistory, "Open a history…"))),
            fields.Field("Neighbours, or their bearings", "history.neighbours", () => "3 to 8, or such as 0,110,230"),
            PlanPanel.For(fields, () => Model),
            fields.Scale(
                "Size",
                Diameters,
                settings => settings.Diameter,
                Legend.Distance,
                (settings, metres) => settings with { Diameter = metres }),
            fields.Choice(
                "Region",
                () => LandUseModel.BuiltInNames,
                settings => settings.Model,
                (settings, model) => settings with { Model = model, Core = null }),
            fields.Choice(
                "Historic core",
                () => Model?.CoreNames ?? [],
                settings => settings.Core ?? Model?.DefaultCore,
                (settings, core) => settings with { Core = core },
                fields.Heeded("core")),
            fields.Scale(
                "Highways",
                [.. Enumerable.Range(0, SettingLimits.MostHighways + 1)],
                settings => Fitted(settings).Highways,
                count => Invariant($"{count}"),
                (settings, count) => Fitted(settings with { Highways = (int)count }),
                fields.Heeded("highways")),
            Column(
                2,
                fields.Choice("Terrain", () => CitySettings.BuiltInTerrains, settings => settings.Terrain, OnTerrain),
                Button(commands.OpenHeightMap, "Open a height map…")),
            Columns("*,Auto", fields.Field("Seed", "seed"), gallery),
            Folded("Technical", technical),
        ]);
        fields.Refresh();
    }

    private LandUseModel? Model => session.Shown?.Recipe.Model;

    private CitySettings Fitted(CitySettings settings) => session.Extensions.FindMethod(settings.Method)?.Fit(settings) ?? settings;
}
