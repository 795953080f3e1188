using System.Globalization;

namespace Cityloom.City;

/// <summary>Reads the "uses" of a model.</summary>
internal static class LandUseReader
{
    private const int MostUses = 64;
    private const double StrongestAttraction = 999;

    public static readonly string[] Categories = ["residential", "commercial", "industrial", "transport", "office", "civic", "green"];

    private static readonly string[] Rows = ["neighbours", "terrain", "area", "river", "highway"];
    private static readonly string[] TerrainTypes = Names.All<TerrainType>();
    private static readonly string[] Areas = Names.All<CityArea>();
    private static readonly string[] RiverZones = Names.All<RiverZone>();
    private static readonly string[] HighwayZones = Names.All<HighwayZone>();

    public static LandUse[] ReadAll(JsonSection model)
    {
        var uses = model.Section("uses");
        string[] names = [.. uses.Keys];
        if (names.Length > MostUses)
            throw new InputException($"{model.Where("uses")} has {names.Length} uses; a model may have {MostUses}.");
        return [.. names.Select((name, index) => Read(uses, new UseId(index), names))];
    }

    private static LandUse Read(JsonSection uses, UseId id, string[] useNames)
    {
        string name = useNames[id.Index];
        if (!Names.IsPlain(name))
            throw new InputException(
                $"{uses.Where(name)}: a use's name is letters from a to z, digits and hyphens, and starts with a letter.");

        var use = uses.Section(name).Allowing(["label", "category", "colour", "ours", .. Rows]);
        foreach (string row in use.Has("ours") ? use.Texts("ours") : [])
            Names.IndexOf(row, Rows, use.Where("ours"));
        return new LandUse
        {
            Id = id,
            Name = name,
            Label = use.Text("label"),
            Category = Categories[Names.IndexOf(use.Text("category"), Categories, use.Where("category"))],
            Colour = ReadColour(use),
            NeighbourRow = ReadRow(use.SectionOrEmpty("neighbours"), useNames),
            TerrainRow = ReadRow(use.SectionOrEmpty("terrain"), TerrainTypes),
            AreaRow = ReadAreas(use.SectionOrEmpty("area")),
            RiverRow = ReadRow(use.SectionOrEmpty("river"), RiverZones),
            HighwayRow = ReadRow(use.SectionOrEmpty("highway"), HighwayZones),
        };
    }

    private static int ReadColour(JsonSection use) =>
        use.Text("colour") is ['#', .. { Length: 6 } digits] && int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out int colour)
            ? colour
            : throw use.Expected("colour", "like \"#c8a060\"");

    private static double[] ReadRow(JsonSection row, string[] keys)
    {
        row.Allowing(keys);
        return Array.ConvertAll(keys, key => Attraction(row, key));
    }

    /// <summary>The thesis's one figure for the core stands for each of its rings that has none of its own.</summary>
    private static double[] ReadAreas(JsonSection row)
    {
        row.Allowing(["core", .. Areas]);
        return [.. Areas.Select((area, index) => Attraction(row, (CityArea)index < CityArea.Fringe && !row.Has(area) ? "core" : area))];
    }

    private static double Attraction(JsonSection row, string key) =>
        row.Has(key) ? row.Number(key, -StrongestAttraction, StrongestAttraction) : 0;
}
