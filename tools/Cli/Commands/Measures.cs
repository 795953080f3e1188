using System.Globalization;
using System.Text.Json.Nodes;

namespace Cityloom.Cli;

/// <summary>One figure of a city, with its key in JSON and its label in a table; null if the city has none.</summary>
internal readonly record struct Measure(string Key, string Label, double? Value, int Decimals)
{
    public string Text => Value?.ToString($"F{Decimals}", CultureInfo.InvariantCulture) ?? "-";
}

/// <summary>The figures that `stats` and `compare` print. Every city gives the same ones in the same order.</summary>
internal static class Measures
{
    public static IEnumerable<Measure> Of(CityLayout city) => [.. Land(new CityStatistics(city)), .. Form(city), .. Streets(city)];

    public static Measure[] Form(CityLayout city)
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

    public static Measure[] Streets(CityLayout city)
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

    public static JsonObject ToJson(IEnumerable<Measure> measures) => new(measures.Select(measure => KeyValuePair.Create(
        measure.Key, (JsonNode?)(measure.Value is { } value ? Math.Round(value, measure.Decimals + 1) + 0 : null))));

    private static IEnumerable<Measure> Land(CityStatistics figures) =>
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
