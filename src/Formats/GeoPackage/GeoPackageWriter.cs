using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;

namespace Cityloom.Formats;

/// <summary>Adds features to a GeoPackage, row by row. A layer with no features gets no table.</summary>
internal sealed class GeoPackageWriter(GeoPackageSchema schema, GeoPoint origin) : IFeatureWriter, IDisposable
{
    private const int GeometryColumn = 1;

    private readonly LocalFrame frame = new(origin);
    private readonly Projection projection = MapGrid.Utm(schema.Zone.Number, schema.Zone.IsSouth).ToProjection();
    private readonly BinaryWriter blob = new(new MemoryStream());
    private readonly List<Vec2> projected = [];
    private FeatureLayer layer = null!;
    private (SqliteCommand Feature, SqliteCommand Box)? inserts;
    private Bounds extent;
    private long rows;
    private int column;

    private SqliteParameterCollection Values => inserts!.Value.Feature.Parameters;

    public void BeginLayer(FeatureLayer next)
    {
        EndLayer();
        layer = next;
    }

    public void EndLayer()
    {
        if (rows > 0)
            schema.Register(layer, extent);
        inserts?.Feature.Dispose();
        inserts?.Box.Dispose();
        (inserts, rows) = (null, 0);
    }

    public void Begin(int id)
    {
        inserts ??= schema.Create(layer);
        Values[0].Value = ++rows;
        column = GeometryColumn + 1;
        Add(id);

        // The header: GP, version 0, and a flag for little-endian numbers with no envelope, which the index has.
        blob.BaseStream.SetLength(0);
        blob.Write("GP\0\u0001"u8);
        blob.Write(schema.Zone.Epsg);
        projected.Clear();
    }

    public void Add(int value) => Values[column++].Value = value;

    public void Add(float value) => Values[column++].Value = Math.Round((double)value, 2);

    public void Skip() => Values[column++].Value = DBNull.Value;

    public void Add(string value) => Values[column++].Value = value;

    public void Add(bool value) => Values[column++].Value = value;

    public void Add(Vec2 place)
    {
        var (x, y) = projection.Project(frame.ToEarth(place));
        Values[column++].Value = x;
        Values[column++].Value = y;
    }

    public void End(Vec2 point)
    {
        WriteType(GeometryType.Point);
        WritePoint(point);
        Insert();
    }

    public void End(Centreline line)
    {
        WriteType(GeometryType.LineString);
        blob.Write(line.Points.Length);
        Array.ForEach(line.Points, WritePoint);
        Insert();
    }

    public void End(params ReadOnlySpan<Polygon> polygons)
    {
        if (layer.Geometry == GeometryType.MultiPolygon)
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
        Insert();
    }

    public void Dispose()
    {
        inserts?.Feature.Dispose();
        inserts?.Box.Dispose();
        blob.Dispose();
    }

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

    private void Insert()
    {
        var (feature, index) = inserts!.Value;
        Values[GeometryColumn].Value = ((MemoryStream)blob.BaseStream).ToArray();
        feature.ExecuteNonQuery();

        var box = Bounds.Of(CollectionsMarshal.AsSpan(projected));
        extent = rows == 1 ? box : Bounds.Of([.. extent.Corners(), .. box.Corners()]);
        object[] values = [rows, box.West, box.East, box.South, box.North];
        for (int i = 0; i < values.Length; i++)
            index.Parameters[i].Value = values[i];
        index.ExecuteNonQuery();
    }
}
