using NetTopologySuite.Geometries.Prepared;

namespace Cityloom.Tests;

/// <summary>What must hold of every finished city, checked on its GeoJSON so that rounding is checked too.</summary>
internal static class Soundness
{
    private static readonly string[] Layers = ["limits", "district", "road", "block", "lot", "building"];

    /// <param name="city">The city.</param>
    /// <param name="asPlanned">False if its roads were edited by hand, and so need not keep the street planner's rules.</param>
    public static List<string> Faults(CityLayout city, bool asPlanned = true)
    {
        var file = new Exported(city);
        bool hasDistricts = city.Settings.Method == "districts" || file["district"].Count > 0;
        string[] needed = [.. (city.Settings.Until == "roads" ? Layers[..3] : Layers).Where(layer => hasDistricts || layer != "district")];
        string[] faults = [.. Validity(file, needed)];
        if (faults.Length == 0)
        {
            var water = PreparedGeometryFactory.Prepare(Nts.Union(file["water"].Select(feature => feature.Shape)).Buffer(-0.25));
            faults = [.. hasDistricts ? Districts(file, water) : [], .. Roads(file["road"], water), .. LotSoundness.Faults(file, water)];
        }
        faults = asPlanned && city.Settings.Streets == "realistic" && city.Year == 0
            ? [.. faults, .. StreetSoundness.Faults(city)]
            : faults;
        return [.. faults.Distinct().Select(fault => $"{fault} in {SettingsJson.Write(city.Settings).ToJsonString()}")];
    }

    private static IEnumerable<string> Validity(Exported file, string[] needed)
    {
        foreach (string layer in needed.Where(layer => file[layer].Count == 0))
            yield return $"no {layer}";
        foreach (var layer in file.Layers)
        {
            if (layer.Any(feature => feature.Shape.IsEmpty || !feature.Shape.IsValid))
                yield return $"invalid {layer.Key} at {layer.First(feature => !feature.Shape.IsValid).Shape.Coordinate}";
            if (layer.DistinctBy(feature => feature["id"].GetInt32()).Count() < layer.Count())
                yield return $"repeated {layer.Key} id";
        }
        if (file["site"].Count > 0)
            yield return "a district with no shape";
    }

    private static IEnumerable<string> Districts(Exported file, IPreparedGeometry water)
    {
        var districts = file["district"];
        var union = Nts.Union(districts.Select(district => district.Shape));
        if (districts.Sum(district => district.Shape.Area) - union.Area > 0.5)
            yield return "districts overlap";
        if (union.SymmetricDifference(file["limits"].Single().Shape).Area > 0.5)
            yield return "districts do not tile the limits";
        if (water.Intersects(union))
            yield return "a district in water";
        if (districts.Any(district => !district.Shape.Contains(Nts.Point(file.ToPoint(district["site"])))))
            yield return "a site outside its district";
        if (districts.Any(district => district.Shape.NumGeometries > 1))
            yield return "a district in pieces";
    }

    private static IEnumerable<string> Roads(List<Feature> roads, IPreparedGeometry water)
    {
        var ends = roads.SelectMany(road => new[]
        {
            (Id: road["from"].GetInt32(), At: road.Shape.Coordinates[0]),
            (Id: road["to"].GetInt32(), At: road.Shape.Coordinates[^1]),
        }).ToList();
        int junctions = ends.DistinctBy(end => end.Id).Count();
        if (ends.Distinct().Count() != junctions || ends.DistinctBy(end => end.At).Count() != junctions)
            yield return "junction ids and places do not match";

        var neighbours = ends.Index().ToLookup(end => end.Item.Id, end => ends[end.Index ^ 1].Id);
        var reached = new HashSet<int> { ends[0].Id };
        for (var open = new Stack<int>(reached); open.TryPop(out int junction);)
            neighbours[junction].Where(reached.Add).ToList().ForEach(open.Push);
        if (reached.Count < junctions)
            yield return "separate road networks";

        // Simple, for lines, means that they meet only at their ends.
        if (!Nts.Factory.BuildGeometry(roads.Select(road => road.Shape)).IsSimple)
            yield return "roads that cross with no junction";
        if (roads.Any(road => !road["bridge"].GetBoolean() && water.Intersects(road.Shape)))
            yield return "a road in water that is no bridge";
    }
}
