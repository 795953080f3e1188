namespace Cityloom.Systems;

/// <summary>A road that the world has, or all the new roads of one year.</summary>
/// <param name="Entity">The road; null for new ones.</param>
/// <param name="Year">When new ones were built; null for those of a method's stages.</param>
internal readonly record struct RoadSource(Entity? Entity, int? Year)
{
    /// <summary>In metres; null to keep the width that it has, or else that of its rank.</summary>
    public float? Width { get; init; }

    public MajorRoad? Major { get; init; }
}
