using Microsoft.Data.Sqlite;

namespace Cityloom.Formats;

/// <summary>Adds rows to a GeoPackage, layer after layer. A layer with no rows gets no table.</summary>
internal sealed class GeoPackageWriter(GeoPackageSchema schema) : IDisposable
{
    /// <summary>The row's number and its geometry come first.</summary>
    private const int FirstValueColumn = 2;

    private FeatureLayer? layer;
    private (SqliteCommand Feature, SqliteCommand Box)? inserts;
    private Bounds extent;
    private long count;

    public void Add(FeatureLayer of, List<GeoPackageRow> rows)
    {
        if (of != layer)
        {
            EndLayer();
            layer = of;
            inserts = schema.Create(of);
        }
        rows.ForEach(Insert);
    }

    public void EndLayer()
    {
        if (layer is not null)
            schema.Register(layer, extent);
        Dispose();
        layer = null;
        count = 0;
    }

    public void Dispose()
    {
        inserts?.Feature.Dispose();
        inserts?.Box.Dispose();
        inserts = null;
    }

    private void Insert(GeoPackageRow row)
    {
        var (feature, index) = inserts!.Value;
        count++;
        feature.Parameters[0].Value = count;
        feature.Parameters[1].Value = row.Geometry;
        for (int i = 0; i < row.Values.Length; i++)
            feature.Parameters[FirstValueColumn + i].Value = row.Values[i];
        feature.ExecuteNonQuery();

        var box = row.Box;
        extent = count == 1 ? box : Bounds.Of([.. extent.Corners(), .. box.Corners()]);
        object[] values = [count, box.West, box.East, box.South, box.North];
        for (int i = 0; i < values.Length; i++)
            index.Parameters[i].Value = values[i];
        index.ExecuteNonQuery();
    }
}
