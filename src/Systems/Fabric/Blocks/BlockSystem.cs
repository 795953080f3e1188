namespace Cityloom.Systems;

/// <summary>Makes a block of each piece of the city's ground that lies between the pavements of its roads.</summary>
internal sealed class BlockSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>A narrower strip is a verge or a bank, in metres.</summary>
    private const double NarrowestMetres = 8;

    public static Polygon[] Cut(CityLayout city)
    {
        double pavement = city.Model.Roads.Pavement;
        var free = Corridors.Clear(
            city.Ground!.Value.Rings, RoadGraph.Of(city.World), tag => RoadGraph.WidthOf(tag) / 2 + pavement, city.Terrain!.Layout.Bounds);
        return Array.FindAll(free.Polygons, piece => 2 * piece.Area > NarrowestMetres * Ring.Perimeter(piece.Shell));
    }

    public override void Update(in int step) => new FabricWriter(City).ReviseBlocks(year: null);
}
