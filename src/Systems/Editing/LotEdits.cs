namespace Cityloom.Systems;

/// <summary>Adds, changes and removes lots, and keeps blocks, lots and buildings in step with the roads and the districts.</summary>
internal sealed class LotEdits(CityLayout city, FabricWriter writer)
{
    /// <summary>A frontage is on a new road if the place behind it is within this many metres of the centreline.</summary>
    private const double OnNewRoad = 30;

    /// <summary>No lot or road lies farther than so many metres outside the map.</summary>
    public const double MapMargin = 100;

    private readonly List<Entity> rezoned = [];
    private readonly List<Entity> unbuilt = [];
    private DistrictMap? districts;

    public Func<Vec2, LotPlan?>? PlanAt { get; set; }

    private World World => city.World;

    public List<Entity> Near(Vec2 place, double reach)
    {
        var box = Bounds.Around(place, reach).Intersect((city.Terrain ?? throw Site.NoTerrain()).Layout.Bounds.Grown(MapMargin));
        return
        [
            .. from lot in writer.Lots.Around(box)
               let outline = World.Get<Outline>(lot)
               let distance = outline.Contains(place) ? 0 : Ring.DistanceToEdge(outline.Points, place)
               where distance <= reach
               orderby distance, World.Get<Lot>(lot).Id.Value
               select lot,
        ];
    }

    public Entity? Add(Vec2 place, LotPlan plan, double width, double depth)
    {
        // A method's blocks come late, so a lot that is added before them needs the blocks of the roads so far.
        if (World.Count<Block>() == 0 && city.AwaitsLots)
            writer.ReviseBlocks(year: null);
        if (writer.Blocks.At(place) is not { } block)
            return null;
        var lots = writer.CutLots([block], new SingleLotDivider(city, place, plan, width, depth));
        unbuilt.AddRange(lots);
        return lots is [var lot] ? lot : null;
    }

    public void Convert(Entity lot, LotPlan plan)
    {
        if (plan.Use.Id == World.Get<Lot>(lot).Use && plan is { StatedBelt: null, Tallness: null, Density: null })
        {
            Rebuild(lot, plan.Year ?? city.Year);
            return;
        }
        writer.Convert(lot, plan);
        unbuilt.Add(lot);
    }

    /// <summary>A lot that has had no building gets those of its kind.</summary>
    public void Rebuild(Entity lot, int year)
    {
        World.Put(lot, new Built(year));
        if (writer.Rebuild(lot, year))
            KeepFromStages(lot);
        else
            unbuilt.Add(lot);
    }

    public void Remove(Entity lot, bool marksLand)
    {
        var corners = World.Get<Outline>(lot).Points;
        writer.Remove(lot);
        if (marksLand)
            World.Create(new ClearedLand(corners, city.Year));
    }

    public bool Merge(Entity[] lots)
    {
        if (lots.Intersect(unbuilt).Any())
            RaiseBuildings();
        if (!writer.Merge(lots))
            return false;

        // The stage that builds passes over a lot that has been edited.
        if (city.AwaitsStages && !writer.WasBuiltOn(lots[0]))
            Rebuild(lots[0], city.Year);
        KeepFromStages(lots[0]);
        return true;
    }

    /// <summary>Clears a district's lots, to be cut again by its zoning.</summary>
    public void Rezone(Entity district)
    {
        if (World.TryGet(district, out Shape shape))
        {
            writer.Lots.Within(new ShapeIndex(shape.Rings)).ForEach(writer.Remove);
            rezoned.Add(district);
        }
        districts = null;
    }

