using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Draws a scene into the bound framebuffer of OpenGL 3.3 or OpenGL ES 3.0. It knows no window.</summary>
/// <remarks>
/// It needs no depth, stencil or multisampling. A frame costs about the same for any city: close up, tiles off the screen are
/// left out; farther out, so are bends too small to see; and from afar a crowded layer is drawn once, and then as a picture.
/// </remarks>
internal sealed class MapRenderer(GL gl, MeshCache meshes) : IDisposable
{
    /// <summary>Under software OpenGL, this many vertices cost several times what a picture does.</summary>
    private const int CrowdedVertices = 40_000;

    private const double OverviewPixelsPerPoint = 2.5;

    private readonly MarkPainter painter = new(gl, meshes);
    private readonly Overviews overviews = new(gl);
    private Scene? drawnLast;
    private View screen;

    public long UploadedBytes => painter.UploadedBytes;

    public void Draw(Scene scene, Camera camera, double pixelsPerPoint = 1, IReadOnlySet<string>? hiddenLayers = null)
    {
        screen = new View(camera, pixelsPerPoint, scene.Bounds);
        if (!ReferenceEquals(scene, drawnLast))
        {
            painter.KeepOnly(drawnLast = scene);
            overviews.KeepOnly(scene.Layers);
        }

        gl.Disable(EnableCap.DepthTest);
        gl.Disable(EnableCap.CullFace);
        gl.Disable(EnableCap.ScissorTest);
        Clear(Palette.Surround);
        Enter(screen);
        Clear(Palette.Paper);

        var square = scene.Bounds.Square;
        var overview = new View(
            Camera.Fitting(square, new Vec2(Overviews.Side, Overviews.Side) / OverviewPixelsPerPoint),
            OverviewPixelsPerPoint,
            scene.Bounds);
        foreach (var layer in scene.Layers.Where(layer => hiddenLayers?.Contains(layer.Name) != true))
        {
            if (screen.PixelsPerMetre > overview.PixelsPerMetre || painter.CountVertices(layer, screen) < CrowdedVertices)
            {
                painter.Draw(layer, screen, camera.PointsPerMetre);
                continue;
            }
            overviews.Bind(layer, camera.PointsPerMetre, () => DrawOverview(layer, overview));
            painter.DrawPremultiplied(square, screen);
        }
        gl.Disable(EnableCap.ScissorTest);
        gl.BindVertexArray(0);
    }

    /// <summary>The pixels of the frame drawn last, or of one of another size that was drawn over it.</summary>
    public Picture ReadPixels(View? over = null)
    {
        screen = over ?? screen;
        var (width, height) = screen.ToWholePixels(screen.Camera.Viewport);
        var pixels = new Colour[width * height];
        gl.ReadPixels<Colour>(0, 0, (uint)width, (uint)height, PixelFormat.Rgba, PixelType.UnsignedByte, pixels.AsSpan());
        return new Picture(screen.Camera.Visible, width, height, [.. pixels.Chunk(width).Reverse().SelectMany(row => row)]);
    }

    public void Dispose()
    {
        painter.Dispose();
        overviews.Dispose();
    }

    private void DrawOverview(Layer layer, View overview)
    {
        gl.Disable(EnableCap.ScissorTest);
        Clear(default);
        Enter(overview);
        painter.Draw(layer, overview, screen.Camera.PointsPerMetre);
        Enter(screen);
    }

    /// <summary>Confines drawing to the part of a view that shows ground.</summary>
    private void Enter(View view)
    {
        var (width, height) = view.ToWholePixels(view.Camera.Viewport);
        var shown = view.Ground.Intersect(view.Camera.Visible);
        var (left, bottom) = view.ToWholePixels(view.Camera.ToScreen(new Vec2(shown.West, shown.South)));
        var (right, top) = view.ToWholePixels(view.Camera.ToScreen(new Vec2(shown.East, shown.North)));
        gl.Viewport(0, 0, (uint)width, (uint)height);
        gl.Enable(EnableCap.ScissorTest);
        gl.Scissor(left, height - bottom, (uint)Math.Max(right - left, 0), (uint)Math.Max(bottom - top, 0));
    }

    private void Clear(Colour colour)
    {
        var value = colour.ToVector();
        gl.ClearColor(value.X, value.Y, value.Z, value.W);
        gl.Clear(ClearBufferMask.ColorBufferBit);
    }
}

/// <summary>A camera on a scene's ground, at some density of pixels.</summary>
internal readonly record struct View(Camera Camera, double PixelsPerPoint, Bounds Ground)
{
    public double PixelsPerMetre => Camera.PointsPerMetre * PixelsPerPoint;

    public (int X, int Y) ToWholePixels(Vec2 points) =>
        ((int)Math.Round(points.X * PixelsPerPoint), (int)Math.Round(points.Y * PixelsPerPoint));
}
