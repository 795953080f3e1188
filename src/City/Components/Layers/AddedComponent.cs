using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>A component that a plug-in has added and not hidden, whether or not that plug-in is loaded.</summary>
internal sealed record AddedComponent(ComponentType Type, ComponentDescription Description)
{
    /// <summary>Those that some entities have, by name: the order of types differs between a city and its saved copy.</summary>
    public static List<AddedComponent> In(IEnumerable<Chunk> chunks) =>
    [
        .. chunks.SelectMany(chunk => chunk.Types.ToArray()).Distinct()
            .Where(type => ComponentDescription.OfShown(type) is not null)
            .Select(type => new AddedComponent(type, ComponentDescription.Of(type)))
            .OrderBy(added => added.Description.Column, StringComparer.Ordinal),
    ];

    public object? ValueIn(FeatureRow row) => ComponentDescription.ValueIn(row.Chunk, Type, row.Index);
}
