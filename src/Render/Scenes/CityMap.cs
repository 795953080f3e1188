using static System.FormattableString;

namespace Cityloom.Render;

/// <summary>All that a sheet or a window shows of a city at one step. It holds nothing of the world, so any thread may draw it.</summary>
internal sealed record CityMap(
    string Name, IReadOnlyList<string> Notes, Scene Scene, IReadOnlyList<LegendSection> Legend, Explanation? Explanation)
{
    /// <exception cref="InputException">The city has no such theme.</exception>
    public static CityMap Of(CityLayout city, SceneBuilder? scenes = null, string theme = CityThemes.Default)
    {
        var settings = city.Settings;
        var figures = new CityStatistics(city);
        var decision = Decision.Latest(city);
        var shading = Shading.Of(city, CityThemes.Find(city, theme, "The theme"));
        var scene = (scenes ?? new SceneBuilder()).Build(city, decision, shading);
        List<string> notes =
        [
            Invariant($"{city.Model.Name}, {city.Manner}") + (city.Year > 0 ? Invariant($", year {city.Year}") : ""),
            Invariant($"{Render.Legend.Distance(settings.Diameter)}, {Path.GetFileName(settings.Terrain)}, seed {settings.Seed}"),
        ];
        string noun = figures.Districts == 1 ? "district" : "districts";
        if (figures.Districts > 0)
            notes.Add(Invariant($"{figures.Districts:N0} {noun} on {figures.Area / 1e6:#,0.0#} km²"));
        if (figures.Buildings > 0)
            notes.Add(Invariant($"{figures.Population:N0} people, {figures.Buildings:N0} building{(figures.Buildings == 1 ? "" : "s")}"));
        var explanation = decision is not null ? Explanation.Of(decision) : Explanation.LatestOf(city) is { } step ? Explanation.Of(step)
            : null;
        return new CityMap(city.Name, notes, scene, Render.Legend.Of(city, figures, scene, decision, shading), explanation);
    }
}
