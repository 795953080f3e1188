namespace Cityloom.Systems;

/// <summary>What came of cutting blocks again.</summary>
/// <param name="Fresh">The new blocks.</param>
/// <param name="Cleared">The outlines of the lots that had to go.</param>
internal readonly record struct BlockRevision(Entity[] Fresh, List<Vec2[]> Cleared)
{
    /// <summary>The outlines of those that went because a road was removed or narrowed.</summary>
    public List<Vec2[]> Stranded { get; } = [];
}

// A block that is as it was stays. The lots of any other move to the block that is now around them, or go.
internal sealed partial class FabricWriter
{
    /// <summary>Changes that touch more than this share of the blocks, with repeats, are quicker to work out as a whole.</summary>
    private const double LargestLocalShare = 0.5;

    /// <summary>Cuts the blocks of the whole city again.</summary>
    /// <param name="year">The new ones' year; null for a stage of a method.</param>
    public BlockRevision ReviseBlocks(int? year)
    {
        var revision = Replace(World.Having<Block>(), BlockCutter.CutAll(city), year, hasOpenings: false);
        if (lotIndex is null)
            return revision;

        // A stage or a history may have taken a street away.
        var moved = revision.Fresh.SelectMany(block => Lots.In(World.Get<Block>(block).Id));
        foreach (var lot in moved.Where(lot => !Roads.IsOnAStreet(World.Get<Outline>(lot).Points)))
            Clear(lot, revision);
        return revision;
    }

    /// <summary>Cuts again only the blocks that some changes touch.</summary>
    /// <param name="changes">The ground of all the changes.</param>
    /// <param name="openings">Those of them by which a road has given up ground.</param>
    /// <param name="year">The new blocks' year.</param>
    public BlockRevision ReviseBlocks(List<Change> changes, List<Opening> openings, int year)
    {
        bool hasOpenings = openings.Count > 0;
        var local = CutAround(changes);
        if (local is null && !hasOpenings)
            return ReviseBlocks(year);
        var (old, pieces) = local ?? (World.Having<Block>(), BlockCutter.CutAll(city));
        var revision = Replace(old, pieces, year, hasOpenings);
        Follow(openings, revision);
        return revision;
    }

    /// <summary>The blocks that some changes touch, and the ground that takes their place; null if they are too many.</summary>
    private (Entity[] Old, Polygon[] Pieces)? CutAround(List<Change> changes)
    {
        double spare = LargestLocalShare * World.Count<Block>();
        var touches = new List<Touch>();
        foreach (var change in changes)
        {
            touches.Add(new Touch(change, [.. Blocks.Touched(change)]));
            spare -= Math.Max(1, touches[^1].Blocks.Length);
            if (spare < 0)
                return null;
        }

        var cutter = new BlockCutter(city, Roads);
        var pieces = new List<(Polygon Polygon, Bounds Box)>();
        foreach (var (change, touched) in Touch.Joined(touches))
        {
            foreach (var piece in cutter.CutAround(change, Array.ConvertAll(touched, GroundOf)))
            {
                var box = Bounds.Of(piece.Shell);
                if (!BlockFit.LiesOn(piece, pieces.Where(other => other.Box.Overlaps(box)).Select(other => other.Polygon)))
                    pieces.Add((piece, box));
            }
        }

        // Rounding may bring a block within a change's reach that was just beyond it.
        var beneath = pieces.Select(piece => Blocks.At(piece.Polygon.InnerPoint)).OfType<Entity>();
        return ([.. touches.SelectMany(touch => touch.Blocks).Union(beneath)], [.. pieces.Select(piece => piece.Polygon)]);
    }

    /// <summary>Puts pieces of ground in the place of some blocks.</summary>
    private BlockRevision Replace(Entity[] old, Polygon[] pieces, int? year, bool hasOpenings)
    {
        if (World.Count<Block>() == 0)
            return new BlockRevision(CreateBlocks(pieces, year), []);

        var kept = new HashSet<Entity>();
        var altered = new List<Polygon>();
        foreach (var piece in pieces)
        {
            Entity[] same = [.. Blocks.Around(Bounds.Around(piece.Shell[0], BlockFit.Give))
                .Where(block => BlockFit.AreSame(GroundOf(block), piece))];
            kept.UnionWith(same);
            if (same.Length == 0)
                altered.Add(piece);
        }

        var revision = new BlockRevision(CreateBlocks([.. altered], year), []);
        var shapes = altered.ConvertAll(piece => new Lazy<ShapeIndex>(() => new ShapeIndex(new Shape([piece]).Rings)));
        var boxes = new BoxIndex(altered.ConvertAll(piece => (Bounds?)Bounds.Of(piece.Shell)));
        foreach (var gone in old.Where(block => !kept.Contains(block)))
        {
            foreach (var lot in Lots.In(World.Get<Block>(gone).Id))
            {
                var outline = World.Get<Outline>(lot);
                bool isConvex = Ring.IsConvex(outline.Points);
                var centre = isConvex ? outline.Centre : new Polygon(outline.Points, []).InnerPoint;
                int home = boxes.Near(centre).ToArray().FirstOrDefault(piece => shapes[piece].Value.Contains(centre), -1);
                if (home >= 0 && (isConvex ? FitInto(shapes[home].Value, lot) : hasOpenings && InsetInto(shapes[home].Value, lot)))
                    Lots.Move(lot, World.Get<Block>(revision.Fresh[home]).Id);
                else
                    Clear(lot, revision);
            }
            World.Destroy(gone);
        }
        return revision;
    }

    private Entity[] CreateBlocks(Polygon[] pieces, int? year)
    {
        ref int next = ref ids.Next.Block;
        var created = CreateMany<Block, Shape>(pieces.Length, areDated: year is not null);
        var blocks = created.GetSpan<Block>();
        var shapes = created.GetSpan<Shape>();
        for (int row = 0; row < pieces.Length; row++)
        {
            blocks[row] = new Block(new BlockId(next++));
            shapes[row] = new Shape([pieces[row]]);
            blockIndex?.Add(created.Entities[row]);
        }
        if (year is not null)
            created.GetSpan<Built>().Fill(new Built(year.Value));
        return created.Entities.ToArray();
    }

    private void Clear(Entity lot, BlockRevision revision)
    {
        revision.Cleared.Add(World.Get<Outline>(lot).Points);
        Remove(lot);
    }

    /// <summary>Whether a convex lot lies in a block, if need be by giving way a little with its buildings.</summary>
    private bool FitInto(ShapeIndex block, Entity lot)
    {
        var outline = World.Get<Outline>(lot);
        if (BlockFit.ShrinkageIn(block, outline) is not { } metres)
            return false;
        if (metres == 0)
            return true;
        ShrinkBuildings(lot, outline, metres);
        World.Set(lot, BlockFit.Shrunk(outline, outline, metres));
        return true;
    }

    /// <summary>The same for any other, which is open land that had a whole block. It outlasts the removal of a street beside it.</summary>
    private bool InsetInto(ShapeIndex block, Entity lot)
    {
        var outline = World.Get<Outline>(lot);
        if (BlockFit.IsClearIn(block, outline))
            return true;
        if (BlockFit.InsetIn(block, outline) is not { } inset)
            return false;
        World.Set(lot, inset);
        return true;
    }
}
