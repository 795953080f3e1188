using System.Numerics;
using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Draws the marks of a layer with OpenGL, each at the level of detail that a view needs.</summary>
internal sealed class MarkPainter(GL gl, MeshCache meshes) : IDisposable
{
    /// <summary>A simplified line may stray this far on the screen.</summary>
    private const double TolerancePoints = 0.45;

    /// <summary>A mesh with fewer vertices is never simplified: it would save little, and a highway would show facets.</summary>
    private const int FewVertices = 8000;

    private readonly ShaderProgram fills = new(gl, Shaders.FillVertex, Shaders.FillFragment);
    private readonly ShaderProgram lines = new(gl, Shaders.LineVertex, Shaders.LineFragment);
    private readonly ShaderProgram pictures = new(gl, Shaders.PictureVertex, Shaders.PictureFragment);
    private readonly GpuStore store = new(gl);
    private readonly uint vertexArray = gl.GenVertexArray();
    private View view;

    public long UploadedBytes => store.UploadedBytes;

    private double PointsPerMetre => view.Camera.PointsPerMetre;

    /// <summary>Frees what a scene does not use.</summary>
    public void KeepOnly(Scene scene)
    {
        var marks = scene.Layers.SelectMany(layer => layer.Marks).ToList();
        store.KeepOnly(marks.SelectMany(mark => meshes.Levels(mark, scene.Bounds)), marks.OfType<Picture>());
    }

    /// <summary>The vertices of fills and strokes that drawing a layer would take.</summary>
    public int CountVertices(Layer layer, View target)
    {
        view = target;
        return layer.Marks.Where(mark => mark is Fill or Stroke && mark.ShowsAt(PointsPerMetre))
            .Sum(mark => VisibleRuns(MeshOf(mark), 0).Sum(run => run.Count));
    }

    /// <summary>Draws the marks that show at some scale, which for an overview is not its own.</summary>
    public void Draw(Layer layer, View target, double detail)
    {
        Begin(target, BlendingFactor.SrcAlpha);
        foreach (var (index, mark) in layer.Marks.Index().Where(mark => mark.Item.ShowsAt(detail)))
        {
            switch (mark)
            {
                case Fill fill:
                    Draw(fill, MeshOf(fill));
                    break;
                case Stroke stroke:
                    Draw(stroke, MeshOf(stroke));
                    break;
                case Dots dots:
                    Draw(dots, FormattableString.Invariant($"{layer.Name} {index}"));
                    break;
                case Picture picture:
                    store.Bind(picture);
                    DrawTexture(picture.Bounds);
                    break;
            }
        }
    }

    /// <summary>Draws the bound texture, which OpenGL drew itself, over a rectangle.</summary>
    public void DrawPremultiplied(Bounds area, View target)
    {
        Begin(target, BlendingFactor.One);
        DrawTexture(area with { South = area.North, North = area.South });
    }

    public void Dispose()
    {
        fills.Dispose();
        lines.Dispose();
        pictures.Dispose();
        store.Dispose();
        gl.DeleteVertexArray(vertexArray);
    }

    private void Begin(View target, BlendingFactor source)
    {
        view = target;
        gl.BindVertexArray(vertexArray);
        gl.Enable(EnableCap.Blend);
        gl.BlendFuncSeparate(source, BlendingFactor.OneMinusSrcAlpha, BlendingFactor.One, BlendingFactor.OneMinusSrcAlpha);
    }

    private Mesh MeshOf(Mark mark)
    {
        var levels = meshes.Levels(mark, view.Ground);
        bool isSmall = mark.IsFine || levels[0].Tiles.Sum(tile => tile.Count) < FewVertices;
        return levels[isSmall ? 0 : Mesh.Tolerances.Count(tolerance => tolerance * PointsPerMetre <= TolerancePoints) - 1];
    }

    private void Draw(Fill fill, Mesh mesh)
    {
        fills.Use(view);
        fills.Set("colour", fill.Colour.ToVector());
        store.Bind(mesh);
        EnableAttributes(1);
        gl.VertexAttribPointer(0, 2, VertexAttribPointerType.Float, false, 0, 0);
        foreach (var (first, count) in VisibleRuns(mesh, margin: 0))
            gl.DrawArrays(PrimitiveType.Triangles, first, (uint)count);
    }

    private void Draw(Stroke stroke, Mesh mesh)
    {
        // Round ends overlap at every bend, which would bead a line that is translucent or very thin.
        double width = stroke.Width.At(PointsPerMetre);
        UseLines(width, roundEnds: stroke.Colour.Alpha == 255 && width * view.PixelsPerPoint > 1.5);
        store.Bind(mesh);
        EnableAttributes(2);
        gl.VertexAttribPointer(0, 2, VertexAttribPointerType.Float, false, 16, 0);
        gl.VertexAttribPointer(1, 2, VertexAttribPointerType.Float, false, 16, 8);
        var colour = stroke.Colour.ToVector();
        gl.VertexAttrib4(2, colour.X, colour.Y, colour.Z, colour.W);
        foreach (var (first, count) in VisibleRuns(mesh, margin: (width + 2) / PointsPerMetre))
            DrawQuads(first / 4, count / 4);
    }

    private void Draw(Dots dots, string name)
    {
        UseLines(dots.Diameter.At(PointsPerMetre), roundEnds: true);
        EnableAttributes(3);
        store.Bind($"{name} points", dots.Points, point => new Vector2((float)point.X, (float)point.Y));
        gl.VertexAttribPointer(0, 2, VertexAttribPointerType.Float, false, 0, 0);
        gl.VertexAttribPointer(1, 2, VertexAttribPointerType.Float, false, 0, 0);
        store.Bind($"{name} colours", dots.Colours, colour => colour);
        gl.VertexAttribPointer(2, 4, VertexAttribPointerType.UnsignedByte, true, 0, 0);
        DrawQuads(0, dots.Points.Length);
    }

    private void DrawTexture(Bounds area)
    {
        pictures.Use(view);
        pictures.Set("area", new Vector4((float)area.West, (float)area.South, (float)area.East, (float)area.North));
        EnableAttributes(0);
        gl.DrawArrays(PrimitiveType.TriangleStrip, 0, 4);
    }

    private void UseLines(double widthInPoints, bool roundEnds)
    {
        lines.Use(view);
        lines.Set("radius", widthInPoints * view.PixelsPerPoint / 2);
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
        var visible = view.Camera.Visible.Grown(margin);
        var runs = new List<(int First, int Count)>();
        foreach (var tile in mesh.Tiles.Where(tile => tile.Bounds.Overlaps(visible)))
        {
            if (runs.Count > 0 && runs[^1].First + runs[^1].Count == tile.First)
                runs[^1] = (runs[^1].First, runs[^1].Count + tile.Count);
            else
                runs.Add((tile.First, tile.Count));
        }
        return runs;
    }
}
