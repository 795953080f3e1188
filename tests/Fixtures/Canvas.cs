using Cityloom.Benchmarks;
using Cityloom.Render;
using Silk.NET.OpenGL;
using SkiaSharp;

namespace Cityloom.Tests;

/// <summary>A square of OpenGL with no window.</summary>
internal sealed class Canvas : IDisposable
{
    public const int Side = 600;

    private readonly Offscreen screen;
    private readonly int pixelsPerPoint;

    public Canvas(bool embedded = false, int pixelsPerPoint = 1)
    {
        screen = Offscreen.Create((uint)(Side * pixelsPerPoint), (uint)(Side * pixelsPerPoint), embedded);
        this.pixelsPerPoint = pixelsPerPoint;
        Scratch.Require(screen is not null, "OpenGL through Mesa's EGL");
        Assert.Equal(embedded, screen.Gl.GetStringS(StringName.Version).Contains(" ES "));
        Restart();
    }

    public MapRenderer Renderer { get; private set; }

    public Camera Camera { get; private set; }

    public Picture Pixels { get; private set; }

    public void Restart()
    {
        Renderer?.Dispose();
        Renderer = new MapRenderer(screen.Gl, new MeshCache());
    }

    public void Draw(Scene scene, Camera? camera = null, HashSet<string> hidden = null)
    {
        Renderer.Draw(scene, Camera = camera ?? Camera.Fitting(scene.Bounds, new Vec2(Side, Side)), pixelsPerPoint, hidden);
        Pixels = Renderer.ReadPixels();
        Assert.Equal(GLEnum.NoError, screen.Gl.GetError());
    }

    public void Draw(Scene scene, OrbitCamera camera, params string[] hidden)
    {
        using var orbit = new OrbitRenderer(screen.Gl, Renderer, new MeshCache());
        orbit.Draw(scene, camera, pixelsPerPoint, hidden.ToHashSet());
        Pixels = Renderer.ReadPixels(new View(camera.Map, pixelsPerPoint, scene.Bounds));
        Assert.Equal(GLEnum.NoError, screen.Gl.GetError());
    }

    public int[] DifferencesFromFile(Scene scene)
    {
        using var png = new MemoryStream();
        MapFile.WriteThumbnail(scene, png, Side, 1);
        using var file = SKBitmap.Decode(png.ToArray());
        return
        [
            .. file.Pixels.Zip(
                Pixels.Pixels, (a, b) => Math.Abs(a.Red - b.Red) + Math.Abs(a.Green - b.Green) + Math.Abs(a.Blue - b.Blue)),
        ];
    }

    public Colour At(Vec2 place) => OnScreen(Camera.ToScreen(place));

    public Colour OnScreen(Vec2 point) => Pixels.Pixels[(int)(point.Y * pixelsPerPoint) * Pixels.Width + (int)(point.X * pixelsPerPoint)];

    public void Dispose()
    {
        Renderer.Dispose();
        screen.Dispose();
    }
}
