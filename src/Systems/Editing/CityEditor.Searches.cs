namespace Cityloom.Systems;

// Finding things by place and by id.
public sealed partial class CityEditor
{
    /// <summary>Whether a place is on the map, on ground that the model allows, and back from the water.</summary>
    public bool IsBuildable(Vec2 place) => Tools.Site.IsBuildable(EditLimits.Place(place));

    /// <summary>The nearest place on a road within so many metres, of any rank or of those that a filter accepts.</summary>
    public RoadPoint? NearestRoad(Vec2 place, double reach, Func<RoadClass, bool>? accepts = null) =>
        Tools.Roads.Nearest(EditLimits.Place(place), Reach(reach), accepts);

    /// <summary>The roads whose centrelines come within so many metres of a place, nearest first. New ones count once committed.</summary>
    public IReadOnlyList<Entity> RoadsNear(Vec2 place, double reach) => Tools.Roads.Near(EditLimits.Place(place), Reach(reach));

    /// <summary>The lots that come within so many metres of a place, nearest first. With no reach, the lot under it.</summary>
    public IReadOnlyList<Entity> LotsNear(Vec2 place, double reach = 0) => Tools.Lots.Near(EditLimits.Place(place), Reach(reach));

    /// <summary>The buildings that stand on a lot, by id.</summary>
    public IReadOnlyList<Entity> BuildingsOn(Entity lot)
    {
        Check<Lot>(lot);
        return [.. Tools.Fabric.Lots.BuildingsOf(lot).OrderBy(building => City.World.Get<Building>(building).Id)];
    }

    /// <summary>The district under a place.</summary>
    public Entity? DistrictAt(Vec2 place) => Tools.Ground.DistrictAt(EditLimits.Place(place));

    /// <summary>The lot with an id; null if there is none.</summary>
    public Entity? Find(LotId id) => Tools.Fabric.Lots.Find(id);

    /// <summary>The block with an id; null if there is none.</summary>
    public Entity? Find(BlockId id) => Tools.Fabric.Blocks.Find(id);

    /// <summary>The junction with an id; null if there is none.</summary>
    public Entity? Find(JunctionId id) => Tools.RoadWriter.Find(id);

    /// <summary>The road with an id; null if there is none.</summary>
    public Entity? FindRoad(int id) => Tools.RoadWriter.FindRoad(id);

    /// <summary>The building with an id; null if there is none.</summary>
    public Entity? FindBuilding(int id) => Tools.Fabric.Lots.FindBuilding(id);

    /// <summary>The district with an id, which is its <see cref="District.Turn"/>; null if there is none.</summary>
    public Entity? FindDistrict(int id) => Tools.Ground.FindDistrict(id);

    private static double Reach(double reach) => EditLimits.NotNegative(reach, "A reach in metres");
}
