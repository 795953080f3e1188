using System.Numerics;
using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Draws a scene into the bound framebuffer of OpenGL 3.3 or OpenGL ES 3.0. It knows no window.</summary>
/// <remarks>It needs no depth, stencil or multisampling. It leaves out tiles that are off the screen, and bends too small to see.</remarks>
internal sealed class MapRenderer(GL gl, MeshCache meshes) : IDisposable
{
    /// <summary>A simplified line may stray this far on the screen.</summary>
    private const double TolerancePoints = 0.45;

    private readonly ShaderProgram fills = new(gl, Shaders.FillVertex, Shaders.FillFragment);
    private readonly ShaderProgram lines = new(gl, Shaders.LineVertex, Shaders.LineFragment);
    private readonly ShaderProgram pictures = new(gl, Shaders.PictureVertex, Shaders.PictureFragment);
    private readonly GpuStore store = new(gl);
    private readonly uint vertexArray = gl.GenVertexArray();
    private Scene? drawnLast;
    private Camera camera;
    private double pixelsPerPoint;

    public long UploadedBytes => store.UploadedBytes;

    public void Draw(Scene scene, Camera view, double pixelsPerPoint = 1, IReadOnlySet<string>? hiddenLayers = null)
    {
        (camera, this.pixelsPerPoint) = (view, pixelsPerPoint);
        if (!ReferenceEquals(scene, drawnLast))
        {
            var marks = scene.Layers.SelectMany(layer => layer.Marks).ToList();
            store.KeepOnly(marks.SelectMany(mark => meshes.Levels(mark, scene.Bounds)), marks.OfType<Picture>());
            drawnLast = scene;
        }

        Begin(scene.Bounds);
        int level = Mesh.Tolerances.Count(tolerance => tolerance * camera.PointsPerMetre <= TolerancePoints) - 1;
        foreach (var layer in scene.Layers.Where(layer => hiddenLayers?.Contains(layer.Name) != true))
        {
            foreach (var (index, mark) in layer.Marks.Index().Where(mark => mark.Item.ShowsAt(camera.PointsPerMetre)))
            {
                if (mark is Fill fill)
                    Draw(fill, meshes.Levels(fill, scene.Bounds)[level]);
                else if (mark is Stroke stroke)
                    Draw(stroke, meshes.Levels(stroke, scene.Bounds)[level]);
                else if (mark is Dots dots)
                    Draw(dots, FormattableString.Invariant($"{layer.Name} {index}"));
                else
                    Draw((Picture)mark);
            }
        }
        gl.Disable(EnableCap.ScissorTest);
        gl.BindVertexArray(0);
    }

    /// <summary>The pixels of the frame drawn last.</summary>
    public Picture ReadPixels()
    {
        var (width, height) = ToWholePixels(camera.Viewport);
        var pixels = new Colour[width * height];
        gl.ReadPixels<Colour>(0, 0, (uint)width, (uint)height, PixelFormat.Rgba, PixelType.UnsignedByte, pixels.AsSpan());
        return new Picture(camera.Visible, width, height, [.. pixels.Chunk(width).Reverse().SelectMany(row => row)]);
    }

    public void Dispose()
    {
        fills.Dispose();
        lines.Dispose();
        pictures.Dispose();
        store.Dispose();
        gl.DeleteVertexArray(vertexArray);
    }

    private static Vector4 ToVector(Colour colour) => new Vector4(colour.Red, colour.Green, colour.Blue, colour.Alpha) / 255;

    private (int X, int Y) ToWholePixels(Vec2 points) => ((int)Math.Round(points.X * pixelsPerPoint), (int)Math.Round(points.Y * pixelsPerPoint));

    private void Begin(Bounds ground)
    {
        var (width, height) = ToWholePixels(camera.Viewport);
        gl.Viewport(0, 0, (uint)width, (uint)height);
        gl.Disable(EnableCap.ScissorTest);
        gl.Disable(EnableCap.DepthTest);
        gl.Disable(EnableCap.CullFace);
        Clear(Palette.Surround);

        var shown = ground.Intersect(camera.Visible);
        var (left, bottom) = ToWholePixels(camera.ToScreen(new Vec2(shown.West, shown.South)));
        var (right, top) = ToWholePixels(camera.ToScreen(new Vec2(shown.East, shown.North)));
        gl.Enable(EnableCap.ScissorTest);
        gl.Scissor(left, height - bottom, (uint)Math.Max(right - left, 0), (uint)Math.Max(bottom - top, 0));
        Clear(Palette.Paper);

        gl.Enable(EnableCap.Blend);
        gl.BlendFuncSeparate(BlendingFactor.SrcAlpha, BlendingFactor.OneMinusSrcAlpha, BlendingFactor.Zero, BlendingFactor.One);
        gl.BindVertexArray(vertexArray);
    }

