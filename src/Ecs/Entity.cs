namespace Cityloom.Ecs;

/// <summary>A handle to one entity of one <see cref="World"/>; the default value is never alive.</summary>
/// <param name="Id">The entity's slot, which is used again once the entity is destroyed.</param>
/// <param name="Version">Tells the slot's successive occupants apart.</param>
public readonly record struct Entity(int Id, int Version);
