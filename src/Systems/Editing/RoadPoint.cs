namespace Cityloom.Systems;

/// <summary>A place on a road's centreline.</summary>
/// <param name="Point">The place.</param>
/// <param name="Heading">The road's direction there, of length one.</param>
/// <param name="Class">The road's rank.</param>
/// <param name="Road">The road; null until a new one is committed.</param>
public readonly record struct RoadPoint(Vec2 Point, Vec2 Heading, RoadClass Class, Entity? Road);
