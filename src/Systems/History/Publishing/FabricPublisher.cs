namespace Cityloom.Systems;

/// <summary>Widens the limits to the town, and gives it blocks, lots and buildings. Those that the city had stay if they can.</summary>
internal sealed class FabricPublisher(GrowingTown town, LandUses uses, Lazy<Site> site)
{
    private readonly CityLayout city = town.City;
    private readonly World world = town.World;
    private readonly EraMap eras = new(town, uses);

    public void Publish()
    {
        var ground = new GroundEdits(city, site);
        ground.AddGround(town.Cover.Outline());

        var index = new LotIndex(world);
        var (blocks, homeless) = BlockRevision.Write(city, index);
        var kerbs = new Kerbs(city);
        homeless.AddRange(blocks.SelectMany(block => index.In(world.Get<Block>(block).Id))
            .Where(lot => !kerbs.IsNear(world.Get<Outline>(lot).Points)));
        var cleared = new PointIndex(
            [.. homeless.SelectMany(lot => Polyline.Resample(Ring.Closed(world.Get<Outline>(lot).Points), 15))], 30);
        foreach (var entity in homeless.SelectMany(lot => index.BuildingsOf(lot).Append(lot)).ToList())
            world.Destroy(entity);

        Fill(blocks, new BlockSides(kerbs), index, cleared);
        ground.NameNewDistricts();
    }

    private void Fill(List<Entity> blocks, BlockSides sides, LotIndex index, PointIndex cleared)
    {
        var polygons = blocks.ConvertAll(block => world.Get<Shape>(block).Polygons[0]).ToArray();
        var landmarks = Landmarks.ByBlock(eras.All, polygons, sides);
        var random = new SeededRandom(0, "");
        var builder = new Builder(city, random);
        var divider = new BlockDivider(
            sides, new Zoning(city.Model, eras, random) { UnitesBlocks = false }, random, city.Settings.LotScale ?? 1)
        {
            Wanted = index.NextLot == 0 ? null : place => eras.YearAt(place) >= town.Record.FirstYear || cleared.AnyWithin(place, 20),
        };

        var (nextLot, nextBuilding) = (index.NextLot, index.NextBuilding);
        foreach (var (i, block) in blocks.Index())
        {
            var (id, use) = (world.Get<Block>(block).Id, eras.StartBlock(polygons[i]));
            var standing = index.In(id);
            var outlines = standing.ConvertAll(lot => world.Get<Outline>(lot).Points);

            // Each block has its own numbers, so that it looks the same from year to year.
            var middle = Ring.Centroid(polygons[i].Shell).Snapped(1 / 8.0);
            builder.Restart(city.Settings.Seed + (long)(79_193 * middle.X + middle.Y));
            divider.Clear();
            if (outlines.TrueForAll(points => Ring.IsConvex(points)))
                divider.Divide(id, polygons[i], landmarks[i], outlines);

            int oldest = standing.Count == 0
                ? town.Year
                : standing.Min(lot => world.TryGet(lot, out Built built) ? built.Year : town.Record.FirstYear - 1);
            foreach (var (cut, outline) in divider.Lots.Zip(divider.Outlines))
            {
                var (lot, first) = (cut with { Id = new LotId(nextLot++) }, builder.Buildings.Count);
                var built = new Built(Math.Max(town.Record.FirstYear, eras.YearAt(outline.Points[0].Toward(outline.Points[1], 0.5))));
                builder.BuildOn(ref lot, outline.Points);
                world.Create(lot, outline, built);
                for (int part = first; part < builder.Buildings.Count; part++)
                    world.Create(builder.Buildings[part] with { Id = nextBuilding++ }, builder.Outlines[part], built);
                oldest = Math.Min(oldest, built.Year);
            }

            world.Set(block, new Built(standing.Count + divider.Lots.Count > 0 ? oldest : eras.YearAt(polygons[i].Shell[0])));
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
