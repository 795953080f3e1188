namespace Cityloom.Systems;

/// <summary>Divides each block into lots along its streets: first a landmark, if it has one, and then row after row.</summary>
internal sealed class LotSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var writer = new FabricWriter(City);
        var districts = new DistrictMap(City);
        var blocks = World.Having<Block>();
        var policy = new ZoningPolicy(_ => districts)
        {
            Landmarks = Landmarks.ByBlock(districts.All, Array.ConvertAll(blocks, writer.PolygonOf), writer.Kerbs),
        };
        writer.CutLots(blocks, new ZoningDivider(City, policy), yearOf: null);
    }
}
