using System.Runtime.InteropServices;

namespace Cityloom.Formats;

/// <summary>A feature as its table holds it.</summary>
/// <param name="Geometry">Its blob, if it has a geometry.</param>
/// <param name="Values">Its id and its fields.</param>
/// <param name="Box">What it covers, for the index.</param>
internal sealed record GeoPackageRow(byte[]? Geometry, object[] Values, Bounds Box);

/// <summary>Turns features of one layer into rows, which needs no database and so can be done on any thread.</summary>
internal sealed class GeoPackageRows(FeatureLayer layer, UtmZone zone, GeoPoint origin, List<GeoPackageRow> rows)
    : IFeatureWriter, IDisposable
{
    private readonly LocalFrame frame = new(origin);
    private readonly Projection projection = MapGrid.Utm(zone.Number, zone.IsSouth).ToProjection();
    private readonly BinaryWriter blob = new(new MemoryStream());
    private readonly List<Vec2> projected = [];
    private readonly List<object> values = [];

    public void Begin(int id)
    {
        values.Clear();
        Add(id);

        // The header: GP, version 0, and a flag for little-endian numbers with no envelope, which the index has.
        blob.BaseStream.SetLength(0);
        blob.Write("GP\0\u0001"u8);
        blob.Write(zone.Epsg);
        projected.Clear();
    }

    public void Add(long value) => values.Add(value);

    public void AddRounded(float value) => values.Add(Math.Round((double)value, 2));

    /// <summary>SQLite keeps infinities, and takes NaN for null.</summary>
    public void Add(double value) => values.Add(value);

    public void Skip() => values.Add(DBNull.Value);

    public void Add(string value) => values.Add(value);

    public void AddJson(string json) => values.Add(json);

    public void Add(bool value) => values.Add(value);

    public void Add(Vec2 place)
    {
        var (x, y) = projection.Project(frame.ToEarth(place));
        values.Add(x);
        values.Add(y);
    }

    public void EndWithoutGeometry() => rows.Add(new GeoPackageRow(null, [.. values], default));

    public void End(Vec2 point)
    {
        WriteType(GeometryType.Point);
        WritePoint(point);
        EndRow();
    }

    public void End(Centreline line)
    {
        WriteType(GeometryType.LineString);
        blob.Write(line.Points.Length);
        Array.ForEach(line.Points, WritePoint);
        EndRow();
    }

    public void End(params ReadOnlySpan<Polygon> polygons)
    {
        if (layer.Geometry == GeometryType.MultiPolygon || polygons.Length > 1)
        {
            WriteType(GeometryType.MultiPolygon);
            blob.Write(polygons.Length);
        }
        foreach (var (shell, holes) in polygons)
        {
            WriteType(GeometryType.Polygon);
            blob.Write(1 + holes.Length);
            WriteRing(shell);
            Array.ForEach(holes, WriteRing);
        }
        EndRow();
    }

    public void Dispose() => blob.Dispose();

    private void WriteType(GeometryType type)
    {
        const byte LittleEndian = 1;
        blob.Write(LittleEndian);
        blob.Write((int)type);
    }

    private void WriteRing(Vec2[] ring)
    {
        blob.Write(ring.Length + 1);
        Array.ForEach(ring, WritePoint);
        blob.WritePoint(projected[^ring.Length]);
    }

    private void WritePoint(Vec2 point)
    {
        projected.Add(projection.Project(frame.ToEarth(point)));
        blob.WritePoint(projected[^1]);
    }

    private void EndRow()
    {
        byte[] geometry = ((MemoryStream)blob.BaseStream).ToArray();
        rows.Add(new GeoPackageRow(geometry, [.. values], Bounds.Of(CollectionsMarshal.AsSpan(projected))));
    }
}
