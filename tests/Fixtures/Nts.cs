using NetTopologySuite.Geometries;

namespace Cityloom.Tests;

/// <summary>Cityloom's geometry as NetTopologySuite's, which the tests take as the truth.</summary>
internal static class Nts
{
    public static readonly GeometryFactory Factory = new NetTopologySuite.NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public static Coordinate At(Vec2 point) => new(point.X, point.Y);

    public static Point Point(Vec2 point) => Factory.CreatePoint(At(point));

    public static LineString Line(Vec2[] points) => Factory.CreateLineString([.. points.Select(At)]);

    public static MultiLineString Lines(IEnumerable<Vec2[]> lines) => Factory.CreateMultiLineString([.. lines.Select(Line)]);

    public static NetTopologySuite.Geometries.Polygon Area(Vec2[] shell, params Vec2[][] holes) =>
        Factory.CreatePolygon(Closed(shell), [.. holes.Select(Closed)]);

    public static MultiPolygon Area(Shape shape) =>
        Factory.CreateMultiPolygon([.. shape.Polygons.Select(polygon => Area(polygon.Shell, polygon.Holes))]);

    public static Geometry Union(IEnumerable<Geometry> parts) => Factory.CreateGeometryCollection([.. parts]).Union();

    private static LinearRing Closed(Vec2[] ring) => Factory.CreateLinearRing([.. Ring.Closed(ring).Select(At)]);
}
