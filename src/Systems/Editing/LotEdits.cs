namespace Cityloom.Systems;

/// <summary>Adds, changes and removes lots, and keeps blocks, lots and buildings in step with the roads and the districts.</summary>
internal sealed class LotEdits(CityLayout city)
{
    /// <summary>A frontage is on a new road if the place behind it is within this many metres of the centreline.</summary>
    private const double OnNewRoad = 30;

    private readonly FabricWriter writer = new(city);
    private readonly List<Entity> rezoned = [];
    private readonly List<(Entity Lot, LotPlan Plan)> unbuilt = [];

    public Func<Vec2, LotPlan?>? PlanAt { get; set; }

    private World World => city.World;

    private FabricIndex Index => writer.Index;

    public List<Entity> Near(Vec2 place, double reach)
    {
        double Distance(Outline lot) => lot.Contains(place) ? 0 : Ring.DistanceToEdge(lot.Points, place);
        var box = Bounds.Around(place, reach).Intersect(city.Terrain!.Layout.Bounds.Grown(100));
        return [.. Index.Around(box).Select(lot => (Lot: lot, Distance: Distance(World.Get<Outline>(lot))))
            .Where(one => one.Distance <= reach).OrderBy(one => (one.Distance, World.Get<Lot>(one.Lot).Id.Value)).Select(one => one.Lot)];
    }

    public Entity? Add(Vec2 place, LotPlan plan, double width, double depth)
    {
        bool Holds(Shape shape) => Bounds.Of(shape.Polygons[0].Shell).Contains(place) && shape.Contains(place);
        var blocks = Array.FindAll(World.Having<Block>(), block => Holds(World.Get<Shape>(block)));
        return Cut(blocks, new SingleLotDivider(city, place, plan, width, depth)) is [var lot] ? lot : null;
    }

    public void Convert(Entity entity, LotPlan plan)
    {
        Index.BuildingsOf(entity).ForEach(World.Destroy);
        var lot = World.Get<Lot>(entity);
        double styleRoll = new SeededRandom(city.Settings.Seed, "styles").At(writer.KeyOfBlock(lot.Block)).NextDouble();
        var kind = Ring.IsConvex(World.Get<Outline>(entity).Points) ?
            city.Model.Fabrics[plan.Use.Id.Index].KindIn(plan.Belt, styleRoll).Id : lot.Kind;
        World.Set(entity, lot with { Use = plan.Use.Id, Kind = kind, Population = 0 });
        if (World.Has<Appraisal>(entity))
            World.Remove<Appraisal>(entity);
        World.Put(entity, new Built(plan.Year ?? city.Year));
        Occupy(entity, plan);
    }

    public void Remove(Entity lot) => writer.Remove(lot);

    /// <summary>Clears a district's lots, to be cut again by its zoning.</summary>
    public void Rezone(Entity district)
    {
        var shape = new ShapeIndex(World.Get<Shape>(district).Rings);
        Index.Around(shape.Bounds).Where(lot => shape.Contains(World.Get<Outline>(lot).Centre)).ToList().ForEach(Remove);
        rezoned.Add(district);
    }

    public void Follow(List<Vec2[]> newRoads, bool groundChanged)
    {
        List<Entity> fresh = [];
        var cleared = rezoned.ConvertAll(district => new ShapeIndex(World.Get<Shape>(district).Rings));
        if (newRoads.Count > 0 || groundChanged)
        {
            (fresh, var homeless) = writer.ReviseBlocks(city.Year);
            cleared.AddRange(homeless.Select(lot => new ShapeIndex([World.Get<Outline>(lot).Points])));
            homeless.ForEach(Remove);
        }

        if (PlanAt is { } planAt)
            Cut(World.Having<Block>(), new PlanDivider(city, planAt));
        else if (newRoads.Count + cleared.Count > 0 && World.CountEntities(DistrictQueries.Shaped) > 0)
            CutByZoning(newRoads, cleared);

        // A block is as old as its oldest lot.
        foreach (var block in fresh)
        {
            var years = Index.In(World.Get<Block>(block).Id).Select(lot => World.TryGet(lot, out Built built) ? built.Year : city.Year);
            World.Set(block, new Built(years.Append(city.Year).Min()));
        }
        PlanAt = null;
        rezoned.Clear();
    }

    public void RaiseBuildings()
    {
        var builder = new Builder(city);
        foreach (var (entity, plan) in unbuilt.Where(one => World.IsAlive(one.Lot)).Reverse().DistinctBy(one => one.Lot).Reverse())
        {
            writer.Build(entity, builder, plan.Tallness);
            if (World.TryGet(entity, out Appraisal appraisal))
                World.Get<Lot>(entity).Population = plan.Use.Category == "residential" ? appraisal.Occupants : 0;
        }
        unbuilt.Clear();
    }

    /// <summary>Only along new roads and on cleared ground, so that the gaps that the city had stay open.</summary>
    private void CutByZoning(List<Vec2[]> newRoads, List<ShapeIndex> cleared)
    {
        var alongRoads = new PointIndex([.. newRoads.SelectMany(line => Polyline.Resample(line, OnNewRoad / 4))], OnNewRoad);
        List<Bounds> areas = [.. cleared.Select(shape => shape.Bounds), .. newRoads.Select(line => Bounds.Of(line).Grown(OnNewRoad))];
        Entity[] blocks = [.. World.Having<Block>()
            .Where(block => areas.Exists(Bounds.Of(World.Get<Shape>(block).Polygons[0].Shell).Overlaps))];
        var polygons = Array.ConvertAll(blocks, block => World.Get<Shape>(block).Polygons[0]);

        var districts = new DistrictMap(city);
        var sites = rezoned.Select(district => World.Get<Position>(district).Point).ToHashSet();
        var landmarks = from block in Landmarks.ByBlock(districts.All, polygons, writer.Kerbs)
                        from district in block
                        where sites.Contains(district.Site)
                        select (Block: block.Key, District: district);
        var policy = new ZoningPolicy(_ => districts)
        {
            Landmarks = landmarks.ToLookup(one => one.Block, one => one.District),
            UnitesBlocks = false,
            Wanted = place => alongRoads.AnyWithin(place, OnNewRoad) || cleared.Exists(shape => shape.Contains(place)),
        };
        Cut(blocks, new ZoningDivider(city, policy));
    }

    private List<Entity> Cut(Entity[] blocks, IBlockDivider divider) =>
        writer.CutLots(blocks, divider, lot => lot.Plan?.Year ?? city.Year).ConvertAll(made =>
        {
            Occupy(made.Lot, made.Plan ?? new LotPlan(city.Model[World.Get<Lot>(made.Lot).Use]));
            return made.Lot;
        });

    private void Occupy(Entity lot, LotPlan plan)
    {
        if (plan.Density is { } density)
            World.Add(lot, new Appraisal((float)plan.Value, (int)Math.Round(density * World.Get<Outline>(lot).Area / 1e4)));
        unbuilt.Add((lot, plan));
    }
}
