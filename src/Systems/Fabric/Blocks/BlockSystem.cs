namespace Cityloom.Systems;

/// <summary>Makes a block of each piece of the city's ground that lies between the pavements of its roads.</summary>
internal sealed class BlockSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        new FabricWriter(City).ReviseBlocks(year: null);
        City.AwaitsLots = false;
    }
}
