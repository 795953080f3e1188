namespace Cityloom.Render;

/// <summary>The lots, any roads over them, and the key of a map whose theme is not land use.</summary>
internal sealed record Shading(IReadOnlyList<Mark> Lots, IReadOnlyList<Mark> Roads, LegendSection Legend)
{
    public static readonly Colour[] Ramp = [.. new[] { 0xfdeca8, 0xfbc56e, 0xf0914f, 0xd35a4a, 0x962f5c, 0x46185a }.Select(Colour.Of)];

    /// <summary>The shading of one of the city's themes.</summary>
    public static Shading? Of(CityLayout city, string theme) => Array.IndexOf(Names.All<MapTheme>(), theme) is >= 0 and var own
        ? Of(city, (MapTheme)own)
        : AddedShading.Of(city, CityThemes.AddedTo(city).Single(added => added.Name == theme));

    private static Shading? Of(CityLayout city, MapTheme theme) => theme switch
    {
        MapTheme.Traffic or MapTheme.MajorRoads => RoadShading.Of(city, theme),
        _ when AllocationMarks.ShowsPeople(city)
            || (theme == MapTheme.Density && city.World.Count<DraftDensity>() > 0 && city.World.Count<Building>() == 0) =>
            new LotShading(MapTheme.Density, AllocationMarks.Densities(city)).ToShading(),
        _ when theme == MapTheme.Use || city.World.Count<Lot>() == 0 => null,
        _ => new LotShading(theme, LotShading.FiguresOf(city, theme)).ToShading(),
    };
}
