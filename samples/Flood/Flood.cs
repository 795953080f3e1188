using Cityloom.City;
using Cityloom.Ecs;
using Cityloom.Systems;

namespace Flood;

/// <summary>Offers the growth system "flood".</summary>
public sealed class FloodPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Extensions extensions) => extensions.AddGrowth(
        new GrowthKind("flood", "In its first year a flood destroys roads and houses. Then the city mends them.", _ => new Disaster())
        {
            Settings = [Disaster.Rise],
        });
}

[Stored("flood.area"), Layer("Flooded ground", Colour = 0x1f6fd0, Width = 1)]
internal record struct FloodedArea(int Year);

[Stored("flood.lot")]
internal record struct Flooded([Theme("flood-depth", "Depth of the flood, m")] double Depth);

[Stored("flood.road"), Layer("Road washed out", Colour = 0xd7191c, Width = 2)]
internal record struct WashedOut(RoadClass Rank);

[Stored("flood.ruin"), Layer("House destroyed", Colour = 0x3b1f14, Size = 4)]
internal record struct Ruin(int Lot, string Use, int Residents, double Width, double Depth);

internal sealed class Disaster : IGrowthSystem
{
    public static readonly GrowthSetting<double> Rise = GrowthSetting.Length("rise", "How far the water rises, 1m to 30m.", 6, 1, 30);

    private const double ReachMetres = 450;
    private const double RuinousMetres = 4;
    private const int RoadsMendedAYear = 4;
    private const double HouseMendingChance = 0.25;

    public void Grow(GrowthStep step)
    {
        var world = step.City.World;
        if (All<FloodedArea>(world).Length == 0)
            Strike(step);
        else
            Mend(step);

        step.Report("roads-out", All<WashedOut>(world).Length);
        step.Report("ruins", All<Ruin>(world).Length);
        step.Report("homeless", All<Ruin>(world).Sum(ruin => world.Get<Ruin>(ruin).Residents));
    }

    private static Entity[] All<T>(World world) => world.GetEntities(new QueryDescription().WithAll<T>());

    /// <summary>The water nearest to the centre rises, most at that place. The deeper it stands, the likelier the damage.</summary>
    private static void Strike(GrowthStep step)
    {
        var world = step.City.World;
        var terrain = step.City.Terrain!;
        var water = Enumerable.Range(0, terrain.Layout.Count).Where(cell => terrain.ShoreDistances[cell] < 0).ToList();
        if (water.Count == 0)
            throw new InputException("flood: this map has no water to rise. Choose a terrain such as river.");

        var source = water.ConvertAll(terrain.Layout.CentreOf).MinBy(place => place.LengthSquared);
        double level = terrain.HeightAt(source);
        double rise = step.Get(Rise);
        double DepthAt(Vec2 place) => level + rise * (1 - Math.Pow(place.DistanceTo(source) / ReachMetres, 4)) - terrain.HeightAt(place);
        bool IsRuined(Vec2 place) => step.Random.Chance(DepthAt(place) / RuinousMetres);

        var grid = GridLayout.Within(Bounds.Around(source, 1.2 * ReachMetres), cellSize: 20);
        float[] depths = [.. Enumerable.Range(0, grid.Count).Select(cell => (float)DepthAt(grid.CentreOf(cell)))];
        world.Create(new FloodedArea(step.Year), Shape.Above(grid, depths, 0));

        foreach (var lot in step.Editor.LotsNear(source, ReachMetres))
        {
            var centre = world.Get<Outline>(lot).Centre;
            if (DepthAt(centre) > 0)
                world.Add(lot, new Flooded(Math.Round(DepthAt(centre), 1)));
            if (world.Get<Lot>(lot).Population > 0 && IsRuined(centre))
                Destroy(step.Editor, lot);
        }

        // The editor keeps any road without which the network would fall apart.
        foreach (var road in step.Editor.RoadsNear(source, ReachMetres).Where(road => world.Get<Road>(road).Class == RoadClass.Local))
        {
            var line = world.Get<Centreline>(road);
            if (IsRuined(Polyline.At(line.Points, line.Length / 2).Point) && step.Random.Chance(0.3) && step.Editor.RemoveRoad(road))
                world.Create(new WashedOut(RoadClass.Local), line);
        }
    }

    private static void Destroy(CityEditor editor, Entity entity)
    {
        var lot = editor.City.World.Get<Lot>(entity);
        var outline = editor.City.World.Get<Outline>(entity);
        double width = outline.Points[0].DistanceTo(outline.Points[1]);
        var ruin = new Ruin(lot.Id.Value, editor.City.Model[lot.Use].Name, lot.Population, width, outline.Area / width);
        editor.City.World.Create(ruin, new Position(outline.Centre));
        foreach (var building in editor.BuildingsOn(entity))
            editor.RemoveBuilding(building);
    }

    private static Entity? NewLot(CityEditor editor, Ruin ruin, Vec2 place) =>
        editor.AddLot(place, new LotPlan(editor.City.Model[ruin.Use]), ruin.Width, ruin.Depth);

    /// <summary>A few roads are mended each year. A house is rebuilt on its lot or, if that went with its street, on a new one.</summary>
    private static void Mend(GrowthStep step)
    {
        var world = step.City.World;
        var roads = All<WashedOut>(world);
        var mended = roads.Where(road => step.Editor.AddRoad(world.Get<Centreline>(road).Points, world.Get<WashedOut>(road).Rank));
        foreach (var road in mended.Take(RoadsMendedAYear))
            world.Destroy(road);

        foreach (var entity in All<Ruin>(world).Where(_ => step.Random.Chance(HouseMendingChance)))
        {
            var ruin = world.Get<Ruin>(entity);
            var place = world.Get<Position>(entity).Point;
            if (step.Editor.Find(new LotId(ruin.Lot)) is { } lot)
                step.Editor.RebuildLot(lot);
            else if (step.Editor.LotsNear(place).Count == 0 && (roads.Length > 0 || NewLot(step.Editor, ruin, place) is null))
                continue;
            world.Destroy(entity);
        }
    }
}
