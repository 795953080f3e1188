using Cityloom.City;
using Cityloom.Ecs;
using Cityloom.Systems;

namespace Tram;

/// <summary>Offers the growth system "tram".</summary>
public sealed class TramPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Extensions extensions) => extensions.AddGrowth(
        new GrowthKind("tram", "Tram lines run out from the centre, and the homes near their stops grow taller.", _ => new Tramway())
        {
            Settings = [Tramway.MostLines],
        });
}

[Stored("tram.line"), Layer("Tram line", Colour = 0x0b5cad, Width = 3)]
internal record struct TramLine(int Number, int Opened);

[Stored("tram.stop"), Layer("Tram stop", Colour = 0x08306b, Size = 8)]
internal record struct TramStop(int Line, int Residents);

[Stored("tram.access")]
internal record struct TramAccess([Theme("tram-walk", "Walk to a tram stop, m")] int Walk);

internal sealed class Tramway : IGrowthSystem
{
    public static readonly GrowthSetting<int> MostLines = GrowthSetting.Whole("lines", "The most lines, 1 to 12.", 5, least: 1, most: 12);

    private const double StopMetres = 420;
    private const double WalkMetres = 200;
    private const double LongestLineMetres = 4000;
    private const int YearsBetweenLines = 4;
    private const int FloorsAtStop = 7;

    /// <summary>The chance that a home below its allowed height gets another floor in a year.</summary>
    private const double BuildingChance = 0.12;

    public void Grow(GrowthStep step)
    {
        var world = step.City.World;
        var lines = world.GetEntities(new QueryDescription().WithAll<TramLine>());
        if (lines.Length < step.Get(MostLines) && lines.All(line => world.Get<TramLine>(line).Opened + YearsBetweenLines <= step.Year))
            OpenLine(step, number: lines.Length + 1);

        var stops = world.GetEntities(new QueryDescription().WithAll<TramStop>());
        var served = new HashSet<Entity>();
        foreach (var stop in stops)
            Serve(step, stop, served);

        step.Report("kilometres", Math.Round(lines.Sum(line => world.Get<Centreline>(line).Length) / 1000, 1));
        step.Report("stops", stops.Length);
        step.Report("residents", stops.Sum(stop => world.Get<TramStop>(stop).Residents));
    }

    /// <summary>A line runs from the centre to the home, of a hundred picked by chance, that is farthest from any stop.</summary>
    private static void OpenLine(GrowthStep step, int number)
    {
        var world = step.City.World;
        var lots = world.GetEntities(new QueryDescription().WithAll<Lot>());
        List<Vec2> stops = [];
        world.Query(new QueryDescription().WithAll<TramStop, Position>(), (ref Position stop) => stops.Add(stop.Point));
        var homes = Enumerable.Range(0, Math.Min(100, lots.Length)).Select(_ => lots[step.Random.Below(lots.Length)])
            .Where(lot => world.Get<Lot>(lot).Population > 0).Select(lot => world.Get<Outline>(lot).Centre)
            .Where(home => home.Length < LongestLineMetres).ToList();
        var terminus = homes.DefaultIfEmpty().MaxBy(home => stops.Append(default).Min(home.DistanceTo));

        var router = new RoadRouter(step.City, road => world.Get<Centreline>(road).Length * CostPerMetre(world.Get<Road>(road).Class));
        if (router.Route(default, terminus) is not { Metres: > 1.5 * StopMetres } route)
            return;

        world.Create(new TramLine(number, step.Year), new Centreline(route.Line));
        foreach (var place in Polyline.Resample(route.Line, StopMetres))
        {
            if (stops.TrueForAll(stop => stop.DistanceTo(place) > StopMetres / 2))
                world.Create(new TramStop(number, Residents: 0), new Position(place));
        }
    }

    /// <summary>Trams keep to the main streets where they can.</summary>
    private static double CostPerMetre(RoadClass rank) => rank switch
    {
        RoadClass.Arterial => 1,
        RoadClass.Collector => 1.3,
        RoadClass.Local => 2.5,
        _ => 4,
    };

    /// <summary>Counts the people around a stop, and adds floors to some of their homes: the nearer, the more.</summary>
    private static void Serve(GrowthStep step, Entity stop, HashSet<Entity> served)
    {
        var world = step.City.World;
        var place = world.Get<Position>(stop).Point;
        int residents = 0;
        foreach (var lot in step.Editor.LotsNear(place, WalkMetres))
        {
            if (world.Get<Lot>(lot).Population == 0 || !served.Add(lot))
                continue;

            int walk = (int)world.Get<Outline>(lot).Centre.DistanceTo(place);
            if (!world.Has<TramAccess>(lot))
                world.Add(lot, new TramAccess(walk));
            if (step.Random.Chance(BuildingChance))
                AddFloor(step.Editor, lot, allowed: FloorsAtStop * (1 - 0.7 * walk / WalkMetres));
            residents += world.Get<Lot>(lot).Population;
        }

        world.Get<TramStop>(stop).Residents = residents;
    }

    private static void AddFloor(CityEditor editor, Entity lot, double allowed)
    {
        foreach (var building in editor.BuildingsOn(lot))
        {
            int floors = editor.City.World.Get<Building>(building).Floors + 1;
            if (floors <= allowed)
                editor.SetFloors(building, floors);
        }
    }
}
