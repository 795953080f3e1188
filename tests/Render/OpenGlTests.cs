using Cityloom.Render;

namespace Cityloom.Tests;

public class OpenGlTests
{
    private static readonly CitySettings Settings = new() { Diameter = 2500, Terrain = "delta" };

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(false, 2)]
    public void Districts_water_and_highways_have_their_colours_where_they_lie(bool embedded, int pixelsPerPoint)
    {
        using var canvas = new Canvas(embedded, pixelsPerPoint);
        var city = Cities.Make(
            Settings with { Center = (0, 0), Highways = 0, Until = "tessellation" }, new Formula((_, y) => y > 900 ? -1 : 0.01));
        var scene = CityMap.Of(city).Scene;
        canvas.Draw(scene);
        Assert.Equal(Palette.Water, canvas.At(new Vec2(0, 1500)));
        Assert.Equal(Palette.Of(TerrainType.Grass), canvas.At(new Vec2(-1500, -1500)));
        Assert.All(city.Sites(), site => Assert.Equal(Colour.Of(site.Use.Colour), canvas.At(site.Point)));

        canvas.Draw(scene, hidden: ["districts", "water"]);
        Assert.Equal(Palette.Of(TerrainType.Grass), canvas.At(default));
        Assert.NotEqual(Palette.Water, canvas.At(new Vec2(0, 1500)));

        city = Cities.Make(Settings);
        var onHighway = city.Highways()[0][1];
        canvas.Draw(CityMap.Of(city).Scene, new Camera(onHighway + new Vec2(150, 90), 1, new Vec2(Canvas.Side, Canvas.Side)));
        Assert.Equal(Palette.Highway, canvas.At(onHighway));
    }

    [Theory]
    [InlineData("terrain", null)]
    [InlineData("limits", null)]
    [InlineData("highways", null)]
    [InlineData("candidates", null)]
    [InlineData("placement", 50)]
    [InlineData("voronoi", null)]
    [InlineData("tessellation", null)]
    [InlineData("roads", null)]
    public void The_window_and_the_files_draw_each_panel_of_figure_6_4_alike(string until, int? steps)
    {
        using var canvas = new Canvas();
        var city = Cities.Make(Settings with { Until = until, Steps = steps });
        var scene = CityMap.Of(city).Scene;

        canvas.Draw(scene);
        double mean = canvas.DifferencesFromFile(scene).Average();
        Assert.InRange(mean, 0, 3);
        Assert.InRange(canvas.DifferencesFromFile(scene).Share(difference => difference > 240), 0, 0.001);

        // The comparison can tell: without its top layer the scene is further from the file.
        canvas.Draw(scene, hidden: [scene.Layers[^1].Name]);
        Assert.True(canvas.DifferencesFromFile(scene).Average() > mean);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void From_afar_a_large_city_is_drawn_from_overviews_and_still_matches_its_file(bool embedded)
    {
        using var canvas = new Canvas(embedded);
        var scene = CityMap.Of(Cities.Make(Settings with { Diameter = 12_000 })).Scene;
        canvas.Draw(scene);
        double mean = canvas.DifferencesFromFile(scene).Average();
        Assert.InRange(mean, 0, 15);
        canvas.Draw(scene, hidden: ["lots"]);
        Assert.InRange(canvas.DifferencesFromFile(scene).Average(), 1.5 * mean, 255);
    }

    [Fact]
    public void During_placement_candidates_show_their_rank_and_the_winner_is_marked()
    {
        using var canvas = new Canvas();
        var city = Cities.Make(Settings with { Steps = 45 });
        var map = CityMap.Of(city);
        canvas.Draw(map.Scene, hidden: ["sites"]);
        var open = city.World.GetEntities(ScoringSystem.OpenCandidates)
            .Select(entity => (city.World.Get<Position>(entity).Point, city.World.Get<Suitability>(entity).Value))
            .OrderByDescending(candidate => candidate.Value).ToList();
        var alone = open.FindAll(one => double.IsFinite(one.Value) && open.Count(other => other.Point.DistanceTo(one.Point) < 45) == 1);
        int[] ranks = [.. alone.Select(candidate => Array.IndexOf(Palette.Suitability, canvas.At(candidate.Point)))];
        Assert.Equal(ranks.Order(), ranks);
        Assert.Equal([0, 1, 2, 3, 4], ranks.Distinct());
        Assert.Contains(city.World.All<Excluded, Position>(), excluded => canvas.At(excluded.Item2.Point) == Palette.Excluded);

        canvas.Draw(map.Scene);
        var winner = Decision.Latest(city).Placement.Value.Chosen.Point;
        Assert.Equal(Colour.Of(city.Model[Decision.Latest(city).District.Use].Colour), canvas.At(winner));
        Assert.Equal(Palette.Winner, canvas.At(winner + new Vec2(56 + 4.7 / canvas.Camera.PointsPerMetre, 0)));
    }

    [Fact]
    public void A_step_uploads_only_the_dots_that_changed_and_draws_what_a_fresh_renderer_would()
    {
        using var canvas = new Canvas();
        var (simulation, scenes) = (new Simulation(Settings), new SceneBuilder());
        long StepAndDraw(int steps)
        {
            long before = canvas.Renderer.UploadedBytes;
            for (int step = 0; step < steps; step++)
                simulation.Step();
            canvas.Draw(CityMap.Of(simulation.City, scenes).Scene);
            return canvas.Renderer.UploadedBytes - before;
        }

        Assert.InRange(StepAndDraw(40), 500_000, long.MaxValue);
        Assert.Equal(0, StepAndDraw(0));

        // Two colours for each candidate, at four bytes for each of four corners, and a few dots.
        for (int step = 0; step < 10; step++)
            Assert.InRange(StepAndDraw(1), 1, 32 * simulation.City.World.Count<Candidate>() + 1000);

        var stepped = canvas.Pixels.Pixels;
        canvas.Restart();
        canvas.Draw(CityMap.Of(Cities.Make(Settings with { Steps = 50 })).Scene);
        Assert.Equal(stepped, canvas.Pixels.Pixels);
    }

    [Fact]
    public void Triangles_cover_exactly_their_polygons()
    {
        var city = Cities.Make(Settings with { Diameter = 6000, Terrain = "island" });
        foreach (var polygon in city.World.All<Shape>().SelectMany(shape => shape.Polygons)
            .Concat(city.World.All<Outline>().Select(outline => new Polygon(outline.Points, []))))
        {
            var corners = new List<Vec2>();
            Triangulation.Add(polygon, corners);
            Assert.Equal(polygon.Area, corners.Chunk(3).Sum(triangle => Math.Abs(Ring.SignedArea(triangle))), tolerance: 1e-3);
        }
    }

    [Fact]
    public void Zooming_keeps_the_place_under_the_pointer()
    {
        var ground = Bounds.Around(default, 4000);
        var (camera, pointer) = (Camera.Fitting(ground, new Vec2(1000, 800)), new Vec2(600, 200));
        Assert.Equal(new Vec2(1000, 2000), camera.ToGround(pointer));
        Assert.InRange(camera.Zoomed(3, pointer, ground).ToScreen(new Vec2(1000, 2000)).DistanceTo(pointer), 0, 1e-9);
    }
}
