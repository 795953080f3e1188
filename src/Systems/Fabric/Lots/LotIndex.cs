namespace Cityloom.Systems;

/// <summary>Finds lots by block, by place and by id, and buildings by lot and by id. A search by place goes through the blocks.</summary>
internal sealed class LotIndex
{
    private readonly World world;
    private readonly BlockIndex blocks;
    private readonly EntityIndex<Lot> byBlock;
    private readonly EntityIndex<Lot> byId;
    private readonly EntityIndex<Building> buildingsByLot;
    private readonly EntityIndex<Building> buildingsById;

    public LotIndex(World world, BlockIndex blocks)
    {
        this.world = world;
        this.blocks = blocks;
        byBlock = new EntityIndex<Lot>(world, lot => lot.Block.Value);
        byId = new EntityIndex<Lot>(world, lot => lot.Id.Value);
        buildingsByLot = new EntityIndex<Building>(world, building => building.Lot.Value);
        buildingsById = new EntityIndex<Building>(world, building => building.Id);

        // The threads that cut lots ask for those of their blocks.
        byBlock.Fill();
    }

    public void AddLot(Entity lot)
    {
        byBlock.Add(lot);
        byId.Add(lot);
    }

    public void AddBuilding(Entity building)
    {
        buildingsByLot.Add(building);
        buildingsById.Add(building);
    }

    /// <summary>Gives a lot to a new block, because its own is about to go.</summary>
    public void Move(Entity lot, BlockId block)
    {
        world.Get<Lot>(lot).Block = block;
        byBlock.Add(lot);
    }

    /// <summary>Gives a building to another lot, because its own is about to go.</summary>
    public void Move(Entity building, Lot lot)
    {
        world.Set(building, world.Get<Building>(building) with { Lot = lot.Id, Use = lot.Use });
        buildingsByLot.Add(building);
    }

    public Entity? Find(LotId id) => byId.Find(id.Value);

    public Entity? FindBuilding(int id) => buildingsById.Find(id);

    public List<Entity> In(BlockId block) => byBlock.At(block.Value);

    public List<Entity> BuildingsOf(Entity lot) => buildingsByLot.At(world.Get<Lot>(lot).Id.Value);

    /// <summary>The lots whose bounds reach into a rectangle.</summary>
    public List<Entity> Around(Bounds box)
    {
        var found = new List<Entity>();
        foreach (var block in blocks.Around(box))
        {
            foreach (var lot in In(world.Get<Block>(block).Id))
            {
                if (BoundsOf(lot).Overlaps(box))
                    found.Add(lot);
            }
        }
        return found;
    }

    /// <summary>The lots whose centres lie in a shape, from south to north.</summary>
    public List<Entity> Within(ShapeIndex shape) =>
    [
        .. from lot in Around(shape.Bounds)
           where shape.Contains(world.Get<Outline>(lot).Centre)
           orderby EntityGrid.FirstCellOf(BoundsOf(lot).Intersect(shape.Bounds)), world.Get<Lot>(lot).Id.Value
           select lot,
    ];

    private Bounds BoundsOf(Entity lot) => Bounds.Of(world.Get<Outline>(lot).Points);
}
