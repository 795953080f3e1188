using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>As much of an entity's geometry as can be drawn and exported: a point, a line, polygons or nothing.</summary>
/// <param name="Point">Null unless it is a point.</param>
/// <param name="Line">Null unless it is a line.</param>
/// <param name="Polygons">With their rings turned the right way round.</param>
/// <param name="IsWhole">Whether nothing had to be left out.</param>
internal readonly record struct FeatureGeometry(Vec2? Point, Vec2[]? Line, Polygon[] Polygons, bool IsWhole)
{
    /// <summary>East, west, north or south of the centre. Map projections break down not far beyond.</summary>
    public const double FarthestMetres = 500_000;

    // Exports round to about a millimetre.
    private const double ShortestMetres = 0.002;
    private const double LeastSquareMetres = 1e-5;

    /// <summary>The geometry that counts, if entities have several; null if they have none.</summary>
    public static GeometryType? TypeOf(Chunk chunk) =>
        chunk.Has<Shape>() ? GeometryType.MultiPolygon
        : chunk.Has<Outline>() ? GeometryType.Polygon
        : chunk.Has<Centreline>() ? GeometryType.LineString
        : chunk.Has<Position>() ? GeometryType.Point
        : null;

    public static FeatureGeometry Of(FeatureRow row) => TypeOf(row.Chunk) switch
    {
        GeometryType.MultiPolygon => OfPolygons(row.Get<Shape>().Polygons ?? []),
        GeometryType.Polygon => OfPolygons([new Polygon(row.Get<Outline>().Points, [])]),
        GeometryType.LineString when row.Get<Centreline>().Points is { } line && IsLine(line) => new(null, line, [], IsWhole: true),
        GeometryType.Point when row.Get<Position>().Point is var point && IsNear(point) => new(point, null, [], IsWhole: true),
        _ => new(null, null, [], IsWhole: false),
    };

    public void End(IFeatureWriter features)
    {
        if (Point is { } point)
            features.End(point);
        else if (Line is not null)
            features.End(new Centreline(Line));
        else if (Polygons.Length > 0)
            features.End(Polygons);
        else
            features.EndWithoutGeometry();
    }

    private static bool IsNear(Vec2 point) => Math.Abs(point.X) <= FarthestMetres && Math.Abs(point.Y) <= FarthestMetres;

    private static bool IsLine(Vec2[] line) =>
        Array.TrueForAll(line, IsNear) && Array.Exists(line, point => point.DistanceTo(line[0]) >= ShortestMetres);

    private static FeatureGeometry OfPolygons(Polygon[] given)
    {
        var polygons = new List<Polygon>();
        bool isWhole = given.Length > 0;
        foreach (var polygon in given)
        {
            var shell = Turned(polygon.Shell, anticlockwise: true);
            var holes = Array.ConvertAll(polygon.Holes ?? [], hole => Turned(hole, anticlockwise: false));
            if (shell is not null)
                polygons.Add(new Polygon(shell, [.. holes.OfType<Vec2[]>()]));
            isWhole &= shell is not null && !holes.Contains(null);
        }
        return new FeatureGeometry(null, null, [.. polygons], isWhole);
    }

    /// <returns>Null if the ring has no area.</returns>
    private static Vec2[]? Turned(Vec2[]? ring, bool anticlockwise)
    {
        if (ring is not { Length: >= 3 } || !Array.TrueForAll(ring, IsNear))
            return null;
        var open = ring[0] == ring[^1] ? ring[..^1] : ring;
        double area = Ring.SignedArea(open);
        if (Math.Abs(area) < LeastSquareMetres)
            return null;
        return area > 0 == anticlockwise ? open : [.. Enumerable.Reverse(open)];
    }
}
