namespace Cityloom.Systems;

/// <summary>Makes a block of each piece of the city's ground that lies between the pavements of its roads.</summary>
internal sealed class BlockSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>A narrower strip is a verge or a bank, in metres.</summary>
    private const double NarrowestMetres = 8;

    public override void Update(in int step)
    {
        double pavement = Model.Roads.Pavement;
        var free = Corridors.Clear(
            City.Ground!.Value.Rings, RoadGraph.Of(World), tag => RoadGraph.WidthOf(tag) / 2 + pavement, Terrain.Layout.Bounds);
        var pieces = Array.FindAll(free.Polygons, piece => 2 * piece.Area > NarrowestMetres * Ring.Perimeter(piece.Shell));

        var blocks = World.CreateMany(pieces.Length, ComponentType.Of<Block>(), ComponentType.Of<Shape>());
        for (int id = 0; id < pieces.Length; id++)
        {
            blocks.GetSpan<Block>()[id] = new Block(new BlockId(id));
            blocks.GetSpan<Shape>()[id] = new Shape([pieces[id]]);
        }
    }
}
