namespace Cityloom.City;

/// <summary>The figures that the commands stats and compare print; every city gives the same ones in the same order.</summary>
/// <remarks>docs/library.md lists their keys. For counts and for each use's land, see <see cref="CityStatistics"/>.</remarks>
public sealed class CityMeasures
{
    /// <summary>Measures a city as it stands.</summary>
    public CityMeasures(CityLayout city)
    {
        Land = LandOf(new CityStatistics(city));
        Form = FormOf(city);
        Streets = StreetsOf(city);
        All = [.. Land, .. Form, .. Streets];
    }

    /// <summary>The area, the people, and each category's share of the lots' land.</summary>
    public IReadOnlyList<Measure> Land { get; }

    /// <summary>The mix of uses, the density gradient, and the distances along the roads from homes.</summary>
    public IReadOnlyList<Measure> Form { get; }

    /// <summary>The junctions, segments, bearings and blocks of the streets within the limits.</summary>
    public IReadOnlyList<Measure> Streets { get; }

    /// <summary>Those of the land, the form and the streets, in that order.</summary>
    public IReadOnlyList<Measure> All { get; }

    /// <summary>The figure of a <see cref="Measure.Key"/>, or null if the city lacks what it needs.</summary>
    /// <exception cref="InputException">No measure has that key.</exception>
    public double? this[string key] => All[Names.IndexOf(key, [.. All.Select(measure => measure.Key)], nameof(key))].Value;

    private static Measure[] FormOf(CityLayout city)
    {
        var form = UrbanForm.Of(city);
        return
        [
            new("land_use_mix", "Land-use mix, 0 to 1", form.Mix, 3),
            new("local_land_use_mix", "Land-use mix within 500 m", form.LocalMix, 3),
            new("density_gradient_per_km", "Density gradient, per km", form.DensityGradient, 3),
            new("to_work_m", "From home to the nearest work, m", form.ToWork, 0),
            new("to_shops_m", "To the nearest shops, m", form.ToShops, 0),
            new("to_green_m", "To the nearest green space, m", form.ToGreen, 0),
        ];
    }

    private static Measure[] StreetsOf(CityLayout city)
    {
        var form = StreetForm.Of(city);
        return
        [
            new("mean_degree", "Streets at a junction", form?.MeanDegree, 2),
            new("dead_end_share", "Share of dead ends", form?.DeadEndShare, 3),
            new("four_way_share", "Share of crossroads", form?.FourWayShare, 3),
            new("through_junction_share", "Share with a through street", form?.ThroughJunctionShare, 3),
            new("median_segment_m", "Median segment, m", form?.MedianSegment, 0),
            new("circuity", "Circuity", form?.Circuity, 3),
            new("grid_order", "Grid order", form?.GridOrder, 3),
            new("street_km_per_km2", "Street, km per km²", form?.Density, 1),
            new("median_block_m2", "Median block, m²", form?.MedianBlock, 0),
        ];
    }

    private static Measure[] LandOf(CityStatistics figures) =>
    [
        new("area_km2", "Area, km²", figures.Area / 1e6, 2),
        new("population", "People", figures.Population, 0),
        .. LandUseReader.Categories.Select(category => new Measure(
            $"{category}_percent",
            $"Lots that are {category}, %",
            figures.Lots == 0
                ? null
                : 100 * figures.Uses.Where(use => use.Use.Category == category).Sum(use => use.LotArea) / figures.LotArea,
            1)),
    ];
}
