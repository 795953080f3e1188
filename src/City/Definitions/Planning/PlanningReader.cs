using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Reads a model's "planning". Neighbourhoods take from districts whatever they do not state, and lots from those.</summary>
internal static class PlanningReader
{
    public static PlanningRules Read(JsonSection planning)
    {
        planning.Allowing(
            "people-per-hectare", "mobility", "compactness", "tallest", "distributor-spacing", "districts", "neighbourhoods", "lots");
        var spacing = planning.Section("distributor-spacing").Allowing(LandShares.UseNames);
        JsonSection[] levels = [planning.SectionOrEmpty("lots"), planning.SectionOrEmpty("neighbourhoods"), planning.Section("districts")];
        levels[0].Allowing("order", "suitability");
        return new PlanningRules(
            planning.Number("people-per-hectare", 0.1, 2000),
            planning.Number("mobility", 0, 2),
            planning.Number("compactness", 0, 1),
            planning.Number("tallest", 1, 10),
            Array.ConvertAll(LandShares.UseNames, use => spacing.Number(use, 150, 5000)),
            ReadTables(levels[2..]),
            ReadTables(levels[1..]),
            ReadTables(levels));
    }

    /// <param name="levels">A level, and those that it takes from.</param>
    private static AllocationTables ReadTables(JsonSection[] levels)
    {
        levels[0].Allowing("order", "limits", "suitability");
        var ordering = Array.Find(levels, level => level.Has("order")) ?? levels[0];
        PlannedUse[] order =
            [.. ordering.Texts("order").Select(use => (PlannedUse)Names.IndexOf(use, LandShares.UseNames, ordering.Where("order")))];
        if (!order.Order().SequenceEqual(LandShares.Uses))
            throw ordering.Expected("order", "the five uses, each once");

        JsonSection[] limits = Within(levels, "limits", LandShares.UseNames);
        JsonSection[] ratings = Within(levels, "suitability", LandShares.UseNames);
        var sizes = Array.ConvertAll(LandShares.UseNames, use => ReadLimits(Within(limits, use, "everywhere", "min", "max")));
        if (sizes.Sum(size => size.Everywhere > 0 ? size.Least : 0) > 1 || sizes.Sum(size => size.Largest) < 1)
            throw new InputException(
                $"{levels[0].Where("limits")}: no land can keep these. Lower what every unit must have, or raise a max.");
        return new(
            order, sizes, Array.ConvertAll(LandShares.UseNames, use => ReadRatings(Within(ratings, use, AllocationTables.FactorNames))));
    }

    private static SizeLimits ReadLimits(JsonSection[] use)
    {
        var limits = new SizeLimits(
            Number(use, "everywhere", 0, 100, 0) / 100, Number(use, "min", 0, 100, 0) / 100, Number(use, "max", 0, 100, 100) / 100);
        return limits.Least <= limits.Largest
            ? limits
            : throw new InputException(
                Invariant($"{use[0].Where("max")}: {100 * limits.Largest:0.##} is below the least, {100 * limits.Least:0.##}."));
    }

    private static double[][] ReadRatings(JsonSection[] use) =>
    [
        .. from factor in AllocationTables.FactorNames.Index()
           let types = AllocationTables.TypesOf(factor.Index)
           let row = Within(use, factor.Item, ["weight", .. types])
           select Array.ConvertAll(types, type => Number(row, "weight", 0, 1000, 1) * Number(row, type, -2, 2, 0)),
    ];

    private static JsonSection[] Within(JsonSection[] levels, string key, params string[] allowed) =>
        Array.ConvertAll(levels, level => level.SectionOrEmpty(key).Allowing(allowed));

    private static double Number(JsonSection[] levels, string key, double least, double most, double otherwise) =>
        Array.Find(levels, level => level.Has(key))?.Number(key, least, most) ?? otherwise;
}
