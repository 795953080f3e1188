using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.Formats;

/// <summary>Writes a city as one RFC 7946 feature collection; docs/formats.md lists the layers.</summary>
public static class GeoJsonFile
{
    private static readonly string[] RoadClasses = Names.All<RoadClass>();

    /// <summary>Writes whatever the city has so far.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { SkipValidation = true });
        var features = new FeatureWriter(json, new LocalFrame(city.Origin));
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        WriteRecipe(city, json, features);
        json.WriteStartArray("features");
        if (city.Ground is { } ground)
        {
            features.Begin("limits", 0);
            features.End(ground);
        }
        foreach (var (id, (water, shape)) in city.World.All<WaterBody, Shape>().Index())
        {
            features.Begin("water", id);
            json.WriteString("kind", Names.Of(water.Kind));
            features.End(shape);
        }
        WriteDistricts(city, json, features);
        WriteRoads(city, json, features);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteRecipe(CityLayout city, Utf8JsonWriter json, FeatureWriter features)
    {
        json.WriteStartObject("cityloom");
        json.WriteString("version", CityLayout.EngineVersion);
        features.WritePosition("origin", default);
        json.WritePropertyName("settings");
        SettingsJson.Write(city.Settings).WriteTo(json);
        if (!city.Model.IsBuiltIn)
        {
            json.WritePropertyName("model");
            JsonNode.Parse(city.Model.Json)!.WriteTo(json);
        }
        json.WriteEndObject();
    }

    /// <summary>A district with no shape yet is a point in the layer "site".</summary>
    private static void WriteDistricts(CityLayout city, Utf8JsonWriter json, FeatureWriter features)
    {
        foreach (var entity in city.PlacedDistricts())
        {
            var district = city.World.Get<District>(entity);
            var site = city.World.Get<Position>(entity).Point;
            bool hasShape = city.World.TryGet(entity, out Shape shape);
            features.Begin(hasShape ? "district" : "site", district.Turn);
            json.WriteString("use"u8, city.Model[district.Use].Name);
            json.WriteString("category"u8, city.Model[district.Use].Category);
            json.WriteBoolean("core"u8, district.InCore);
            json.WriteNumber("order"u8, city.World.Get<Placement>(entity).Order);
            features.WritePosition("site", site);
            if (hasShape)
                features.End(shape);
            else
                features.End(site);
        }
    }

    private static void WriteRoads(CityLayout city, Utf8JsonWriter json, FeatureWriter features) =>
        city.World.Query(new QueryDescription().WithAll<Road, Centreline>(), (ref Road road, ref Centreline line) =>
        {
            features.Begin("road", road.Id);
            json.WriteString("class"u8, RoadClasses[(int)road.Class]);
            json.WriteNumber("from"u8, road.From.Value);
            json.WriteNumber("to"u8, road.To.Value);
            json.WriteNumber("street"u8, road.Street);
            json.WriteNumber("width"u8, road.Width);
            json.WriteBoolean("bridge"u8, road.IsBridge);
            features.End(line);
        });
}
