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
            if (road.IsBridge)
                continue;

            // The gradient is stated over two cells of the terrain, or over a whole road of one cell or more.
            var points = Polyline.Resample(line.Points, terrain.Layout.CellSize / 4);
            double step = line.Length / (points.Length - 1);
            int span = Math.Clamp(points.Length - 1, 5, 8);
            for (int i = span; i < points.Length; i++)
            {
                double gradient = Math.Abs(terrain.HeightAt(points[i]) - terrain.HeightAt(points[i - span])) / (span * step);
                if (gradient > city.Model.Roads.GradientOf(road.Class))
                    yield return $"a {road.Class} of gradient {gradient:0.000} at {points[i]}";
            }
        }
    }
}
