using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>Changes to one setting that others must follow.</summary>
internal static class SettingChanges
{
    /// <summary>The settings on other ground, without those that described the old.</summary>
    public static CitySettings OnTerrain(CitySettings settings, string terrain) =>
        settings.WithoutFileOptions with { Terrain = terrain, Center = null };

    /// <summary>The settings for another method, without those that only the old one has.</summary>
    public static CitySettings WithMethod(CitySettings settings, string method, Extensions extensions) => method == settings.Method
        ? settings
        : extensions.Method(method).Fit(settings with { Method = method, Grow = [], Steering = [] });

    public static CitySettings WithHistory(CitySettings settings, string history) =>
        settings with { Options = settings.Options.With(HistoryMethod.ErasOption, history) };
}
