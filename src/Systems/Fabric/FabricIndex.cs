namespace Cityloom.Systems;

/// <summary>Finds lots by place and by block, and the buildings of each. Lots that have been destroyed are passed over.</summary>
internal sealed class FabricIndex
{
    private const double CellMetres = 100;

    private readonly World world;
    private readonly Dictionary<(int, int), List<Entity>> byCell = [];
    private readonly Dictionary<BlockId, List<Entity>> byBlock = [];
    private readonly Dictionary<LotId, List<Entity>> buildings = [];

    public FabricIndex(World world)
    {
        this.world = world;
        Array.ForEach(world.Having<Lot>(), AddLot);
        Array.ForEach(world.Having<Building>(), AddBuilding);
    }

    /// <summary>Above the id of every lot that has been seen, so that a new one is never taken for one just removed.</summary>
    public int NextLot { get; private set; }

    public int NextBuilding { get; private set; }

    public void AddLot(Entity lot)
    {
        NextLot = Math.Max(NextLot, world.Get<Lot>(lot).Id.Value + 1);
        ListAt(byBlock, world.Get<Lot>(lot).Block).Add(lot);
        foreach (var cell in CellsIn(Bounds.Of(world.Get<Outline>(lot).Points)))
            ListAt(byCell, cell).Add(lot);
    }

    public void AddBuilding(Entity building)
    {
        NextBuilding = Math.Max(NextBuilding, world.Get<Building>(building).Id + 1);
        ListAt(buildings, world.Get<Building>(building).Lot).Add(building);
    }

    public void Move(Entity lot, BlockId block) => ListAt(byBlock, world.Get<Lot>(lot).Block = block).Add(lot);

    public List<Entity> In(BlockId block) => ListAt(byBlock, block).FindAll(world.IsAlive);

    public List<Entity> BuildingsOf(Entity lot) => ListAt(buildings, world.Get<Lot>(lot).Id).FindAll(world.IsAlive);

    /// <summary>Every lot that reaches into a rectangle, and some that do not.</summary>
    public IEnumerable<Entity> Around(Bounds box) =>
        CellsIn(box).SelectMany(cell => byCell.GetValueOrDefault(cell) ?? []).Distinct().Where(world.IsAlive);

    private static List<Entity> ListAt<TKey>(Dictionary<TKey, List<Entity>> lists, TKey key) where TKey : notnull =>
        lists.TryGetValue(key, out var list) ? list : lists[key] = [];

    private static IEnumerable<(int, int)> CellsIn(Bounds box)
    {
        for (int row = (int)Math.Floor(box.South / CellMetres); row * CellMetres <= box.North; row++)
        {
            for (int column = (int)Math.Floor(box.West / CellMetres); column * CellMetres <= box.East; column++)
                yield return (column, row);
        }
    }
}
