namespace Cityloom.Agents;

/// <summary>Puts the roads and lots that a city already has onto the patches.</summary>
internal static class ExistingCity
{
    public static void Take(Town town, CityLayout city, Assessor assessor)
    {
        var world = town.World;
        var streets = new Streets(town);
        var roads = world.GetEntities(new QueryDescription().WithAll<Road, Centreline>());
        foreach (var road in roads.OrderBy(road => world.Get<Road>(road).Class))
        {
            var way = world.Get<Road>(road).Class switch
            {
                RoadClass.Highway => Paving.Highway,
                RoadClass.Local => Paving.Tertiary,
                _ => Paving.Primary,
            };
            streets.Inherit(Tracing.Trace(town.Land, world.Get<Centreline>(road).Points), way);
        }

        var ids = new List<int>();
        foreach (var entity in world.GetEntities(new QueryDescription().WithAll<Lot, Outline>()))
        {
            var lot = world.Get<Lot>(entity);
            var outline = world.Get<Outline>(entity);
            int[] patches = [.. town.Land.Grid.CellsIn(Bounds.Of(outline.Points))
                .Where(cell => outline.Contains(cell.Centre) && town.IsEmpty(cell.Cell) && town.Land[cell.Cell] != Ground.Blocked)
                .Select(cell => cell.Cell)];
            if (patches.Length == 0)
                continue;
            var use = UseOf(city.Model[lot.Use]);
            int people = use == Use.Residential ? lot.Population : UseRules.Of(use).PeopleOn(patches.Length);
            int year = world.TryGet(entity, out Built built) ? built.Year : 0;
            ids.Add(town.AddParcel(new Parcel(0, use, people, year, patches, lot.Id, Value: 1, Assessed: [])));
        }

        // What looks empty beside a lot or a highway is pavement, verge or the corner of another lot.
        for (int patch = 0; patch < town.Land.Grid.Count; patch++)
        {
            if (town[patch].Parcel != 0 || town[patch].Road == Paving.Highway)
                Array.ForEach(town.Land.Steps, step => town.SetScrap(patch + step, true));
        }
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
}
