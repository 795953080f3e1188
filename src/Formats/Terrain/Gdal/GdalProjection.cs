using System.Collections.Concurrent;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>A projection that gdaltransform works out. It is asked for a lattice of places around a city, and we interpolate.</summary>
internal sealed class GdalProjection : Projection
{
    /// <summary>The places lie about a kilometre apart, which leaves errors of a few centimetres.</summary>
    private const double TileDegrees = 1;
    private const int Steps = 100;

    private readonly ConcurrentDictionary<(int, int), Lazy<Vec2[]>> tiles = [];
    private readonly GdalCommands gdal;
    private readonly string path;
    private readonly string[] source;

    /// <summary>The middle of the first tile, so that most cities need no other.</summary>
    private GeoPoint? middle;

    private GdalProjection(GdalCommands gdal, string path, string[] source) => (this.gdal, this.path, this.source) = (gdal, path, source);

    /// <summary>To the coordinates of a system that is defined by text.</summary>
    public static GdalProjection Of(GdalCommands gdal, string path, string definition) => new(gdal, path, ["-s_srs", definition]);

    /// <summary>To the columns and rows of a raster, by all that GDAL finds in it.</summary>
    public static GdalProjection ToPixelsOf(GdalCommands gdal, string path, string dataset) => new(gdal, path, [dataset]);

    public override Vec2 Project(GeoPoint place)
    {
        var (longitude, latitude) = middle ?? throw new InvalidOperationException("A raster's middle is unprojected first.");
        double x = Math.IEEERemainder(place.Longitude - longitude, 360) / TileDegrees + 0.5;
        double y = (place.Latitude - latitude) / TileDegrees + 0.5;
        if (!double.IsFinite(x + y))
            return new Vec2(double.NaN, double.NaN);
        (int Column, int Row) tile = ((int)Math.Floor(x), (int)Math.Floor(y));
        var points = tiles.GetOrAdd(tile, static (key, self) => new(() => self.Lattice(key)), this).Value;

        (x, y) = ((x - tile.Column) * Steps, (y - tile.Row) * Steps);
        int column = Math.Min((int)x, Steps - 1), row = Math.Min((int)y, Steps - 1), corner = row * (Steps + 1) + column;
        var south = points[corner].Toward(points[corner + 1], x - column);
        var north = points[corner + Steps + 1].Toward(points[corner + Steps + 2], x - column);
        return south.Toward(north, y - row);
    }

    /// <exception cref="GdalException">At the first call, if GDAL cannot place the points.</exception>
    public override GeoPoint[] Unproject(Vec2[] points)
    {
        GeoPoint[] places = [.. Transform(points, inverse: false).Select(point => new GeoPoint(point.X, point.Y))];
        middle ??= double.IsFinite(places[0].Latitude) ? places[0] : throw new GdalException("its middle has no place on Earth.");
        return places;
    }

    private Vec2[] Lattice((int Column, int Row) tile)
    {
        var corner = new Vec2(middle!.Value.Longitude, middle.Value.Latitude) + new Vec2(tile.Column - 0.5, tile.Row - 0.5) * TileDegrees;
        var places = Enumerable.Range(0, (Steps + 1) * (Steps + 1))
            .Select(i => corner + new Vec2(i % (Steps + 1), i / (Steps + 1)) * (TileDegrees / Steps));
        return Transform([.. places], inverse: true);
    }

    /// <summary>For a point that it cannot transform, the command prints a line of words.</summary>
    private Vec2[] Transform(Vec2[] points, bool inverse)
    {
        try
        {
            string input = string.Concat(points.Select(point => Invariant($"{point.X} {point.Y}\n")));
            string[] arguments = ["-t_srs", "EPSG:4326", .. source];
            string[] lines = gdal.Run("gdaltransform", inverse ? ["-i", .. arguments] : arguments, input)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            if (lines.Length != points.Length)
                throw new GdalException("gdaltransform left out points.");
            return Array.ConvertAll(lines, PointIn);
        }
        catch (GdalException failure) when (middle is not null)
        {
            throw new InputException($"{path}: GDAL could not place it: {failure.Message}", failure);
        }
    }

    private static Vec2 PointIn(string line) => line.Split(' ') is [var x, var y, ..]
        ? new Vec2(TextInput.Number(x) ?? double.NaN, TextInput.Number(y) ?? double.NaN)
        : new Vec2(double.NaN, double.NaN);
}
