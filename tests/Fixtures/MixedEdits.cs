namespace Cityloom.Tests;

/// <summary>Random mixes of all the edits that change what stands.</summary>
internal static class MixedEdits
{
    private static readonly Dictionary<string, Lazy<CityLayout>> Made = Cities.Methods.ToDictionary(
        method => method,
        method => new Lazy<CityLayout>(() => Cities.Make(new CitySettings { Method = method, Diameter = 1100, Seed = 3 })));

    /// <summary>A copy of a small river town, which each method makes once.</summary>
    public static CityLayout Town(string method)
    {
        var made = Made[method].Value;
        var copy = new CityLayout(made.Settings, made.Model);
        copy.World.CopyFrom(made.World);
        return copy;
    }

    /// <summary>Makes some edits within reach of a place, in any order, and commits them.</summary>
    public static void Around(CityEditor editor, SeededRandom random, Vec2 centre, double reach, int count)
    {
        for (int i = 0; i < count; i++)
        {
            var place = centre + Vec2.FromAngle(random.NextAngle()) * random.Between(0, reach);
            if (random.Chance(0.55))
                EditRoad(editor, random, place);
            else if (editor.LotsNear(place, 60) is [var lot, ..])
                EditLot(editor, random, lot);
        }
        editor.Commit();
    }

    /// <summary>What either check finds wrong with a finished city.</summary>
    public static List<string> Faults(CityLayout city) => [.. SoundnessCheck.Faults(city), .. Soundness.Faults(city, asPlanned: false)];

    public static int Population(this CityLayout city) => city.World.All<Lot>().Sum(lot => lot.Population);

    private static void EditRoad(CityEditor editor, SeededRandom random, Vec2 place)
    {
        if (editor.RoadsNear(place, 100) is not [var road, ..])
            return;
        var line = editor.City.World.Get<Centreline>(road);
        var start = Polyline.At(line.Points, random.Between(0, line.Length)).Point;
        switch (random.Below(7))
        {
            case 0:
                editor.AddRoad([start, start + Vec2.FromAngle(random.NextAngle()) * random.Between(20, 150)], (RoadClass)random.Below(4));
                break;
            case 1:
                editor.ChangeRoad(road, (RoadClass)random.Below(4));
                break;
            case 2:
                editor.ChangeRoad(road, width: random.Between(2, 12));
                break;
            case 3:
                editor.ChangeRoad(road, (RoadClass)random.Below(4), random.Between(2, 40));
                break;
            default:
                editor.RemoveRoad(road);
                break;
        }
    }

    private static void EditLot(CityEditor editor, SeededRandom random, Entity lot)
    {
        var use = editor.City.Model.Uses[random.Below(editor.City.Model.Uses.Count)];
        var buildings = editor.BuildingsOn(lot);
        switch (random.Below(8))
        {
            case 0 when buildings.Count > 0:
                editor.RemoveBuilding(buildings[random.Below(buildings.Count)]);
                break;
            case 1 when buildings.Count > 0:
                editor.SetFloors(buildings[0], 1 + random.Below(30));
                break;
            case 2:
                editor.RemoveLot(lot);
                break;
            case 3:
                editor.ConvertLot(lot, new LotPlan(use) { Density = random.Chance(0.5) ? 200 : null });
                break;
            case 4:
                editor.RebuildLot(lot);
                break;
            default:
                if (editor.LotsNear(editor.City.World.Get<Outline>(lot).Centre, 25) is { Count: > 1 } near)
                    editor.MergeLots([.. near.Take(2 + random.Below(2))]);
                break;
        }
    }
}
