namespace Cityloom.Systems;

// Changes to standing buildings. A lot's people are shared among its buildings by their floor space.
internal sealed partial class FabricWriter
{
    /// <summary>Takes a building away with its people. The lot remembers both.</summary>
    public void PullDown(Entity building)
    {
        var lot = LotOf(building);
        var former = Evict(building, lot);
        World.Put(lot, new PulledDown([.. FormerBuildingsOf(lot), former]));
    }

    public void SetFloors(Entity entity, int floors)
    {
        var lot = LotOf(entity);
        double before = FloorSpaceOn(lot);
        ref var building = ref World.Get<Building>(entity);
        building.Height = (float)Math.Round((double)building.Height * floors / building.Floors, 1);
        building.Floors = floors;
        ScalePeople(lot, FloorSpaceOn(lot) / before);
    }

    /// <summary>Replaces a lot's buildings by the same, and puts up again those that were pulled down.</summary>
    /// <returns>False, with nothing changed, if it has had none.</returns>
    public bool Rebuild(Entity lot, int year)
    {
        FormerBuilding[] all = [.. FormerBuildingsOf(lot), .. Lots.BuildingsOf(lot).ConvertAll(building => Evict(building, lot))];
        if (all.Length == 0)
            return false;
        Forget(lot);
        var owner = World.Get<Lot>(lot);
        foreach (var former in all)
        {
            var building = new Building(ids.Next.Building++, owner.Id, owner.Use, former.Floors, former.Height);
            Lots.AddBuilding(World.Create(building, new Outline(former.Corners), new Built(year)));
        }
        World.Get<Lot>(lot).Population += IsResidential(owner) ? all.Sum(former => former.Residents) : 0;
        if (World.Has<Appraisal>(lot))
            World.Get<Appraisal>(lot).Occupants += all.Sum(former => former.Occupants);
        return true;
    }

    /// <summary>Whether any building stands on a lot, or is remembered there.</summary>
    public bool WasBuiltOn(Entity lot) => World.Has<PulledDown>(lot) || Lots.BuildingsOf(lot).Count > 0;

    private FormerBuilding Evict(Entity entity, Entity lot)
    {
        ids.CountStanding();
        int residents = World.Get<Lot>(lot).Population;
        int occupants = OccupantsOf(lot);
        var building = World.Get<Building>(entity);
        var corners = World.Get<Outline>(entity).Points;
        double before = FloorSpaceOn(lot);
        World.Destroy(entity);
        ScalePeople(lot, FloorSpaceOn(lot) / before);
        residents -= World.Get<Lot>(lot).Population;
        return new FormerBuilding(corners, building.Floors, building.Height, residents, occupants - OccupantsOf(lot));
    }

    /// <summary>Where anyone was, one person stays while any floor does.</summary>
    private void ScalePeople(Entity lot, double factor)
    {
        int Scaled(int people) => people > 0 && factor > 0 ? Math.Max(1, (int)Math.Round(people * factor)) : 0;
        World.Get<Lot>(lot).Population = Scaled(World.Get<Lot>(lot).Population);
        if (World.Has<Appraisal>(lot))
            World.Get<Appraisal>(lot).Occupants = Scaled(OccupantsOf(lot));
    }

    private double FloorSpaceOn(Entity lot) =>
        Lots.BuildingsOf(lot).Sum(building => World.Get<Building>(building).Floors * World.Get<Outline>(building).Area);

    private int OccupantsOf(Entity lot) => World.TryGet(lot, out Appraisal appraisal) ? appraisal.Occupants : 0;

    private bool IsResidential(Lot lot) => city.Model[lot.Use].Category == "residential";

    private FormerBuilding[] FormerBuildingsOf(Entity lot) => World.TryGet(lot, out PulledDown former) ? former.Buildings : [];

    private void Forget(Entity lot)
    {
        if (World.Has<PulledDown>(lot))
            World.Remove<PulledDown>(lot);
    }

    private Entity LotOf(Entity building) => Lots.Find(World.Get<Building>(building).Lot)
        ?? throw new ArgumentException($"Building {World.Get<Building>(building).Id} stands on no lot.", nameof(building));
}
