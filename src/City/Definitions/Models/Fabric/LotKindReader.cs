namespace Cityloom.City;

/// <summary>Reads the "lots" of a model.</summary>
internal static class LotKindReader
{
    public static LotKind[] ReadAll(JsonSection lots) =>
        [.. lots.Keys.Order(StringComparer.OrdinalIgnoreCase).Select((name, index) => Read(new(index), name, lots.Section(name)))];

    public static LotKind Find(LotKind[] kinds, string name, string where) =>
        kinds[Names.IndexOf(name, Array.ConvertAll(kinds, kind => kind.Name), where)];

    private static LotKind Read(LotKindId id, string name, JsonSection lot)
    {
        lot.Allowing(
            "form", "width", "depth", "setback", "gap", "building-width", "building-depth", "wing", "floors", "storey", "floor-per-person");
        Interval Size(string key, double usual) => lot.Has(key) ? lot.Interval(key, 3, 500) : new Interval(usual, usual);
        return new LotKind
        {
            Id = id,
            Name = name,
            Form = lot.Choice<BuildingForm>("form"),
            Width = lot.Interval("width", 5, 500),
            Depth = lot.Number("depth", 10, 500),
            Setback = lot.Number("setback", 0, 200, otherwise: 0),
            Gap = lot.Number("gap", 0, 100, otherwise: 0),
            BuildingWidth = Size("building-width", 12),
            BuildingDepth = Size("building-depth", 12),
            Wing = lot.Number("wing", 0, 1, otherwise: 0),
            Floors = lot.Has("floors") ? lot.Interval("floors", 1, 200) : new Interval(1, 1),
            Storey = lot.Number("storey", 2, 100, otherwise: 3.1),
            FloorPerPerson = lot.Number("floor-per-person", 5, 5000, otherwise: 60),
        };
    }
}
