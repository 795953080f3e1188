using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;

namespace Cityloom.Tests;

/// <summary>What must hold of blocks, lots and buildings.</summary>
internal static class LotSoundness
{
    private const double Sliver = 0.4;

    public static IEnumerable<string> Faults(Exported file, IPreparedGeometry water)
    {
        var (lots, roads) = (file["lot"], Indexed(file["road"]));
        int fronting = 0;
        foreach (var lot in lots)
        {
            var around = lot.Shape.EnvelopeInternal.Copy();
            around.ExpandBy(25);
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
                var core = Shrunk(shape);
                if (!parents[feature[parent].GetInt32()].Covers(core) && shape.Difference(parents[feature[parent].GetInt32()]).Area > Sliver)
                    yield return $"a {layer} outside its {parent} at {shape.Coordinate}";
                if (index.Query(shape.EnvelopeInternal).Any(other => other["id"].GetInt32() > feature["id"].GetInt32()
                    && core.Intersects(other.Shape) && shape.Intersection(other.Shape).Area > Sliver))
                {
                    yield return $"{layer}s that overlap at {shape.Coordinate}";
                }
            }
        }
    }

    /// <summary>A shape less its rounding, which spares most neighbours the slow overlay.</summary>
    private static Geometry Shrunk(Geometry shape) => shape.Buffer(-0.003, 1);

    private static STRtree<Feature> Indexed(List<Feature> features)
    {
        var index = new STRtree<Feature>();
        features.ForEach(feature => index.Insert(feature.Shape.EnvelopeInternal, feature));
        return index;
    }
}
