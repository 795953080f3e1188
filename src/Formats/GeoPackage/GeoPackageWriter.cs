namespace Cityloom.Formats;

/// <summary>Adds rows to a GeoPackage, layer after layer. A layer with no rows gets no table.</summary>
internal sealed class GeoPackageWriter(GeoPackageSchema schema) : IDisposable
{
    private FeatureLayer? layer;
    private (RowInserter Feature, RowInserter Box)? inserts;
    private Bounds? extent;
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
        extent = null;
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
        feature.Add([count, row.Geometry ?? (object)DBNull.Value, .. row.Values]);
        if (row.Geometry is null)
            return;

        var box = row.Box;
        extent = extent?.Union(box) ?? box;
        index.Add(count, box.West, box.East, box.South, box.North);
    }
}
