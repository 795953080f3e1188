namespace Cityloom.Render;

/// <summary>Turns a city's world, at whatever step it has reached, into a scene.</summary>
/// <remarks>
/// A layer whose content is as it was last time is handed out again as the same object, even from another world. That is how
/// a renderer knows what it need not upload again.
/// </remarks>
internal sealed class SceneBuilder
{
    private readonly Dictionary<string, (ulong Fingerprint, Layer Layer)> known = [];
    private (ulong Fingerprint, Lazy<Massing> Massing)? massing;

    public static IEnumerable<string> LayerNames => OwnMapLayers.All.Select(layer => layer.Name);

    /// <summary>The other ids of an SVG sheet, which no layer may have.</summary>
    public static IReadOnlyList<string> SheetGroups { get; } = ["map", "map-frame", "title", "legend", "scale"];

    public Scene Build(CityLayout city, Decision? decision, Shading? shading)
    {
        if (city.Terrain is not { } terrain)
            return new Scene(Bounds.Around(default, city.Settings.Diameter / 2), []);

        var map = new MapContent(city, terrain, decision, shading);
        var layers = OwnMapLayers.All.Concat(StyledLayer.Of(city, fillsAreas: shading is null)).Select(layer => Draw(layer, map));
        return new Scene(terrain.Layout.Bounds, [.. layers.OfType<Layer>().Where(layer => layer.Marks.Count > 0)])
        {
            Massing = MassingOf(map),
        };
    }

    private Layer? Draw(MapLayer layer, MapContent map)
    {
        if (layer.Draw(map) is not { } drawing)
            return null;

        Layer Make() => new(layer.Name, [.. drawing.Marks()]) { Label = layer.Label, Key = [.. layer.Key(map)] };
        if (drawing.Content is not { } content)
            return Make();
        if (!known.TryGetValue(layer.Name, out var last) || last.Fingerprint != content.Value)
        {
            last = (content.Value, Make());
            known[layer.Name] = last;
        }
        return last.Layer;
    }

    private Lazy<Massing> MassingOf(MapContent map)
    {
        ulong content = map.OfBuildings.Add(map.OfGround.Value).Value;
        if (massing?.Fingerprint != content)
        {
            // It is worked out later and on another thread, so it must hold nothing of the world.
            var relief = Relief.Of(map.Terrain);
            var buildings = map.Buildings;
            var model = map.City.Model;
            massing = (content, new Lazy<Massing>(() => Massing.Of(relief, buildings, model)));
        }
        return massing.Value.Massing;
    }
}
