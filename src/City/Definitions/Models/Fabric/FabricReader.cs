namespace Cityloom.City;

/// <summary>Reads the "fabric" of a model, in which a use takes from its category whatever it does not state.</summary>
internal static class FabricReader
{
    public static Fabric[] ReadAll(JsonSection fabric, LandUse[] uses, StreetPattern[] patterns, LotKind[] kinds)
    {
        string[] useNames = Array.ConvertAll(uses, use => use.Name);
        fabric.Allowing([.. useNames.Union(LandUseReader.Categories)]);
        foreach (string key in fabric.Keys)
            fabric.Section(key).Allowing("streets", "lots", "landmark", "mix");

        return Array.ConvertAll(uses, use =>
        {
            JsonSection For(string key) => fabric.SectionOrEmpty(fabric.SectionOrEmpty(use.Name).Has(key) ? use.Name : use.Category);
            JsonSection streets = For("streets").List("streets", 2);
            JsonSection lots = For("lots").List("lots", 3);
            JsonSection landmark = For("landmark");
            var mix = For("mix").SectionOrEmpty("mix").Allowing("block", "arterial", "corner", "any");
            Odds<LandUse> Mix(string key) => ReadOdds(mix, key, uses, useNames);
            return new Fabric(
                [.. streets.Keys.Select(belt => StreetReader.Find(patterns, streets.Text(belt), streets.Where(belt)))],
                [.. lots.Keys.Select(belt => ReadKinds(lots, belt, kinds))],
                landmark.Has("landmark") ? LotKindReader.Find(kinds, landmark.Text("landmark"), landmark.Where("landmark")) : null,
                new UseMix(Mix("block"), Mix("arterial"), Mix("corner"), Mix("any")));
        });
    }

    /// <summary>One kind, or several with the share of the blocks that each has.</summary>
    public static Odds<LotKind> ReadKinds(JsonSection lots, string belt, LotKind[] kinds)
    {
        if (lots.IsText(belt))
            return new([(LotKindReader.Find(kinds, lots.Text(belt), lots.Where(belt)), 1)]);
        var odds = ReadOdds(lots, belt, kinds, Array.ConvertAll(kinds, kind => kind.Name));
        return odds.Entries.Sum(entry => entry.Chance) > 1 - 1e-9 ? odds : throw lots.Expected(belt, "shares that add up to 1");
    }

    private static Odds<T> ReadOdds<T>(JsonSection owner, string key, T[] things, string[] names) where T : class
    {
        var odds = owner.SectionOrEmpty(key);

        // Sorted, since the order of an object's keys should not change the city.
        (T, double Chance)[] entries = [.. odds.Keys.Order(StringComparer.OrdinalIgnoreCase)
            .Select(name => (things[Names.IndexOf(name, names, odds.Around(name))], odds.Number(name, 0, 1)))];
        return entries.Sum(entry => entry.Chance) <= 1 + 1e-9 ? new(entries) : throw owner.Expected(key, "shares of 1 at most in all");
    }
}