    /// <summary>Brings the blocks up to date, and cuts the lots that the edits call for.</summary>
    public void Follow(RoadChanges roads, List<Change> newGround, bool marksLand)
    {
        if (newGround.Count > 0)
            districts = null;
        var newRoads = roads.Added;
        var revision = ReviseBlocks(roads, newGround);
        var cleared = rezoned.ConvertAll(district => new ShapeIndex(World.Get<Shape>(district).Rings));

        // The zoning builds again on what a new or wider road has cleared. What the loss of a road has cleared stays empty.
        if (newRoads.Count + roads.Widened.Count + newGround.Count > 0 || roads.Openings.Count == 0)
            cleared.AddRange(revision.Cleared.Select(lot => new ShapeIndex([lot])));
        else
            revision.Stranded.AddRange(revision.Cleared);
        if (marksLand)
            revision.Stranded.ForEach(corners => World.Create(new ClearedLand(corners, city.Year)));

        // Until a method has cut its lots, it will itself cut those that the zoning asks for.
        bool isZoned = !city.AwaitsLots && World.CountEntities(DistrictQueries.Shaped) > 0;
        if (PlanAt is { } planAt)
            unbuilt.AddRange(writer.CutLots(World.Having<Block>(), new PlanDivider(city, planAt)));
        else if (isZoned && newRoads.Count + cleared.Count > 0)
            CutByZoning(newRoads, cleared);

        // A block is as old as its oldest lot.
        foreach (var block in revision.Fresh)
        {
            var lots = writer.Lots.In(World.Get<Block>(block).Id);
            var years = lots.Select(lot => World.TryGet(lot, out Built built) ? built.Year : city.Year);
            World.Set(block, new Built(years.Append(city.Year).Min()));
        }
        PlanAt = null;
        rezoned.Clear();
    }

    public void RaiseBuildings()
    {
        Entity[] lots = [.. unbuilt.Distinct().Where(World.IsAlive)];
        writer.Build(lots, areDated: true);
        Array.ForEach(lots, KeepFromStages);
        unbuilt.Clear();
    }

    private void KeepFromStages(Entity lot)
    {
        if (city.AwaitsStages)
            World.Put(lot, new Drawn());
    }

    private BlockRevision ReviseBlocks(RoadChanges roads, List<Change> newGround)
    {
        bool hasBlocks = World.Count<Block>() > 0;
        if (!hasBlocks && city.AwaitsLots)
            return PlanAt is null ? new BlockRevision([], []) : writer.ReviseBlocks(city.Year);
        if (!roads.Lines.Any() && newGround.Count == 0)
            return new BlockRevision([], []);
        if (!hasBlocks)
            return writer.ReviseBlocks(city.Year);
        double reach = BlockCutter.CornerReach * writer.Roads.WidestReach;
        return writer.ReviseBlocks([.. roads.Lines.Select(line => Change.Along(line, reach)), .. newGround], roads.Openings, city.Year);
    }

    /// <summary>Only along new roads and on cleared ground, so that the gaps that the city had stay open.</summary>
    private void CutByZoning(List<Vec2[]> newRoads, List<ShapeIndex> cleared)
    {
        var alongRoads = new PointIndex([.. newRoads.SelectMany(line => Polyline.Resample(line, OnNewRoad / 4))], OnNewRoad);
        var changes = newRoads.Select(line => Change.Along(line, OnNewRoad)).Concat(cleared.Select(shape => new Change([shape.Bounds])));
        Entity[] blocks = [.. changes.SelectMany(writer.Blocks.Touched).Distinct().OrderBy(block => World.Get<Block>(block).Id.Value)];

        var map = districts ??= new DistrictMap(city);
        var sites = rezoned.Select(district => World.Get<Position>(district).Point).ToHashSet();
        var renewed = sites.Count == 0 ? [] : map.All.Where(district => sites.Contains(district.Site));
        var policy = new ZoningPolicy(_ => map)
        {
            Landmarks = Landmarks.ByBlock(renewed, Array.ConvertAll(blocks, writer.GroundOf), writer.Roads),
            UnitesBlocks = false,
            Wanted = place => alongRoads.AnyWithin(place, OnNewRoad) || cleared.Exists(shape => shape.Contains(place)),
        };
        int year = city.Year;
        unbuilt.AddRange(writer.CutLots(blocks, policy, _ => year));
    }
}
