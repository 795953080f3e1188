using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>The layers of a city: ours, and then one for each added component of entities that have a place.</summary>
internal static class CityLayers
{
    /// <summary>The names of tables that SQLite and GeoPackage keep for themselves start so.</summary>
    private static readonly string[] ReservedPrefixes = ["sqlite_", "gpkg", "rtree_"];

    /// <summary>Every layer that it has or may have.</summary>
    public static List<LayerDescription> Describe(CityLayout city)
    {
        List<LayerDescription> layers = [.. OwnLayers.Of(city.Model)];
        var names = new UniqueNames(layers.Select(layer => layer.Name));
        foreach (var subject in AddedComponent.In(city.World.GetChunks().Where(IsAddedFeature)))
        {
            string stored = subject.Description.Name;
            bool isReserved = Array.Exists(ReservedPrefixes, prefix => stored.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
            string name = names.Take(isReserved ? $"_{stored}" : stored);
            layers.Add(new LayerDescription(name, chunk => IsAddedFeature(chunk) && SubjectsOf(chunk).Contains(subject), OwnLayers.Year)
            {
                Look = subject.Description.Look?.Layer ?? new LayerLook(name),
                Subject = subject.Description,
            });
        }
        return layers;
    }

    /// <summary>Those that have features so far, the same for every GIS format.</summary>
    public static List<FeatureLayer> Of(CityLayout city) =>
    [
        .. from layer in Describe(city)
        let chunks = layer.ChunksIn(city.World)
        where chunks.Count > 0
        select new FeatureLayer(layer, chunks, city.Model),
    ];

    /// <summary>What a GIS file of the city leaves out, as sentences.</summary>
    public static List<string> Omissions(CityLayout city) => [.. Of(city).SelectMany(layer => layer.Omissions()).Distinct()];

    /// <summary>The components in whose layers some entities are: those that have a style, or if none has, all.</summary>
    public static List<AddedComponent> SubjectsOf(Chunk chunk)
    {
        var added = AddedComponent.In([chunk]);
        var styled = added.FindAll(one => one.Description.Look?.Layer is not null);
        return styled.Count > 0 ? styled : added;
    }

    private static bool IsAddedFeature(Chunk chunk) =>
        chunk.Count > 0 && FeatureGeometry.TypeOf(chunk) is not null && !OwnLayers.AreOwn(chunk);
}
