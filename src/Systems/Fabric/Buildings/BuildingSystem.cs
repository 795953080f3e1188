namespace Cityloom.Systems;

/// <summary>Puts on each lot the building of its kind, and houses people by its floor space.</summary>
internal sealed class BuildingSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var builder = new Builder(City, RandomStream("buildings"));
        builder.Buildings.Capacity = builder.Outlines.Capacity = World.Count<Lot>() * 21 / 20;
        World.Query(
            new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot, ref Outline outline) => builder.BuildOn(ref lot, outline.Points));

        var created = World.CreateMany(builder.Buildings.Count, ComponentType.Of<Building>(), ComponentType.Of<Outline>());
        builder.Buildings.CopyTo(created.GetSpan<Building>());
        builder.Outlines.CopyTo(created.GetSpan<Outline>());
    }
}
