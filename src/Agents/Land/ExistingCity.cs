namespace Cityloom.Agents;

/// <summary>Puts the roads and lots that a city already has onto the patches.</summary>
internal static class ExistingCity
{
    /// <param name="town">The town.</param>
    /// <param name="isNew">Tells by its centreline whether the patches lack a road. Parcels in its way go.</param>
    public static void TakeRoads(Town town, Func<Vec2[], bool> isNew)
    {
        var world = town.World;
        var streets = new Streets(town);
        var roads = world.GetEntities(new QueryDescription().WithAll<Road, Centreline>());
        foreach (var road in Array.FindAll(roads, road => isNew(world.Get<Centreline>(road).Points)).OrderBy(RankOf))
        {
            var way = RankOf(road) switch
            {
                RoadClass.Highway => Paving.Highway,
                RoadClass.Local => Paving.Tertiary,
                _ => Paving.Primary,
            };
            var nodes = Tracing.Trace(town.Land, world.Get<Centreline>(road).Points);
            foreach (var node in nodes.Where(node => town[node.Patch].Parcel != 0))
                town.RemoveParcel(town[node.Patch].Parcel);
            streets.Inherit(nodes, way);
            if (way == Paving.Highway)
                MarkScraps(town, nodes.Select(node => node.Patch).Where(patch => town[patch].Road == Paving.Highway));
        }

        RoadClass RankOf(Entity road) => world.Get<Road>(road).Class;
    }

    /// <summary>Makes a parcel of each lot that has none, on the patches under it that are still empty.</summary>
    public static void TakeLots(Town town, LandUseModel model, Assessor assessor, Func<LotId, bool> isNew)
    {
        var world = town.World;
        var ids = new List<int>();
        foreach (var entity in world.GetEntities(new QueryDescription().WithAll<Lot, Outline>()))
        {
            var lot = world.Get<Lot>(entity);
            if (!isNew(lot.Id))
                continue;
            var outline = world.Get<Outline>(entity);
            int[] patches = [.. town.Land.Grid.CellsIn(Bounds.Of(outline.Points))
                .Where(cell => outline.Contains(cell.Centre) && town.IsEmpty(cell.Cell) && town.Land[cell.Cell] != Ground.Blocked)
                .Select(cell => cell.Cell)];
            if (patches.Length == 0)
                continue;

            var use = UseOf(model[lot.Use]);
            int people = use == Use.Residential ? lot.Population : UseRules.Of(use).PeopleOn(patches.Length);
            int year = world.TryGet(entity, out Built built) ? built.Year : 0;
            ids.Add(town.AddParcel(new Parcel(0, use, people, year, patches, lot.Id, Value: 1, Assessed: [])));
        }

        MarkScraps(town, ids.SelectMany(id => town.ParcelWith(id).Patches));
        ids.ForEach(assessor.Assess);
    }

    public static Use UseOf(LandUse use) => use.Category switch
    {
        "residential" => Use.Residential,
        "commercial" or "office" => Use.Commercial,
        "industrial" => Use.Industrial,
        "green" => Use.Park,
        _ => Use.Other,
    };

    /// <summary>What looks empty beside a lot or a highway is pavement, verge or the corner of another lot.</summary>
    private static void MarkScraps(Town town, IEnumerable<int> patches)
    {
        foreach (int patch in patches)
            Array.ForEach(town.Land.Steps, step => town.SetScrap(patch + step, true));
    }
}
