namespace Cityloom.Systems;

/// <summary>Puts on each lot the building of its kind, and houses people by its floor space.</summary>
internal sealed class BuildingSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var builder = new Builder(City);
        var writer = new FabricWriter(City);
        foreach (var lot in World.Having<Lot>())
            writer.Build(lot, builder);
    }
}
