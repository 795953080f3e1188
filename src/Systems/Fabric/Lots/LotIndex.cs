namespace Cityloom.Systems;

/// <summary>Finds lots by place and by block, and the buildings of each.</summary>
internal sealed class LotIndex
{
    private readonly World world;
    private readonly EntityGrid byPlace;
    private readonly EntityLists<BlockId> byBlock;
    private readonly EntityLists<LotId> buildings;

    public LotIndex(World world)
    {
        this.world = world;
        byPlace = new EntityGrid(world);
        byBlock = new EntityLists<BlockId>(world);
        buildings = new EntityLists<LotId>(world);
        Array.ForEach(world.Having<Lot>(), AddLot);
        Array.ForEach(world.Having<Building>(), AddBuilding);
    }

    public void AddLot(Entity lot)
    {
        byBlock.Add(world.Get<Lot>(lot).Block, lot);
        byPlace.Add(lot, Bounds.Of(world.Get<Outline>(lot).Points));
    }

    public void AddBuilding(Entity building) => buildings.Add(world.Get<Building>(building).Lot, building);

    /// <summary>Gives a lot to a new block, because its own is about to go.</summary>
    public void Move(Entity lot, BlockId block)
    {
        world.Get<Lot>(lot).Block = block;
        byBlock.Add(block, lot);
    }

    public List<Entity> In(BlockId block) => byBlock.At(block);

    public List<Entity> BuildingsOf(Entity lot) => buildings.At(world.Get<Lot>(lot).Id);

    /// <summary>Every lot that reaches into a rectangle, and some that do not.</summary>
    public IEnumerable<Entity> Around(Bounds box) => byPlace.Around(box);

    /// <summary>The lots whose centres lie in a shape.</summary>
    public List<Entity> Within(ShapeIndex shape) => [.. Around(shape.Bounds).Where(lot => shape.Contains(world.Get<Outline>(lot).Centre))];
}
