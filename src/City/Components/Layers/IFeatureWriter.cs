namespace Cityloom.City;

/// <summary>Takes features one at a time: <see cref="Begin"/>, a value for each field in order, and an End with the geometry.</summary>
internal interface IFeatureWriter
{
    void Begin(int id);

    void Add(long value);

    /// <summary>A length or a share, of which two decimals are kept.</summary>
    void AddRounded(float value);

    /// <summary>A number with all its digits. It may be NaN or infinite.</summary>
    void Add(double value);

    /// <summary>Leaves the next field empty.</summary>
    void Skip();

    void Add(string value);

    void AddJson(string json);

    void Add(bool value);

    void Add(Vec2 place);

    void EndWithoutGeometry();

    void End(Vec2 point);

    void End(Centreline line);

    void End(params ReadOnlySpan<Polygon> polygons);
}
