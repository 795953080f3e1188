namespace Cityloom.Systems;

/// <summary>Widens the limits to the town, and gives it blocks, lots and buildings. Those that the city had stay if they can.</summary>
internal sealed class FabricPublisher(GrowingTown town, LandUses uses, Lazy<Site> site)
{
    private readonly CityLayout city = town.City;
    private readonly World world = town.World;
    private readonly FabricWriter writer = new(town.City);
    private readonly EraMap eras = new(town, uses);

    public void Publish()
    {
        var ground = new GroundEdits(city, site);
        ground.AddGround(town.Cover.Outline());

        var index = writer.Index;
        var (blocks, homeless) = writer.ReviseBlocks(city.Year);
        homeless.AddRange(blocks.SelectMany(block => index.In(world.Get<Block>(block).Id))
            .Where(lot => !writer.Kerbs.IsNear(world.Get<Outline>(lot).Points)));
        var cleared = new PointIndex(
            [.. homeless.SelectMany(lot => Polyline.Resample(Ring.Closed(world.Get<Outline>(lot).Points), 15))], 30);
        homeless.ForEach(writer.Remove);

        Fill(blocks, index, cleared);
        ground.NameNewDistricts();
    }

    private void Fill(List<Entity> blocks, FabricIndex index, PointIndex cleared)
    {
        var polygons = blocks.ConvertAll(block => world.Get<Shape>(block).Polygons[0]).ToArray();
        var landmarks = Landmarks.ByBlock(eras.All, polygons, writer.Kerbs);
        var builder = new Builder(city);
        var policy = new ZoningPolicy(_ => eras)
        {
            UnitesBlocks = false,
            Wanted = index.NextLot == 0 ? null : place => eras.YearAt(place) >= town.Record.FirstYear || cleared.AnyWithin(place, 20),
        };

        int YearOf(CutLot lot) => Math.Max(town.Record.FirstYear, eras.YearAt(lot.Points[0].Toward(lot.Points[1], 0.5)));
        foreach (var (i, block) in blocks.Index())
        {
            var (id, use) = (world.Get<Block>(block).Id, eras.StartBlock(polygons[i]));
            var standing = index.In(id);

            var divider = new ZoningDivider(city, policy with { Landmarks = landmarks[i].ToLookup(_ => 0) });
            var lots = writer.CutLots([block], divider, YearOf);

            int oldest = standing.Count == 0
                ? town.Year
                : standing.Min(lot => world.TryGet(lot, out Built built) ? built.Year : town.Record.FirstYear - 1);
            foreach (var (lot, _) in lots)
            {
                writer.Build(lot, builder);
                oldest = Math.Min(oldest, world.Get<Built>(lot).Year);
            }

            world.Set(block, new Built(standing.Count + lots.Count > 0 ? oldest : eras.YearAt(polygons[i].Shell[0])));
            world.Add(block, new GrownBlock(use, IsFinal(polygons[i])));
        }
    }

    /// <summary>Asks the face of the street along the block's longest side.</summary>
    private bool IsFinal(Polygon block)
    {
        var (plan, shell) = (town.Map.Plan, block.Shell);
        var (from, to) = shell.Zip(shell.Skip(1).Append(shell[0])).MaxBy(side => side.First.DistanceTo(side.Second));
        var inside = from.Toward(to, 0.5) + (to - from).Unit.Left * 8;
        return plan.Cast(inside, inside - (to - from).Unit.Left * 40) is { } spot && town.Faces.LeftOf(spot.Edge) == FaceState.Final;
    }
}
