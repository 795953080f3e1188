namespace Cityloom.Systems;

/// <summary>Puts on each lot the building of its kind, and houses people by its floor space.</summary>
internal sealed class BuildingSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>The lots that a stage has cut. One that an edit has made or converted has its buildings already.</summary>
    public static readonly QueryDescription Unedited = new QueryDescription().WithAll<Lot, Outline>().WithNone<Drawn>();

    public override void Update(in int step) => new FabricWriter(City).Build(World.GetEntities(Unedited), areDated: false);
}
