namespace Cityloom.Ecs;

/// <summary>Which entities a query visits; an empty description matches all, and each call gives a narrower copy.</summary>
/// <remarks>Building one allocates and using one does not, so keep it in a static field.</remarks>
public readonly struct QueryDescription
{
    private readonly ComponentType[]? all;
    private readonly ComponentType[]? any;
    private readonly ComponentType[]? none;
    private readonly ulong digestOfAll;

    private QueryDescription(ComponentType[]? all, ComponentType[]? any, ComponentType[]? none) =>
        (this.all, this.any, this.none, digestOfAll) = (all, any, none, ComponentType.Digest(all));

    /// <summary>Matches only entities with this component.</summary>
    public QueryDescription WithAll<T>() => new(Append<T>(all), any, none);

    /// <summary>Matches only entities with both components.</summary>
    public QueryDescription WithAll<T1, T2>() => WithAll<T1>().WithAll<T2>();

    /// <summary>Matches only entities with all three components.</summary>
    public QueryDescription WithAll<T1, T2, T3>() => WithAll<T1, T2>().WithAll<T3>();

    /// <summary>Adds a component to those of which an entity needs at least one.</summary>
    public QueryDescription WithAny<T>() => new(all, Append<T>(any), none);

    /// <summary>Adds two components to those of which an entity needs at least one.</summary>
    public QueryDescription WithAny<T1, T2>() => WithAny<T1>().WithAny<T2>();

    /// <summary>Matches only entities without this component.</summary>
    public QueryDescription WithNone<T>() => new(all, any, Append<T>(none));

    /// <summary>Matches only entities with neither component.</summary>
    public QueryDescription WithNone<T1, T2>() => WithNone<T1>().WithNone<T2>();

    internal bool MayMatch(Archetype archetype) => (archetype.Digest & digestOfAll) == digestOfAll;

    internal bool Matches(Archetype archetype) =>
        (all is null || archetype.CountOf(all) == all.Length)
        && (any is null || archetype.CountOf(any) > 0)
        && archetype.CountOf(none) == 0;

    private static ComponentType[] Append<T>(ComponentType[]? types) => [.. types ?? [], ComponentType.Of<T>()];
}
