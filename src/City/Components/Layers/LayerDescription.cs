using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>The numbers are those of well-known binary.</summary>
internal enum GeometryType
{
    /// <summary>Of any kind.</summary>
    Geometry = 0,
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPolygon = 6,
}

/// <summary>A layer, ours or a plug-in's. Exports, the map, its legend and the viewer's switches all follow from it.</summary>
/// <param name="Name">Its name in files.</param>
/// <param name="Holds">Which entities are its features.</param>
/// <param name="Fields">Their properties, before those of added components.</param>
internal sealed record LayerDescription(string Name, Func<Chunk, bool> Holds, params FieldSet[] Fields)
{
    /// <summary>The geometry of a layer whose writer sees to it that it is sound. Without one, each feature's own is checked.</summary>
    public GeometryType? Geometry { get; init; }

    /// <summary>A feature's id; by default they are counted from 0.</summary>
    public Func<FeatureRow, int>? Id { get; init; }

    /// <summary>What the features are sorted by; by default they are in the world's order.</summary>
    public Func<FeatureRow, int>? Order { get; init; }

    /// <summary>How maps draw it; null for a layer that has marks of its own, or none.</summary>
    public LayerLook? Look { get; init; }

    /// <summary>The added component that it is named for, whose fields go by their bare names.</summary>
    public ComponentDescription? Subject { get; init; }

    public List<Chunk> ChunksIn(World world) => [.. world.GetChunks().Where(chunk => chunk.Count > 0 && Holds(chunk))];
}
