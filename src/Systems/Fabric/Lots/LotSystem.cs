namespace Cityloom.Systems;

/// <summary>Divides each block into lots along its streets: first a landmark, if it has one, and then row after row.</summary>
internal sealed class LotSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var writer = new FabricWriter(City);
        var blocks = World.Having<Block>();
        var (districts, roads) = Workers.Both(City.Threads, () => new DistrictMap(City), () => writer.Roads);
        var landmarks = Landmarks.ByBlock(districts.All, Array.ConvertAll(blocks, writer.GroundOf), roads);
        writer.CutLots(blocks, new ZoningPolicy(_ => districts) { Landmarks = landmarks }, yearOf: null);
    }
}
