namespace Cityloom.Systems;

// Changes to the outlines of standing lots. Their buildings stay, and give way by a few centimetres if they must.
internal sealed partial class FabricWriter
{
    /// <summary>Lots are neighbours if they come within so many metres.</summary>
    private const double NextDoor = 0.5;

    /// <summary>A lot that is more than so many metres from a pavement did not front it.</summary>
    private const double FrontReach = 3;

    /// <summary>The area of a merged lot, as a multiple of its parts'. To be convex, it takes free ground and gives up corners.</summary>
    private static readonly Interval MergedAreas = new(0.8, 1.3);

    /// <summary>Joins neighbouring lots of one block to the first, with their buildings and people.</summary>
    /// <returns>False, with nothing changed, if they make no convex lot that holds their buildings.</returns>
    public bool Merge(Entity[] lots)
    {
        var first = World.Get<Lot>(lots[0]);
        var outlines = Array.ConvertAll(lots, lot => World.Get<Outline>(lot));
        if (Array.Exists(lots, lot => World.Get<Lot>(lot).Block != first.Block) || !AreNeighbours(outlines))
            return false;
        if (FreeGround(outlines.SelectMany(outline => outline.Points), lots) is not { } merged)
            return false;
        double growth = merged.Area / outlines.Sum(outline => outline.Area);
        bool losesStreet = !Roads.IsOnAStreet(merged.Points) && Array.Exists(outlines, outline => Roads.IsOnAStreet(outline.Points));
        if (growth < MergedAreas.Low || growth > MergedAreas.High || losesStreet || !Reshape(lots, merged))
            return false;

        ids.CountStanding();
        MergePeople(lots);
        FormerBuilding[] former = [.. lots.SelectMany(FormerBuildingsOf)];
        if (former.Length > 0)
            World.Put(lots[0], new PulledDown(former));
        World.Get<Lot>(lots[0]).IsCorner = Array.Exists(lots, lot => World.Get<Lot>(lot).IsCorner);
        foreach (var other in lots.Skip(1))
        {
            Lots.BuildingsOf(other).ForEach(building => Lots.Move(building, first));
            World.Destroy(other);
        }
        return true;
    }

    private static bool AreNeighbours(Outline[] lots)
    {
        static bool Nears(Outline one, Outline other) =>
            Array.Exists(one.Points, corner => Ring.DistanceToEdge(other.Points, corner) < NextDoor);
        var groups = new DisjointSets(lots.Length);
        for (int one = 0; one < lots.Length; one++)
        {
            for (int other = 0; other < lots.Length; other++)
            {
                if (Nears(lots[one], lots[other]))
                    groups.Join(one, other);
            }
        }
        return Enumerable.Range(0, lots.Length).All(lot => groups.Find(lot) == 0);
    }

    /// <summary>The value is the mean of the lots that have one.</summary>
    private void MergePeople(Entity[] lots)
    {
        var appraised = Array.FindAll(lots, World.Has<Appraisal>);
        if (appraised.Length > 0)
        {
            double value = appraised.Average(lot => World.Get<Appraisal>(lot).Value);
            int occupants = lots.Sum(lot => Math.Max(OccupantsOf(lot), World.Get<Lot>(lot).Population));
            World.Put(lots[0], new Appraisal((float)value, occupants));
        }
        int residents = lots.Sum(lot => World.Get<Lot>(lot).Population);
        World.Get<Lot>(lots[0]).Population = IsResidential(World.Get<Lot>(lots[0])) ? residents : 0;
    }

    /// <summary>A lot that an opening has left off the street reaches forward to it if it is still there, or else goes.</summary>
    private void Follow(List<Opening> openings, BlockRevision revision)
    {
        foreach (var opening in openings.Where(opening => !opening.IsRoadGone))
            StrandedBy(opening).ForEach(lot => ReachForward(lot, opening.Reach + FrontReach));
        foreach (var lot in openings.SelectMany(StrandedBy))
        {
            revision.Stranded.Add(World.Get<Outline>(lot).Points);
            Remove(lot);
        }
    }

    private List<Entity> StrandedBy(Opening opening)
    {
        var beside = Change.Along(opening.Line, opening.Reach + FrontReach).Boxes.SelectMany(Lots.Around).Distinct();
        return [.. beside.Where(lot => !Roads.IsOnAStreet(World.Get<Outline>(lot).Points))];
    }

    /// <summary>Stretches a lot toward the road nearest to its front, or else to a corner, within so many metres.</summary>
    private void ReachForward(Entity lot, double reach)
    {
        var points = World.Get<Outline>(lot).Points;
        if (!Ring.IsConvex(points))
            return;
        foreach (var start in points.Prepend(PlaceKeys.OfLot(points)))
        {
            if (Roads.Nearest(start, reach) is not { } piece)
                continue;
            var toRoad = Roads.Pieces[piece].NearestTo(start) - start;
            var deeper = FreeGround([.. points, .. points.Select(point => point + toRoad)], [lot]);
            if (deeper is { } outline && Roads.IsOnAStreet(outline.Points) && Reshape([lot], outline))
                return;
        }
    }

    /// <summary>The convex ground round some points that is in the block of some lots, and on no other lot.</summary>
    private Outline? FreeGround(IEnumerable<Vec2> points, Entity[] lots)
    {
        var id = World.Get<Lot>(lots[0]).Block;
        if (Blocks.GroundOf(id) is not { } block)
            return null;
        Vec2[] all = [.. points];
        var box = Bounds.Of(all);
        var neighbours = Lots.In(id).Except(lots).Select(lot => World.Get<Outline>(lot).Points)
            .Where(ring => Bounds.Of(ring).Overlaps(box));
        var corners = LotShaper.Around(all, World.Get<Outline>(lots[0]).Points, block, neighbours);
        return corners is null ? null : new Outline(corners);
    }

    /// <summary>Gives the first of some lots an outline, if all their buildings, standing or remembered, fit in it.</summary>
    private bool Reshape(Entity[] lots, Outline outline)
    {
        var standing = lots.SelectMany(Lots.BuildingsOf).Select(building => World.Get<Outline>(building));
        Outline[] footprints = [.. standing, .. lots.SelectMany(FormerBuildingsOf).Select(former => new Outline(former.Corners))];
        if (BlockFit.ShrinkageOn(outline, footprints) is not { } metres)
            return false;
        foreach (var lot in lots)
            ShrinkBuildings(lot, outline, metres);
        World.Set(lots[0], outline);
        return true;
    }

    private void ShrinkBuildings(Entity lot, Outline around, double metres)
    {
        if (metres == 0)
            return;
        foreach (var building in Lots.BuildingsOf(lot))
            World.Set(building, BlockFit.Shrunk(World.Get<Outline>(building), around, metres));
        FormerBuilding Shrunk(FormerBuilding former) =>
            former with { Corners = BlockFit.Shrunk(new Outline(former.Corners), around, metres).Points };
        if (World.Has<PulledDown>(lot))
            World.Set(lot, new PulledDown(Array.ConvertAll(FormerBuildingsOf(lot), Shrunk)));
    }
}
