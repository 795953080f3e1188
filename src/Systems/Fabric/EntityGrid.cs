namespace Cityloom.Systems;

/// <summary>Finds entities by the rectangles that they cover. Those that have been destroyed are passed over.</summary>
/// <param name="world">Their world.</param>
/// <param name="expected">How many to make room for.</param>
internal sealed class EntityGrid(World world, int expected)
{
    private const double CellMetres = 100;

    /// <summary>More than the columns of any map, and odd, so that the rows spread over the buckets.</summary>
    private const int KeysPerRow = 40_503;

    private const int UsualCellsPerEntity = 6;

    private readonly EntityLists cells = new(world, UsualCellsPerEntity * expected);

    /// <summary>The cell of a rectangle's south-western corner. Keys rise to the east, and then to the north.</summary>
    public static int FirstCellOf(Bounds box) => StepAt(box.South) * KeysPerRow + StepAt(box.West);

    public void Add(Entity entity, Bounds box)
    {
        for (int row = StepAt(box.South); row * CellMetres <= box.North; row++)
        {
            for (int column = StepAt(box.West); column * CellMetres <= box.East; column++)
                cells.Add(row * KeysPerRow + column, entity);
        }
    }

    /// <summary>Every entity that reaches into a rectangle, and some that do not.</summary>
    public IEnumerable<Entity> Around(Bounds box) => CellsIn(box).SelectMany(cells.At).Distinct();

    private static int StepAt(double metres) => (int)Math.Floor(metres / CellMetres);

    private static IEnumerable<int> CellsIn(Bounds box)
    {
        for (int row = StepAt(box.South); row * CellMetres <= box.North; row++)
        {
            for (int column = StepAt(box.West); column * CellMetres <= box.East; column++)
                yield return row * KeysPerRow + column;
        }
    }
}
