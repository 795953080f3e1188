namespace Cityloom.Systems;

/// <summary>Lays the ground that another city already has, which needs neither its terrain file nor the time to shape it.</summary>
internal sealed class KeptTerrainSystem(CityLayout city, CityLayout other) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var source = other.Terrain!;
        var terrain = TerrainGrid.Create(World, source.Layout, other.World.First<TerrainSite>() ?? default);
        source.Cells.CopyTo(terrain.Cells);
        source.Heights.CopyTo(terrain.Heights);
        source.ShoreDistances.CopyTo(terrain.ShoreDistances);
        foreach (var (water, shape) in other.World.All<WaterBody, Shape>())
            World.Create(water, shape);
        City.Origin = other.Origin;
    }
}
