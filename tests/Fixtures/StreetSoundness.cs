namespace Cityloom.Tests;

/// <summary>The rules that realistic streets keep on any ground.</summary>
internal static class StreetSoundness
{
    public static IEnumerable<string> Faults(CityLayout city)
    {
        var (roads, terrain) = (city.World.All<Road, Centreline>(), city.Terrain);
        var onHighways = roads.Where(road => road.Item1.Class == RoadClass.Highway)
            .SelectMany(road => new[] { road.Item1.From, road.Item1.To }).ToHashSet();
        foreach (var (road, line) in roads.Where(road => road.Item1.Class != RoadClass.Highway))
        {
            if (road.Class == RoadClass.Local && (onHighways.Contains(road.From) || onHighways.Contains(road.To)))
                yield return $"a local street on a highway at {line.Points[0]}";
            if (!road.IsBridge && SteepestOf(terrain, line.Points) is var gradient && gradient > city.Model.Roads.GradientOf(road.Class))
                yield return $"a {road.Class} of gradient {gradient:0.000} from {line.Points[0]}";
        }
    }

    /// <summary>The gradient is stated over two cells of the terrain, or over a whole road of one cell or more.</summary>
    public static double SteepestOf(TerrainGrid terrain, Vec2[] line)
    {
        double[] heights = Array.ConvertAll(Polyline.Resample(line, terrain.Layout.CellSize / 4), terrain.HeightAt);
        int span = Math.Clamp(heights.Length - 1, 5, 8);
        double run = span * Polyline.Length(line) / (heights.Length - 1);
        return heights.Zip(heights.Skip(span), (first, second) => Math.Abs(second - first) / run).DefaultIfEmpty().Max();
    }
}
