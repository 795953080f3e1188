using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Cityloom.Formats;

/// <summary>Streams the members of a GeoJSON list of features, one to a line.</summary>
/// <param name="text">Takes the text.</param>
/// <param name="frame">Where the city lies on Earth.</param>
/// <param name="layer">The layer of these features.</param>
/// <param name="featuresBefore">How many features come before these in the file.</param>
internal sealed class GeoJsonWriter(TextOutput text, LocalFrame frame, FeatureLayer layer, long featuresBefore) : IFeatureWriter
{
    private readonly Dictionary<string, byte[]> quoted = new(ReferenceEqualityComparer.Instance);
    private readonly byte[] opening = [.. ",\"properties\":{\"layer\":"u8, .. Quote(layer.Name), .. ",\"id\":"u8];
    private readonly byte[][] keys = Array.ConvertAll(layer.Fields, key => (byte[])[(byte)',', .. Quote(key.Name), (byte)':']);
    private int field;
    private long features = featuresBefore;

    public static void WritePosition(TextOutput text, GeoPoint place)
    {
        text.Write('[');
        text.WriteDegrees(place.Longitude);
        text.Write(',');
        text.WriteDegrees(place.Latitude);
        text.Write(']');
    }

    public void Begin(int id)
    {
        if (features > 0)
            text.Write(',');
        field = 0;

        // GDAL takes a feature's own id for its row number. Without one it takes the property, which repeats from layer to layer.
        text.Write("\n{\"type\":\"Feature\",\"id\":"u8);
        text.Write(++features);
        text.Write(opening);
        text.Write(id);
    }

    public void Add(long value) => Key().Write(value);

    public void AddRounded(float value) => Key().WriteMetres(value);

    /// <summary>JSON has no NaN or infinity. A whole number gets a decimal, since readers guess a field's type from its values.</summary>
    public void Add(double value)
    {
        Span<byte> digits = stackalloc byte[32];
        value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        Key().Write(double.IsFinite(value) ? digits[..length] : "null"u8);
        if (double.IsFinite(value) && !digits[..length].ContainsAny(".E"u8))
            text.Write(".0"u8);
    }

    public void Skip() => field++;

    public void Add(string value) => Key().Write(Quoted(value));

    public void AddJson(string json) => Key().Write(Encoding.UTF8.GetBytes(json));

    public void Add(bool value) => Key().Write(value ? "true"u8 : "false"u8);

    public void Add(Vec2 place)
    {
        Key();
        WritePosition(place);
    }

    public void EndWithoutGeometry() => text.Write("},\"geometry\":null}"u8);

    public void End(Vec2 point)
    {
        text.Write("},\"geometry\":{\"type\":\"Point\",\"coordinates\":"u8);
        WritePosition(point);
        text.Write("}}"u8);
    }

    public void End(Centreline line)
    {
        text.Write("},\"geometry\":{\"type\":\"LineString\",\"coordinates\":"u8);
        WritePositions(line.Points, closed: false);
        text.Write("}}"u8);
    }

    public void End(params ReadOnlySpan<Polygon> polygons)
    {
        bool single = polygons.Length == 1;
        text.Write("},\"geometry\":{\"type\":"u8);
        text.Write(single ? "\"Polygon\",\"coordinates\":"u8 : "\"MultiPolygon\",\"coordinates\":["u8);
        for (int i = 0; i < polygons.Length; i++)
        {
            text.Write(i == 0 ? "["u8 : ",["u8);
            WritePositions(polygons[i].Shell, closed: true);
            foreach (var hole in polygons[i].Holes)
            {
                text.Write(',');
                WritePositions(hole, closed: true);
            }
            text.Write(']');
        }
        text.Write(single ? "}}"u8 : "]}}"u8);
    }

    private static byte[] Quote(string value) => [(byte)'"', .. JsonEncodedText.Encode(value).EncodedUtf8Bytes, (byte)'"'];

    private void WritePosition(Vec2 point) => WritePosition(text, frame.ToEarth(point));

    private TextOutput Key()
    {
        text.Write(keys[field++]);
        return text;
    }

    private byte[] Quoted(string value) => quoted.GetValueOrDefault(value) ?? (quoted[value] = Quote(value));

    private void WritePositions(Vec2[] points, bool closed)
    {
        for (int i = 0; i < points.Length + (closed ? 1 : 0); i++)
        {
            text.Write(i == 0 ? '[' : ',');
            WritePosition(points[i < points.Length ? i : 0]);
        }
        text.Write(']');
    }
}
