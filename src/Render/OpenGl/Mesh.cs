namespace Cityloom.Render;

/// <summary>A run of a mesh's vertices that lie near each other, so that it can be left out when it is off the screen.</summary>
internal readonly record struct Tile(Bounds Bounds, int First, int Count);

/// <summary>A mark's vertices at one level of detail. A triangle's vertex is x and y; a line's is both ends of its segment.</summary>
internal sealed class Mesh
{
    private const double TileMetres = 600;

    private Mesh(float[] values, Tile[] tiles) => (Values, Tiles) = (values, tiles);

    /// <summary>How far each level's lines may stray, in metres.</summary>
    public static IReadOnlyList<double> Tolerances { get; } = [0, 4, 14, 45];

    public float[] Values { get; }

    public Tile[] Tiles { get; }

    public static Mesh OfPolygons(Polygon[] polygons, Bounds area, double tolerance)
    {
        Vec2[] Simple(Vec2[] ring) => Polyline.Simplify(Ring.Closed(ring), tolerance) is { Length: > 3 } closed ? closed[..^1] : ring;
        return Tiled(polygons, polygon => polygon.Shell[0], area, pointsPerVertex: 1, (polygon, points) =>
            Triangulation.Add(tolerance == 0 ? polygon : new(Simple(polygon.Shell), Array.ConvertAll(polygon.Holes, Simple)), points));
    }

    /// <summary>Four vertices a segment, which the shader spreads into a quad as wide as the line.</summary>
    public static Mesh OfLines(Stroke stroke, Bounds area, double tolerance) => Tiled(
        stroke.Lines.SelectMany(line => Stretches(Polyline.Simplify(stroke.IsClosed ? Ring.Closed(line) : line, tolerance))),
        stretch => stretch[0],
        area,
        pointsPerVertex: 2,
        (stretch, points) =>
        {
            for (int corner = 0; corner < 4 * (stretch.Count - 1); corner++)
                points.AddRange(stretch[corner / 4], stretch[corner / 4 + 1]);
        });

    /// <summary>A line in stretches short enough to lie in about one tile.</summary>
    private static IEnumerable<ArraySegment<Vec2>> Stretches(Vec2[] line)
    {
        const int Segments = 8;
        for (int first = 0; first < line.Length - 1; first += Segments)
            yield return new ArraySegment<Vec2>(line, first, Math.Min(Segments + 1, line.Length - first));
    }

    private static Mesh Tiled<T>(
        IEnumerable<T> items, Func<T, Vec2> placeOf, Bounds area, int pointsPerVertex, Action<T, List<Vec2>> addPoints)
    {
        var grid = GridLayout.Within(area, TileMetres);
        var (values, tiles, points) = (new List<float>(), new List<Tile>(), new List<Vec2>());
        foreach (var tile in items.GroupBy(item => grid.CellAt(placeOf(item))).OrderBy(tile => tile.Key))
        {
            points.Clear();
            foreach (var item in tile)
                addPoints(item, points);
            tiles.Add(new Tile(Bounds.Of([.. points]), values.Count / (2 * pointsPerVertex), points.Count / pointsPerVertex));
            foreach (var (x, y) in points)
                values.AddRange([(float)x, (float)y]);
        }
        return new Mesh([.. values], [.. tiles]);
    }
}
