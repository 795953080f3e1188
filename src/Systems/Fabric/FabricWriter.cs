namespace Cityloom.Systems;

/// <summary>The one way by which blocks, lots and buildings enter a city, change and leave it. It works round those that stand.</summary>
/// <remarks>
/// Shapes are worked out on the city's threads, each from the seed and its own place. They are then numbered in the order of
/// their blocks. An index is made when it is first asked for, and kept up to date from then on.
/// </remarks>
/// <param name="city">The city.</param>
/// <param name="roadWriter">The writer by which its roads change meanwhile.</param>
internal sealed partial class FabricWriter(CityLayout city, RoadWriter roadWriter)
{
    private readonly IdCounter ids = roadWriter.Ids;
    private BlockIndex? blockIndex;
    private LotIndex? lotIndex;

    /// <summary>For a city whose roads stay as they are.</summary>
    public FabricWriter(CityLayout city) : this(city, new RoadWriter(city))
    {
    }

    public RoadIndex Roads => roadWriter.Index;

    public BlockIndex Blocks => blockIndex ??= new BlockIndex(World);

    public LotIndex Lots => lotIndex ??= new LotIndex(World, Blocks);

    private World World => city.World;

    public Polygon GroundOf(Entity block) => World.Get<Shape>(block).Polygons[0];

    /// <summary>Takes a lot away, with its buildings.</summary>
    public void Remove(Entity lot)
    {
        Demolish(lot);
        World.Destroy(lot);
    }

    /// <summary>The row at which each job's results start, and last of all their total.</summary>
    private static int[] StartsOf(IEnumerable<int> counts)
    {
        List<int> starts = [0];
        foreach (int count in counts)
            starts.Add(starts[^1] + count);
        return [.. starts];
    }

    private void Demolish(Entity lot)
    {
        ids.CountStanding();
        Lots.BuildingsOf(lot).ForEach(World.Destroy);
    }

    /// <summary>Makes room for things of some kind, each with a year if they are dated.</summary>
    private Chunk CreateMany<TKind, TShape>(int count, bool areDated) => areDated
        ? World.CreateMany(count, ComponentType.Of<TKind>(), ComponentType.Of<TShape>(), ComponentType.Of<Built>())
        : World.CreateMany(count, ComponentType.Of<TKind>(), ComponentType.Of<TShape>());
}
