namespace Cityloom.Formats;

internal enum FieldType
{
    Whole,
    Real,
    Text,
    Flag,

    /// <summary>A point on the ground.</summary>
    Place,
}

internal enum GeometryType
{
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPolygon = 6,
}

/// <summary>A layer of a GIS file, and the fields that each feature has after its id.</summary>
internal sealed record FeatureLayer(string Name, GeometryType Geometry, params (string Name, FieldType Type)[] Fields);

/// <summary>Some features of one layer that follow one another, which any thread may write.</summary>
internal sealed record FeaturePiece(FeatureLayer Layer, int Count, Action<IFeatureWriter> Write);

/// <summary>Takes features one at a time: <see cref="Begin"/>, a value for each field in order, and an End with the geometry.</summary>
internal interface IFeatureWriter
{
    void Begin(int id);

    void Add(int value);

    void Add(float value);

    /// <summary>Leaves the next field empty.</summary>
    void Skip();

    void Add(string value);

    void Add(bool value);

    void Add(Vec2 place);

    void End(Vec2 point);

    void End(Centreline line);

    void End(params ReadOnlySpan<Polygon> polygons);
}
