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

    private readonly CityLayout city = town.City;
    private readonly World world = town.World;
    private readonly FabricWriter writer = new(town.City);
    private readonly EraMap eras = new(town, uses);

    public void Publish()
    {
        var ground = new GroundEdits(city, site, writer);
        ground.AddGround(town.Cover.Outline());

        bool hadLots = world.Count<Lot>() > 0;
        var (blocks, cleared) = writer.ReviseBlocks(city.Year);
        var policy = new ZoningPolicy(block => eras.Within(block.Polygon))
        {
            Landmarks = Landmarks.ByBlock(eras.All, Array.ConvertAll(blocks, writer.GroundOf), writer.Roads),
            UnitesBlocks = false,
            Wanted = hadLots ? NewOrCleared(cleared) : null,
        };
        var lots = writer.CutLots(blocks, policy, lot => Math.Max(town.Record.FirstYear, eras.YearAt(PlaceKeys.OfLot(lot.Points))));
        writer.Build(lots, areDated: true);
        Describe(blocks);
        ground.NameNewDistricts();
    }

    private Func<Vec2, bool> NewOrCleared(List<Vec2[]> lots)
    {
        var cleared = new PointIndex([.. lots.SelectMany(lot => Polyline.Resample(Ring.Closed(lot), ClearedPace))], ClearedReach);
        return place => eras.YearAt(place) >= town.Record.FirstYear || cleared.AnyWithin(place, ClearedReach);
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
