using System.Buffers.Text;
using System.Text.Json;

namespace Cityloom.Formats;

/// <summary>Streams GeoJSON features: <see cref="Begin"/>, then any further properties, then an End with the geometry.</summary>
internal sealed class FeatureWriter(Utf8JsonWriter json, LocalFrame frame)
{
    /// <summary>Eight decimals of a degree, about a millimetre.</summary>
    private const long UnitsPerDegree = 100_000_000;

    private const int FlushBytes = 1 << 16;

    public void Begin(string layer, int id)
    {
        json.WriteStartObject();
        json.WriteString("type"u8, "Feature"u8);
        json.WriteStartObject("properties"u8);
        json.WriteString("layer"u8, layer);
        json.WriteNumber("id"u8, id);
    }

    public void WritePosition(string property, Vec2 point)
    {
        json.WritePropertyName(property);
        WritePosition(point);
    }

    public void End(Vec2 point)
    {
        BeginGeometry("Point"u8);
        WritePosition(point);
        EndFeature();
    }

    public void End(Centreline line)
    {
        BeginGeometry("LineString"u8);
        WritePositions(line.Points, closed: false);
        EndFeature();
    }

    public void End(Shape shape)
    {
        bool single = shape.Polygons.Length == 1;
        BeginGeometry(single ? "Polygon"u8 : "MultiPolygon"u8);
        if (!single)
            json.WriteStartArray();
        foreach (var polygon in shape.Polygons)
        {
            json.WriteStartArray();
            WritePositions(polygon.Shell, closed: true);
            foreach (var hole in polygon.Holes)
                WritePositions(hole, closed: true);
            json.WriteEndArray();
        }
        if (!single)
            json.WriteEndArray();
        EndFeature();
    }

    /// <summary>As two integers, which is several times faster than formatting a double.</summary>
    private static int Format(double degrees, Span<byte> text)
    {
        long units = (long)Math.Round(degrees * UnitsPerDegree);
        var (whole, fraction) = Math.DivRem(Math.Abs(units), UnitsPerDegree);
        int length = units < 0 ? 1 : 0;
        text[0] = (byte)'-';
        Utf8Formatter.TryFormat(whole, text[length..], out int digits);
        length += digits;

        // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
        Utf8Formatter.TryFormat(UnitsPerDegree + fraction, text[length..], out digits);
        text[length] = (byte)'.';
        return length + digits;
    }

    private void BeginGeometry(ReadOnlySpan<byte> type)
    {
        json.WriteEndObject();
        json.WriteStartObject("geometry"u8);
        json.WriteString("type"u8, type);
        json.WritePropertyName("coordinates"u8);
    }

    private void EndFeature()
    {
        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > FlushBytes)
            json.Flush();
    }

    private void WritePositions(Vec2[] points, bool closed)
    {
        json.WriteStartArray();
        foreach (var point in points)
            WritePosition(point);
        if (closed)
            WritePosition(points[0]);
        json.WriteEndArray();
    }

    private void WritePosition(Vec2 point)
    {
        var (longitude, latitude) = frame.ToEarth(point);
        Span<byte> text = stackalloc byte[48];
        text[0] = (byte)'[';
        int length = 1 + Format(longitude, text[1..]);
        text[length++] = (byte)',';
        length += Format(latitude, text[length..]);
        text[length++] = (byte)']';
        json.WriteRawValue(text[..length], skipInputValidation: true);
    }
}
