namespace Cityloom.Render;

/// <summary>What the colours of a map stand for.</summary>
public enum MapTheme
{
    /// <summary>The land use of its lots.</summary>
    Use,

    /// <summary>The years since each lot was built. One that no growth system made is older than all the others.</summary>
    Age,

    /// <summary>The people who live or work on each hectare.</summary>
    Density,

    /// <summary>The people who live or work on each lot.</summary>
    Population,

    /// <summary>Each lot's <see cref="Appraisal.Value"/>.</summary>
    Value,

    /// <summary>How full each <see cref="MajorRoad"/> is, with its traffic as its width.</summary>
    Traffic,

    /// <summary>The kind of each <see cref="MajorRoad"/>.</summary>
    MajorRoads,
}

/// <summary>The lots, any roads over them, and the key of a map whose theme is not land use.</summary>
internal sealed record Shading(IReadOnlyList<Mark> Lots, IReadOnlyList<Mark> Roads, LegendSection Legend)
{
    public static readonly Colour[] Ramp = [.. new[] { 0xfdeca8, 0xfbc56e, 0xf0914f, 0xd35a4a, 0x962f5c, 0x46185a }.Select(Colour.Of)];

    public static Shading? Of(CityLayout city, MapTheme theme) => theme switch
    {
        MapTheme.Traffic or MapTheme.MajorRoads => RoadShading.Of(city, theme),
        _ when AllocationMarks.ShowsPeople(city)
            || (theme == MapTheme.Density && city.World.Count<DraftDensity>() > 0 && city.World.Count<Building>() == 0) =>
            new LotShading(MapTheme.Density, AllocationMarks.Densities(city)).ToShading(),
        _ when theme == MapTheme.Use || city.World.Count<Lot>() == 0 => null,
        _ => new LotShading(theme, LotShading.FiguresOf(city, theme)).ToShading(),
    };
}
