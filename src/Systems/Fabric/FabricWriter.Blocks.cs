namespace Cityloom.Systems;

internal sealed partial class FabricWriter
{
    /// <summary>A junction added on a road moves the blocks' sides by rounding. A lot gives way by up to this many metres.</summary>
    private const double Give = 0.04;

    /// <returns>The new blocks, and the lots that fit in none.</returns>
    public (List<Entity> Fresh, List<Entity> Homeless) ReviseBlocks(int? year)
    {
        var world = city.World;
        var lots = Index;
        kerbs = null;
        var old = world.Having<Block>();
        var unmatched = old.ToLookup(block => Key(world.Get<Shape>(block).Polygons[0]));
        var pieces = city.Ground is null ? [] : BlockSystem.Cut(city);
        var kept = pieces.Select(Key).ToHashSet();
        int next = world.All<Block>().Select(block => block.Id.Value + 1).DefaultIfEmpty().Max();

        List<Entity> fresh = [.. pieces.Where(piece => !unmatched.Contains(Key(piece)))
            .Select(piece => year is null
                ? world.Create(new Block(new BlockId(next++)), new Shape([piece]))
                : world.Create(new Block(new BlockId(next++)), new Shape([piece]), new Built(year.Value)))];
        var shapes = fresh.ConvertAll(block => new Lazy<ShapeIndex>(() => new ShapeIndex(world.Get<Shape>(block).Rings)));
        var boxes = new BoxIndex(fresh.ConvertAll(block => (Bounds?)Bounds.Of(world.Get<Shape>(block).Polygons[0].Shell)));

        var homeless = new List<Entity>();
        foreach (var gone in unmatched.Where(group => !kept.Contains(group.Key)).SelectMany(group => group))
        {
            foreach (var lot in lots.In(world.Get<Block>(gone).Id))
            {
                var centre = world.Get<Outline>(lot).Centre;
                int home = boxes.Near(centre).ToArray().FirstOrDefault(block => shapes[block].Value.Contains(centre), -1);
                if (home >= 0 && FitInto(shapes[home].Value, lot, world, lots))
                    lots.Move(lot, world.Get<Block>(fresh[home]).Id);
                else
                    homeless.Add(lot);
            }
            world.Destroy(gone);
        }
        return (fresh, homeless);
    }

    /// <summary>The same for the same corners, wherever the rings start.</summary>
    private static ulong Key(Polygon block) => block.Holes.Append(block.Shell).SelectMany(ring => ring).Select(LatticePoint.Nearest)
        .Aggregate(0UL, (sum, point) => sum + SeededRandom.Mix((ulong)(uint)point.X << 32 | (uint)point.Y));

    private static bool FitInto(ShapeIndex block, Entity lot, World world, FabricIndex lots)
    {
        var outline = world.Get<Outline>(lot);
        if (!Ring.IsConvex(outline.Points))
            return false;

        var centre = outline.Centre;
        double nearest = Ring.DistanceToEdge(outline.Points, centre);
        Vec2[] Shrunk(Outline one, double metres) => Array.ConvertAll(one.Points, point => point.Toward(centre, metres / nearest));
        if (block.Encloses(Shrunk(outline, -0.9 * Convex.Clearance)))
            return true;
        if (!block.Encloses(Shrunk(outline, Give - Convex.Clearance)))
            return false;
        foreach (var entity in lots.BuildingsOf(lot).Append(lot))
            world.Set(entity, new Outline(Shrunk(world.Get<Outline>(entity), Give)));
        return true;
    }
}
