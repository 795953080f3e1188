namespace Cityloom.Systems;

/// <summary>Divides each block into lots along its streets: first a landmark, if it has one, and then row after row.</summary>
internal sealed class LotSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>The square metres of block for each lot, by which room is made for them.</summary>
    private const double UsualLotArea = 700;

    public override void Update(in int step)
    {
        var districts = new DistrictMap(City);
        var blocks = World.All<Block, Shape>();
        var polygons = blocks.Select(block => block.Item2.Polygons[0]).ToArray();
        var sides = new BlockSides(new Kerbs(City));
        var landmarks = Landmarks.ByBlock(districts.All, polygons, sides);

        var random = RandomStream("lots");
        var divider = new BlockDivider(sides, new Zoning(Model, districts, random), random, City.Settings.LotScale ?? 1);
        divider.Lots.Capacity = divider.Outlines.Capacity = (int)(polygons.Sum(block => block.Area) / UsualLotArea);
        for (int i = 0; i < polygons.Length; i++)
            divider.Divide(blocks[i].Item1.Id, polygons[i], landmarks[i], standing: []);

        var lots = World.CreateMany(divider.Lots.Count, ComponentType.Of<Lot>(), ComponentType.Of<Outline>());
        divider.Lots.CopyTo(lots.GetSpan<Lot>());
        divider.Outlines.CopyTo(lots.GetSpan<Outline>());
    }
}
