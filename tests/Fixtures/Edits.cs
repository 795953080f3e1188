namespace Cityloom.Tests;

internal static class Edits
{
    /// <summary>Makes one edit of every kind, at places within some reach of the centre, and commits them.</summary>
    public static void AtRandom(CityEditor editor, SeededRandom random, double reach)
    {
        Vec2 Place() => new(random.Between(-reach, reach), random.Between(-reach, reach));
        var use = editor.City.Model.Uses[random.Below(editor.City.Model.Uses.Count)];
        editor.AddRoad([Place(), Place(), Place(), Place()], (RoadClass)random.Below(4));
        editor.AddRoad(editor.FindRoute(Place(), Place(), RoadClass.Local) ?? [Place(), Place()], RoadClass.Local);
        if (editor.NearestRoad(Place(), reach)?.Road is { } raised)
            editor.AddRoad(editor.City.World.Get<Centreline>(raised).Points, RoadClass.Arterial);
        editor.AddDistrict([Place(), Place(), Place(), Place()], use);
        editor.AddGround(new Shape([new Polygon(Bounds.Around(Place(), 100).Corners(), [])]));
        if (editor.DistrictAt(Place()) is { } district)
            editor.ConvertDistrict(district, use);
        var roadside = editor.NearestRoad(Place(), reach) is { } road ? road.Point + road.Heading.Left * 22 : Place();
        editor.AddLot(roadside, new LotPlan(use), random.Between(5, 60), random.Between(10, 150));
        foreach (var lot in editor.LotsNear(Place(), 60))
            editor.ConvertLot(lot, new LotPlan(use) { Belt = (Belt)random.Below(3) });
        foreach (var lot in editor.LotsNear(Place(), 30))
            editor.RemoveLot(lot);
        editor.Commit();
    }
}

/// <summary>Watches a city for an id that has gone and comes back, or that two things have at once.</summary>
internal sealed class IdHistory
{
    private readonly HashSet<(string Kind, int Id)> seen = [];
    private HashSet<(string Kind, int Id)> standing = [];

    public List<string> Faults { get; } = [];

    public void Record(CityLayout city)
    {
        var world = city.World;
        (string, int)[] ids =
        [
            .. world.All<District>().Select(one => ("district", one.Turn)),
            .. world.All<Junction>().Select(one => ("junction", one.Id.Value)),
            .. world.All<Road>().Select(one => ("road", one.Id)),
            .. world.All<Road>().Select(one => ("street", one.Street)).Distinct(),
            .. world.All<Block>().Select(one => ("block", one.Id.Value)),
            .. world.All<Lot>().Select(one => ("lot", one.Id.Value)),
            .. world.All<Building>().Select(one => ("building", one.Id)),
        ];
        Faults.AddRange(ids.CountBy(id => id).Where(id => id.Value > 1).Select(id => $"{id.Key} twice"));
        Faults.AddRange(ids.Where(id => !seen.Add(id) && !standing.Contains(id)).Select(id => $"{id} again"));
        standing = [.. ids];

        var ends = world.All<Road>().SelectMany(road => new[] { road.From, road.To }).ToHashSet();
        if (!ends.SetEquals(world.All<Junction>().Select(junction => junction.Id)))
            Faults.Add("junctions that are not the roads' ends");
    }
}
