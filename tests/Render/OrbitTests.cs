using Cityloom.Render;

namespace Cityloom.Tests;

public class OrbitTests
{
    private static readonly Vec2 Viewport = new(Canvas.Side, Canvas.Side);

    [Fact]
    public void From_straight_above_it_is_the_flat_map_and_turning_left_brings_the_west_ahead()
    {
        var level = new Massing(new Relief(GridLayout.Within(Bounds.Around(default, 2000), 4000), new float[4]), []);
        var map = new Camera(new Vec2(100, 50), 0.5, Viewport);
        Assert.InRange(new OrbitCamera(map, 0, 0, level).ToScreen(new Vec2(400, 250)).Value.DistanceTo(new Vec2(450, 200)), 0, 0.01);
        Assert.InRange(
            new OrbitCamera(map, Math.PI / 2, 0, level).ToScreen(new Vec2(-100, 50)).Value.DistanceTo(new Vec2(300, 200)), 0, 0.01);
    }

    [Fact]
    public void A_click_finds_the_place_that_is_drawn_there_on_hills()
    {
        var massing = CityMap.Of(Cities.Make(new CitySettings { Terrain = "hills", Until = "terrain" })).Scene.Massing.Value;
        var camera = new OrbitCamera(new Camera(new Vec2(-900, 400), 0.2, Viewport), 2, 0.8, massing);
        Assert.All(Bounds.Around(camera.Map.Centre, 700).Corners(), place =>
            Assert.InRange(camera.ToGround(camera.ToScreen(place).Value).Value.DistanceTo(place), 0, 3));
        Assert.Null((camera with { Tilt = OrbitCamera.MostTilt }).ToGround(default));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_tower_hides_the_ground_behind_it_and_is_what_a_click_there_finds(bool embedded)
    {
        using var canvas = new Canvas(embedded);
        var city = Cities.Make(
            new CitySettings { Diameter = 1500, Center = (0, 0), Until = "terrain" }, new Formula((_, y) => y > 100 ? -1 : 0.01));
        var footprint = Bounds.Around(default, 30);
        city.World.Create(new Building(0, default, city.Model["market"].Id, 50, 200), new Outline(footprint.Corners()));
        var scene = CityMap.Of(city).Scene;
        var camera = new OrbitCamera(new Camera(default, 0.8, Viewport), 0, 1, scene.Massing.Value);
        var (behind, beside) = (camera.ToScreen(new Vec2(0, 200)).Value, camera.ToScreen(new Vec2(150, 200)).Value);
        bool IsWater(Colour colour) => Math.Abs(colour.Red - Palette.Water.Red) + Math.Abs(colour.Blue - Palette.Water.Blue) < 8;

        canvas.Draw(scene, camera);
        Assert.True(IsWater(canvas.OnScreen(beside)));
        Assert.InRange(canvas.OnScreen(behind).Red - canvas.OnScreen(behind).Blue, 40, 120);
        Assert.True(footprint.Contains(camera.ToGround(behind).Value));

        canvas.Draw(scene, camera, "buildings");
        Assert.True(IsWater(canvas.OnScreen(behind)));
        canvas.Draw(scene, camera with { Tilt = OrbitCamera.MostTilt });
        Assert.Equal(OrbitRenderer.Sky, canvas.OnScreen(default));
    }
}
