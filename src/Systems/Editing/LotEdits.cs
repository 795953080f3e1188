namespace Cityloom.Systems;

/// <summary>Adds, changes and removes lots, and keeps blocks, lots and buildings in step with the roads and the districts.</summary>
internal sealed class LotEdits(CityLayout city)
{
    /// <summary>A frontage is on a new road if the place behind it is within this many metres of the centreline.</summary>
    private const double OnNewRoad = 30;

    private readonly Lazy<LotIndex> index = new(() => new LotIndex(city.World));
    private readonly List<Entity> rezoned = [];
    private readonly List<(Entity Lot, LotPlan Plan)> unbuilt = [];
    private BlockSides? sides;

    public Func<Vec2, LotPlan?>? PlanAt { get; set; }

    private World World => city.World;

    private LotIndex Index => index.Value;

    private BlockSides Sides => sides ??= new BlockSides(new Kerbs(city));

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
        if (blocks is not [var block] || Standing(block) is not { } standing)
            return null;
        var divider = new PlanDivider(city, Sides);
        divider.Start(World.Get<Block>(block).Id, World.Get<Shape>(block).Polygons[0], standing);
        return divider.CutNear(place, plan, width, depth) is { } lot ? Create([lot])[0] : null;
    }

    public void Convert(Entity entity, LotPlan plan)
    {
        Index.BuildingsOf(entity).ForEach(World.Destroy);
        var lot = World.Get<Lot>(entity);
        double fashion = new SeededRandom(city.Settings.Seed + lot.Block.Value, "fashion").NextDouble();
        var kind = Ring.IsConvex(World.Get<Outline>(entity).Points) ? PlanDivider.KindOf(city.Model, plan, fashion).Id : lot.Kind;
        World.Set(entity, lot with { Use = plan.Use.Id, Kind = kind, Population = 0 });
        if (World.Has<Appraisal>(entity))
            World.Remove<Appraisal>(entity);
        World.Put(entity, new Built(plan.Year ?? city.Year));
        Occupy(entity, plan);
    }

    public void Remove(Entity lot)
    {
        Index.BuildingsOf(lot).ForEach(World.Destroy);
        World.Destroy(lot);
    }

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
            (fresh, var homeless) = BlockRevision.Write(city, Index);
            cleared.AddRange(homeless.Select(lot => new ShapeIndex([World.Get<Outline>(lot).Points])));
            homeless.ForEach(Remove);
            sides = null;
        }

        if (PlanAt is { } planAt)
            CutToPlans(planAt);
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
        var builder = new Builder(city, new SeededRandom(0, ""));
        foreach (var (entity, plan) in unbuilt.Where(one => World.IsAlive(one.Lot)).Reverse().DistinctBy(one => one.Lot).Reverse())
        {
            // Each lot has its own numbers, so that a building stays as it is when others come and go.
            var (lot, points) = (World.Get<Lot>(entity), World.Get<Outline>(entity).Points);
            builder.Restart(city.Settings.Seed + (long)(7919 * Math.Round(points[0].X) + Math.Round(points[0].Y)));
            builder.BuildOn(ref lot, points, plan.Tallness);
            if (World.TryGet(entity, out Appraisal appraisal))
                lot.Population = plan.Use.Category == "residential" ? appraisal.Occupants : 0;
            World.Set(entity, lot);

            foreach (var (building, outline) in builder.Buildings.Zip(builder.Outlines))
                Index.AddBuilding(World.Create(building with { Id = Index.NextBuilding }, outline, World.Get<Built>(entity)));
        }
        unbuilt.Clear();
    }

    /// <summary>The outlines of a block's lots; null if one is not convex, and so fills the block.</summary>
    private List<Vec2[]>? Standing(Entity block) =>
        Index.In(World.Get<Block>(block).Id).ConvertAll(lot => World.Get<Outline>(lot).Points) is var outlines
        && outlines.TrueForAll(points => Ring.IsConvex(points)) ? outlines : null;

    private void CutToPlans(Func<Vec2, LotPlan?> planAt)
    {
        var (divider, cut) = (new PlanDivider(city, Sides), new List<CutLot>());
        foreach (var block in World.Having<Block>())
        {
            if (Standing(block) is not { } standing)
                continue;
            divider.Start(World.Get<Block>(block).Id, World.Get<Shape>(block).Polygons[0], standing);
            divider.CutAll(planAt, cut);
        }
        Create(cut);
    }

    /// <summary>Only along new roads and on cleared ground, so that the gaps that the city had stay open.</summary>
    private void CutByZoning(List<Vec2[]> newRoads, List<ShapeIndex> cleared)
    {
        var alongRoads = new PointIndex([.. newRoads.SelectMany(line => Polyline.Resample(line, OnNewRoad / 4))], OnNewRoad);
        List<Bounds> areas = [.. cleared.Select(shape => shape.Bounds), .. newRoads.Select(line => Bounds.Of(line).Grown(OnNewRoad))];
        Entity[] blocks = [.. World.Having<Block>()
            .Where(block => areas.Exists(Bounds.Of(World.Get<Shape>(block).Polygons[0].Shell).Overlaps))];
        var polygons = Array.ConvertAll(blocks, block => World.Get<Shape>(block).Polygons[0]);

        var (districts, random) = (new DistrictMap(city), new SeededRandom(city.Settings.Seed + Index.NextLot, "edits"));
        var sites = rezoned.Select(district => World.Get<Position>(district).Point).ToHashSet();
        var landmarks = Landmarks.ByBlock(districts.All, polygons, Sides);
        var zoning = new Zoning(city.Model, districts, random) { UnitesBlocks = false };
        var divider = new BlockDivider(Sides, zoning, random, city.Settings.LotScale ?? 1)
        {
            Wanted = place => alongRoads.AnyWithin(place, OnNewRoad) || cleared.Exists(shape => shape.Contains(place)),
        };
        foreach (var (i, block) in blocks.Index())
        {
            if (Standing(block) is { } standing)
                divider.Divide(World.Get<Block>(block).Id, polygons[i], landmarks[i].Where(one => sites.Contains(one.Site)), standing);
        }
        Create([.. divider.Lots.Zip(divider.Outlines, (lot, outline) =>
            new CutLot(outline.Points, lot.Block, new LotPlan(city.Model[lot.Use]), city.Model.LotKinds[lot.Kind.Index], lot.IsCorner))]);
    }

    private List<Entity> Create(List<CutLot> lots) => lots.ConvertAll(cut =>
    {
        var (points, block, plan, kind, isCorner) = cut;
        var lot = new Lot(new LotId(Index.NextLot), block, plan.Use.Id, kind.Id, isCorner, Population: 0);
        var entity = World.Create(lot, new Outline(points), new Built(plan.Year ?? city.Year));
        Index.AddLot(entity);
        Occupy(entity, plan);
        return entity;
    });

    private void Occupy(Entity lot, LotPlan plan)
    {
        if (plan.Density is { } density)
            World.Add(lot, new Appraisal((float)plan.Value, (int)Math.Round(density * World.Get<Outline>(lot).Area / 1e4)));
        unbuilt.Add((lot, plan));
    }
}
