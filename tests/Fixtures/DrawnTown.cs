namespace Cityloom.Tests;

/// <summary>Flat ground, 600 m square, on which a test draws its own streets and lots.</summary>
internal sealed class DrawnTown
{
    public DrawnTown(params Vec2[][] streets)
    {
        City = Cities.Make(new CitySettings { Method = "history", Terrain = "flat", Diameter = 1000, Until = "terrain" });
        Editor = new CityEditor(City);
        Assert.All(streets, street => Assert.True(Editor.AddRoad(street, RoadClass.Local)));
        Editor.AddGround(new Shape([new Polygon(Bounds.Around(default, 300).Corners(), [])]));
        Editor.Commit();
    }

    public CityLayout City { get; }

    public CityEditor Editor { get; }

    public World World => City.World;

    public static DrawnTown OneStreet() => new([[new(-200, 0), new(200, 0)]]);

    /// <summary>Two squares of 100 m, side by side, whose shared street runs north from (0, 0); and a dead end to the east.</summary>
    public static DrawnTown TwoSquares() =>
        new([new(-100, 0), new(200, 0)], [new(-100, 0), new(-100, 100), new(100, 100), new(100, 0)], [new(0, 0), new(0, 100)]);

    public Entity RoadAt(double x, double y) => Editor.RoadsNear(new Vec2(x, y), 1).Single();

    /// <summary>A lot 20 m wide and 30 m deep, with 6 residents.</summary>
    public Entity Home(double x, double y)
    {
        var lot = Editor.AddLot(new Vec2(x, y), new LotPlan(City.Model["middle-residential"]) { Density = 100 }, 20, 30).Value;
        Editor.Commit();
        return lot;
    }

    /// <summary>To a tenth of a metre.</summary>
    public Bounds BoundsOf(Entity lot) =>
        Bounds.Of(Array.ConvertAll(World.Get<Outline>(lot).Points, corner => corner.Snapped(perMetre: 10)));
}
