using System.Text.Json;

namespace Cityloom.Tests;

internal sealed record Feature(JsonElement Properties, Geometry Shape)
{
    public JsonElement this[string name] => Properties.GetProperty(name);
}

/// <summary>A city as another program sees it: written as GeoJSON, read back, and scaled to metres.</summary>
internal sealed class Exported
{
    private readonly ILookup<string, Feature> layers;
    private readonly LocalFrame frame;

    public Exported(CityLayout city)
    {
        Root = JsonDocument.Parse(city.Bytes(GeoJsonFile.Write)).RootElement;
        var origin = Root.GetProperty("cityloom").GetProperty("origin");
        frame = new LocalFrame(new GeoPoint(origin[0].GetDouble(), origin[1].GetDouble()));
        layers = Root.GetProperty("features").EnumerateArray()
            .Select(feature => new Feature(feature.GetProperty("properties"), ToShape(feature.GetProperty("geometry"))))
            .ToLookup(feature => feature["layer"].GetString());
    }

    public JsonElement Root { get; }

    public IEnumerable<IGrouping<string, Feature>> Layers => layers;

    public List<Feature> this[string layer] => [.. layers[layer]];

    public Vec2 ToPoint(JsonElement position) => frame.ToMetres(new GeoPoint(position[0].GetDouble(), position[1].GetDouble()));

    private Vec2[] ToLine(JsonElement positions) => [.. positions.EnumerateArray().Select(ToPoint)];

    private NetTopologySuite.Geometries.Polygon ToPolygon(JsonElement rings)
    {
        var closed = rings.EnumerateArray().Select(ring => Nts.Factory.CreateLinearRing([.. ToLine(ring).Select(Nts.At)])).ToArray();
        return Nts.Factory.CreatePolygon(closed[0], closed[1..]);
    }

    private Geometry ToShape(JsonElement geometry)
    {
        var coordinates = geometry.GetProperty("coordinates");
        return geometry.GetProperty("type").GetString() switch
        {
            "Point" => Nts.Point(ToPoint(coordinates)),
            "LineString" => Nts.Line(ToLine(coordinates)),
            "Polygon" => ToPolygon(coordinates),
            _ => Nts.Factory.CreateMultiPolygon([.. coordinates.EnumerateArray().Select(ToPolygon)]),
        };
    }
}
