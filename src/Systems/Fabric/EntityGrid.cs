namespace Cityloom.Systems;

/// <summary>Finds entities by the rectangles that they cover. Those that have been destroyed are passed over.</summary>
internal sealed class EntityGrid(World world)
{
    private const double CellMetres = 100;

    private readonly EntityLists<(int Column, int Row)> cells = new(world);

    public void Add(Entity entity, Bounds box)
    {
        foreach (var cell in CellsIn(box))
            cells.Add(cell, entity);
    }

    /// <summary>Every entity that reaches into a rectangle, and some that do not.</summary>
    public IEnumerable<Entity> Around(Bounds box) => CellsIn(box).SelectMany(cells.At).Distinct();

    private static IEnumerable<(int, int)> CellsIn(Bounds box)
    {
        for (int row = (int)Math.Floor(box.South / CellMetres); row * CellMetres <= box.North; row++)
        {
            for (int column = (int)Math.Floor(box.West / CellMetres); column * CellMetres <= box.East; column++)
                yield return (column, row);
        }
    }
}

/// <summary>A list of entities for each key. Those that have been destroyed are passed over.</summary>
internal sealed class EntityLists<TKey>(World world) where TKey : notnull
{
    private readonly Dictionary<TKey, List<Entity>> lists = [];

    public void Add(TKey key, Entity entity)
    {
        if (lists.TryGetValue(key, out var list))
            list.Add(entity);
        else
            lists[key] = [entity];
    }

    public List<Entity> At(TKey key) => lists.TryGetValue(key, out var list) ? list.FindAll(world.IsAlive) : [];
}
