namespace Cityloom.Systems;

/// <summary>The one way by which blocks, lots and buildings enter a city and leave it. It works round those that stand.</summary>
internal sealed partial class FabricWriter(CityLayout city)
{
    private readonly Dictionary<BlockId, Vec2> keys = [];
    private Kerbs? kerbs;

    public FabricIndex Index => field ??= new FabricIndex(World);

    public Kerbs Kerbs => kerbs ??= new Kerbs(city);

    private World World => city.World;

    public Polygon PolygonOf(Entity block) => World.Get<Shape>(block).Polygons[0];

    public Vec2 KeyOfBlock(BlockId block)
    {
        if (!keys.ContainsKey(block))
            World.All<Block, Shape>().ForEach(one => keys[one.Item1.Id] = PlaceKeys.OfBlock(one.Item2.Polygons[0]));
        return keys[block];
    }

    /// <summary>Takes a lot away, with its buildings.</summary>
    public void Remove(Entity lot)
    {
        Index.BuildingsOf(lot).ForEach(World.Destroy);
        World.Destroy(lot);
    }

    /// <summary>Cuts lots on the free frontages of some blocks.</summary>
    public List<(Entity Lot, LotPlan? Plan)> CutLots(IReadOnlyList<Entity> blocks, IBlockDivider divider, Func<CutLot, int>? yearOf)
    {
        var open = new OpenBlock(Kerbs);
        var lots = new List<CutLot>();
        var made = new List<(Entity, LotPlan?)>();
        foreach (var (number, block) in blocks.Index())
        {
            var id = World.Get<Block>(block).Id;
            var standing = Index.In(id).ConvertAll(lot => World.Get<Outline>(lot).Points);
            if (!standing.TrueForAll(points => Ring.IsConvex(points)))
                continue;
            lots.Clear();
            open.Load(number, PolygonOf(block), standing);
            divider.Divide(open, lots);
            foreach (var cut in lots)
            {
                var lot = new Lot(new LotId(Index.NextLot), id, cut.Use, cut.Kind, cut.IsCorner, Population: 0);
                var outline = new Outline(cut.Points);
                var entity = yearOf is null ? World.Create(lot, outline) : World.Create(lot, outline, new Built(yearOf(cut)));
                Index.AddLot(entity);
                made.Add((entity, cut.Plan));
            }
        }
        return made;
    }

    /// <summary>Puts on a lot the buildings of its kind, as old as the lot.</summary>
    public void Build(Entity lot, Builder builder, double? tallness = null)
    {
        builder.Buildings.Clear();
        builder.Outlines.Clear();
        builder.BuildOn(ref World.Get<Lot>(lot), World.Get<Outline>(lot).Points, KeyOfBlock(World.Get<Lot>(lot).Block), tallness);
        foreach (var (design, outline) in builder.Buildings.Zip(builder.Outlines))
        {
            var building = design with { Id = Index.NextBuilding };
            Index.AddBuilding(World.TryGet(lot, out Built built) ? World.Create(building, outline, built) : World.Create(building, outline));
        }
    }
}