    private void Clear(Colour colour)
    {
        var value = ToVector(colour);
        gl.ClearColor(value.X, value.Y, value.Z, 1);
        gl.Clear(ClearBufferMask.ColorBufferBit);
    }

    private void Draw(Fill fill, Mesh mesh)
    {
        fills.Use(camera, pixelsPerPoint);
        fills.Set("colour", ToVector(fill.Colour));
        store.Bind(mesh);
        EnableAttributes(1);
        gl.VertexAttribPointer(0, 2, VertexAttribPointerType.Float, false, 0, 0);
        foreach (var (first, count) in VisibleRuns(mesh, margin: 0))
            gl.DrawArrays(PrimitiveType.Triangles, first, (uint)count);
    }

    private void Draw(Stroke stroke, Mesh mesh)
    {
        // Round ends overlap at every bend, which would bead a line that is translucent or very thin.
        double width = stroke.Width.At(camera.PointsPerMetre);
        UseLines(width, roundEnds: stroke.Colour.Alpha == 255 && width * pixelsPerPoint > 1.5);
        store.Bind(mesh);
        EnableAttributes(2);
        gl.VertexAttribPointer(0, 2, VertexAttribPointerType.Float, false, 16, 0);
        gl.VertexAttribPointer(1, 2, VertexAttribPointerType.Float, false, 16, 8);
        var colour = ToVector(stroke.Colour);
        gl.VertexAttrib4(2, colour.X, colour.Y, colour.Z, colour.W);
        foreach (var (first, count) in VisibleRuns(mesh, margin: (width + 2) / camera.PointsPerMetre))
            DrawQuads(first / 4, count / 4);
    }

    private void Draw(Dots dots, string name)
    {
        UseLines(dots.Diameter.At(camera.PointsPerMetre), roundEnds: true);
        EnableAttributes(3);
        store.Bind($"{name} points", dots.Points, point => new Vector2((float)point.X, (float)point.Y));
        gl.VertexAttribPointer(0, 2, VertexAttribPointerType.Float, false, 0, 0);
        gl.VertexAttribPointer(1, 2, VertexAttribPointerType.Float, false, 0, 0);
        store.Bind($"{name} colours", dots.Colours, colour => colour);
        gl.VertexAttribPointer(2, 4, VertexAttribPointerType.UnsignedByte, true, 0, 0);
        DrawQuads(0, dots.Points.Length);
    }

    private void Draw(Picture picture)
    {
        var (west, south, east, north) = picture.Bounds;
        pictures.Use(camera, pixelsPerPoint);
        pictures.Set("area", new Vector4((float)west, (float)south, (float)east, (float)north));
        store.Bind(picture);
        EnableAttributes(0);
        gl.DrawArrays(PrimitiveType.TriangleStrip, 0, 4);
    }

    private void UseLines(double widthInPoints, bool roundEnds)
    {
        lines.Use(camera, pixelsPerPoint);
        lines.Set("radius", widthInPoints * pixelsPerPoint / 2);
        lines.Set("roundEnds", roundEnds ? 1 : 0);
    }

    private unsafe void DrawQuads(int first, int count)
    {
        store.BindQuadIndices(first + count);
        gl.DrawElements(PrimitiveType.Triangles, (uint)(6 * count), DrawElementsType.UnsignedInt, (void*)(6L * first * sizeof(int)));
    }

    private void EnableAttributes(uint count)
    {
        for (uint attribute = 0; attribute < 3; attribute++)
        {
            if (attribute < count)
                gl.EnableVertexAttribArray(attribute);
            else
                gl.DisableVertexAttribArray(attribute);
        }
    }

    /// <summary>The vertices of the tiles on the screen, with neighbours joined into one run.</summary>
    private List<(int First, int Count)> VisibleRuns(Mesh mesh, double margin)
    {
        var visible = camera.Visible.Grown(margin);
        var runs = new List<(int First, int Count)>();
        foreach (var tile in mesh.Tiles.Where(tile => tile.Bounds.Intersect(visible) is { Width: >= 0, Height: >= 0 }))
        {
            if (runs.Count > 0 && runs[^1].First + runs[^1].Count == tile.First)
                runs[^1] = (runs[^1].First, runs[^1].Count + tile.Count);
            else
                runs.Add((tile.First, tile.Count));
        }
        return runs;
    }
}
