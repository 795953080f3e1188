namespace Cityloom.Benchmarks;

/// <summary>What a growth system does in a year, each time with a new editor, whose indices are part of the cost.</summary>
internal static class YearOfEdits
{
    private const int Stops = 50;
    private const double StopReachMetres = 100;
    private const int Buildings = 200;
    private const int Roads = 10;
    private const double FloodReachMetres = 400;

    /// <summary>Finds a route across a city, and adds a floor to some buildings round each of its stops.</summary>
    public static void OfATram(CityLayout city, Vec2 heading)
    {
        var editor = new CityEditor(city);
        var end = heading * (city.Settings.Diameter / 2);
        var route = new RoadRouter(city).Route(-end, end)!;
        foreach (var stop in Polyline.Resample(route.Line, route.Metres / Stops))
        {
            foreach (var building in editor.LotsNear(stop, StopReachMetres).SelectMany(editor.BuildingsOn).Take(Buildings / Stops))
                editor.SetFloors(building, city.World.Get<Building>(building).Floors + 1);
        }
        editor.Commit();
    }

    /// <summary>Takes roads and buildings round a place away.</summary>
    public static void OfAFlood(CityLayout city, Vec2 place)
    {
        var editor = new CityEditor(city);
        foreach (var building in editor.LotsNear(place, FloodReachMetres).SelectMany(editor.BuildingsOn).Take(Buildings))
            editor.RemoveBuilding(building);
        _ = editor.RoadsNear(place, FloodReachMetres).Where(editor.RemoveRoad).Take(Roads).Count();
        editor.Commit();
    }
}
