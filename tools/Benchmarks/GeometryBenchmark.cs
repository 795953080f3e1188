using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NetTopologySuite.Noding.Snapround;
using NetTopologySuite.Triangulate;

namespace Cityloom.Benchmarks;

/// <summary>Cityloom's own geometry beside NetTopologySuite's, which is the reason for having it.</summary>
internal static class GeometryBenchmark
{
    public static void Run(Report _)
    {
        var city = new Simulation(GoalsBenchmark.Flat(10_000, 1)).Run();
        var area = city.Terrain!.Layout.Bounds;
        Vec2[] sites = [.. city.World.All<District, City.Position>().Select(district => district.Item2.Point)];
        Vec2[][] lines = [.. city.World.All<Road, Centreline>().Select(road => road.Item2.Points)];

        double[] medians = Timing.Medians(_ =>
        [
            Timing.Milliseconds(() => new Delaunay(sites, area).VoronoiEdges()),
            Timing.Milliseconds(() => LibraryVoronoi(sites)),
            Timing.Milliseconds(() => Node(lines, area)),
            Timing.Milliseconds(() => LibraryNode(lines)),
        ]);
        Report.Table("Geometry of a flat 10 km city", "Task", "Cityloom", "NetTopologySuite");
        Report.Row($"Voronoi diagram of {sites.Length:N0} sites", Report.Time(medians[0]), Report.Time(medians[1]));
        Report.Row(
            $"Snap-rounded noding of {lines.Sum(line => line.Length - 1):N0} segments", Report.Time(medians[2]), Report.Time(medians[3]));
    }

    private static Coordinate[] ToCoordinates(Vec2[] points) => Array.ConvertAll(points, point => new Coordinate(point.X, point.Y));

    private static void LibraryVoronoi(Vec2[] sites)
    {
        var builder = new VoronoiDiagramBuilder();
        builder.SetSites(ToCoordinates(sites));
        builder.GetSubdivision().GetVoronoiCellPolygons(GeometryFactory.Default);
    }

    private static void Node(Vec2[][] lines, Bounds area)
    {
        var noder = new Noder(area, lines.Sum(line => line.Length), Math.Min);
        foreach (var line in lines)
            noder.AddLine(line, 1);
        noder.ToGraph();
    }

    private static void LibraryNode(Vec2[][] lines)
    {
        var noder = new SnapRoundingNoder(new PrecisionModel(LatticePoint.PerMetre));
        noder.ComputeNodes([.. lines.Select(line => new NodedSegmentString(ToCoordinates(line), null))]);
        noder.GetNodedSubstrings();
    }
}
