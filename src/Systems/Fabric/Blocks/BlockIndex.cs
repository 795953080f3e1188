namespace Cityloom.Systems;

/// <summary>Finds blocks by place and by id.</summary>
internal sealed class BlockIndex
{
    private readonly World world;
    private readonly EntityIndex<Block> byId;
    private EntityGrid? byPlace;

    public BlockIndex(World world)
    {
        this.world = world;
        byId = new EntityIndex<Block>(world, block => block.Id.Value);

        // The threads that design buildings ask for their blocks.
        byId.Fill();
    }

    public void Add(Entity block)
    {
        byId.Add(block);
        byPlace?.Add(block, BoundsOf(block));
    }

    public Entity? Find(BlockId id) => byId.Find(id.Value);

    /// <summary>The ground of the block with an id; null if there is none.</summary>
    public Polygon? GroundOf(BlockId id) => Find(id) is { } block ? GroundOf(block) : null;

    public Polygon GroundOf(Entity block) => world.Get<Shape>(block).Polygons[0];

    public Bounds BoundsOf(Entity block) => Bounds.Of(GroundOf(block).Shell);

    /// <summary>The blocks whose bounds reach into a rectangle.</summary>
    public IEnumerable<Entity> Around(Bounds box)
    {
        if (byPlace is null)
        {
            byPlace = new EntityGrid(world, world.Count<Block>());
            world.Query(
                new QueryDescription().WithAll<Block, Shape>(),
                (Entity block, ref Shape shape) => byPlace.Add(block, Bounds.Of(shape.Polygons[0].Shell)));
        }
        return byPlace.Around(box).Where(block => BoundsOf(block).Overlaps(box));
    }

    public Entity? At(Vec2 place) =>
        Around(Bounds.Around(place, 0)).Where(block => world.Get<Shape>(block).Contains(place)).Cast<Entity?>().FirstOrDefault();

    /// <summary>The blocks that a change touches.</summary>
    public IEnumerable<Entity> Touched(Change change) =>
        change.Boxes.SelectMany(Around).Distinct().Where(block => change.Touches(GroundOf(block)));
}
