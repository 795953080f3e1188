using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;

namespace Cityloom.Tests;

/// <summary>What must hold of blocks, lots and buildings. They may not even touch, since a GIS can misjudge edges that do.</summary>
internal static class LotSoundness
{
    public static IEnumerable<string> Faults(Exported file, IPreparedGeometry water)
    {
        var (lots, roads) = (file["lot"], Indexed(file["road"]));
        int fronting = 0;
        foreach (var lot in lots)
        {
            var around = lot.Shape.EnvelopeInternal.Copy();
            around.ExpandBy(30);
            double gap = roads.Query(around).Select(road => lot.Shape.Distance(road.Shape) - road["width"].GetDouble() / 2)
                .Append(99).Min();
            fronting += gap <= 6 ? 1 : 0;
            if (gap < -0.25)
                yield return $"a lot on a road at {lot.Shape.Coordinate}";
            if (water.Intersects(lot.Shape))
                yield return "a lot in water";
        }
        if (fronting < lots.Count)
            yield return $"{lots.Count - fronting} lots on no street";
        if (file["building"].Any(building => !(building["height"].GetDouble() > 0 && building["floors"].GetInt32() > 0)))
            yield return "a building with no height";

        foreach (var (layer, parent) in new[] { ("lot", "block"), ("building", "lot") })
        {
            var parents = file[parent].ToDictionary(feature => feature["id"].GetInt32(), feature => feature.Shape);
            var index = Indexed(file[layer]);
            foreach (var feature in file[layer])
            {
                var shape = feature.Shape;
                if (!parents[feature[parent].GetInt32()].Covers(shape))
                    yield return $"a {layer} outside its {parent} at {shape.Coordinate}";
                if (index.Query(shape.EnvelopeInternal).Any(other => !ReferenceEquals(other, feature) && shape.Intersects(other.Shape)))
                    yield return $"{layer}s that overlap at {shape.Coordinate}";
            }
        }
    }

    private static STRtree<Feature> Indexed(List<Feature> features)
    {
        var index = new STRtree<Feature>();
        features.ForEach(feature => index.Insert(feature.Shape.EnvelopeInternal, feature));
        return index;
    }
}
