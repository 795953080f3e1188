namespace Cityloom.Systems;

/// <summary>Widens the limits to the town, and gives it blocks, lots and buildings. Those that the city had stay if they can.</summary>
internal sealed class FabricPublisher(GrowingTown town, LandUses uses, Lazy<Site> site)
{
    /// <summary>Ground this near the outline of a removed lot counts as cleared, in metres. From 10 to 40.</summary>
    private const double ClearedReach = 20;

    /// <summary>The distance between the points that stand for that outline, in metres. At most the reach.</summary>
    private const double ClearedPace = 15;

    /// <summary>How far inside a block the search for its street starts, in metres. From 2 to 15.</summary>
    private const double ProbeInset = 8;

    /// <summary>The length of that search, in metres. From 25 to 60.</summary>
    private const double ProbeLength = 40;

    /// <summary>A landmark within so many metres of a site is that site's own. From 100 to 250.</summary>
    private const double LandmarkReach = 150;

    private readonly CityLayout city = town.City;
    private readonly World world = town.World;
    private readonly FabricWriter writer = new(town.City);
    private readonly EraMap eras = new(town, uses);
    private readonly Clearings clearings = new(town.City, town.Year);

    public void Publish(CityEditor editor)
    {
        var ground = new GroundEdits(city, site, writer);
        ground.AddGround(town.Cover.Outline());
        bool hadLots = world.Count<Lot>() + world.Count<ClearedLand>() > 0;
        var (fresh, overrun) = writer.ReviseBlocks(city.Year);
        Entity[] blocks = [.. fresh.Union(clearings.Due.Select(writer.Blocks.At).OfType<Entity>())];
        var lacking = hadLots ? eras.All.Where(LacksLandmark) : eras.All;
        var policy = new ZoningPolicy(block => eras.Within(block.Polygon))
        {
            Landmarks = Landmarks.ByBlock(lacking, Array.ConvertAll(blocks, writer.GroundOf), writer.Roads),
            UnitesBlocks = false,
            Wanted = hadLots ? NewOrCleared(overrun) : null,
        };
        writer.Build(writer.CutLots(blocks, policy, lot => YearOf(PlaceKeys.OfLot(lot.Points))), areDated: true);
        Describe(fresh);
        ground.NameNewDistricts();
        RebuildVacantLots(editor);
        clearings.ForgetDue();
    }

    private int YearOf(Vec2 lot) =>
        Math.Max(town.Record.FirstYear, clearings.At(lot) is { IsDue: true } site ? site.Year : eras.YearAt(lot));

    private bool LacksLandmark(Neighbourhood district) => district.Fabric.Landmark is not { } kind
        || !writer.Lots.Around(Bounds.Around(district.Site, LandmarkReach)).Any(lot => world.Get<Lot>(lot).Kind == kind.Id);

    /// <param name="overrun">The lots that new streets have just run over.</param>
    private Func<Vec2, bool> NewOrCleared(List<Vec2[]> overrun)
    {
        var around = new PointIndex([.. overrun.SelectMany(lot => Polyline.Resample(Ring.Closed(lot), ClearedPace))], ClearedReach);
        return place => clearings.At(place)?.IsDue
            ?? (eras.YearAt(place) >= town.Record.FirstYear || around.AnyWithin(place, ClearedReach));
    }

    /// <summary>Where only the buildings were pulled down, the lot is built as it was.</summary>
    private void RebuildVacantLots(CityEditor editor)
    {
        if (world.Count<PulledDown>() == 0)
            return;
        foreach (var lot in clearings.Due.SelectMany(place => editor.LotsNear(place)).Where(world.Has<PulledDown>).Distinct().ToList())
            editor.RebuildLot(lot);
    }

    /// <summary>A block is as old as its oldest lot, or else as its street.</summary>
    private void Describe(Entity[] blocks)
    {
        var oldest = new Dictionary<BlockId, int>();
        world.Query(new QueryDescription().WithAll<Lot>(), (Entity entity, ref Lot lot) =>
        {
            int year = world.TryGet(entity, out Built built) ? built.Year : town.Record.FirstYear - 1;
            oldest[lot.Block] = Math.Min(year, oldest.GetValueOrDefault(lot.Block, town.Year));
        });
        foreach (var block in blocks)
        {
            var ground = writer.GroundOf(block);
            world.Set(block, new Built(oldest.TryGetValue(world.Get<Block>(block).Id, out int year) ? year : eras.YearAt(ground.Shell[0])));
            world.Add(block, new GrownBlock(eras.UseOf(ground), IsFinal(ground)));
        }
    }

    /// <summary>Asks the face of the street along the block's longest side.</summary>
    private bool IsFinal(Polygon block)
    {
        var shell = block.Shell;
        var (from, to) = shell.Zip(shell.Skip(1).Append(shell[0])).MaxBy(side => side.First.DistanceTo(side.Second));
        var inward = (to - from).Unit.Left;
        var inside = from.Toward(to, 0.5) + inward * ProbeInset;
        return town.Map.Plan.Cast(inside, inside - inward * ProbeLength) is { } spot && town.Faces.LeftOf(spot.Edge) == FaceState.Final;
    }
}
