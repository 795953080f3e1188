using System.Numerics;
using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Draws a scene in three dimensions into the bound framebuffer: the flat map over the relief, and the buildings on it.</summary>
internal sealed class OrbitRenderer(GL gl, MapRenderer map, MeshCache meshes) : IDisposable
{
    /// <summary>A building that would be lower than this many points is left to the map beneath it.</summary>
    private const double LowestPoints = 1.6;

    /// <summary>The sharper map is this many times as wide as the view.</summary>
    private const double NearWidth = 1.9;

    public static readonly Colour Sky = Colour.Of(0xdde6ec);

    private readonly ShaderProgram ground = new(gl, OrbitShaders.GroundVertex, OrbitShaders.GroundFragment);
    private readonly ShaderProgram solids = new(gl, OrbitShaders.SolidVertex, OrbitShaders.SolidFragment);
    private readonly Drape whole = new(gl, map);
    private readonly Drape near = new(gl, map);
    private readonly IndexedMesh reliefMesh = new(gl);
    private readonly IndexedMesh solidMesh = new(gl);
    private RenderTarget? frame;

    public void Draw(Scene scene, OrbitCamera camera, double pixelsPerPoint, IReadOnlySet<string> hiddenLayers)
    {
        var square = scene.Bounds.Square;
        double reach = NearWidth / 2 * Math.Max(camera.Map.Viewport.X, camera.Map.Viewport.Y) / camera.Map.PointsPerMetre;
        whole.Cover(scene, square, hiddenLayers);
        bool isClose = reach < 0.4 * square.Width;
        if (isClose)
            near.Cover(scene, Bounds.Around(camera.Map.Centre, reach), hiddenLayers);

        var (width, height) = new View(camera.Map, pixelsPerPoint, scene.Bounds).ToWholePixels(camera.Map.Viewport);
        if (frame is null || frame.Size != (width, height))
        {
            frame?.Dispose();
            frame = new RenderTarget(gl, width, height, withDepth: true);
        }
        frame.Show(() =>
        {
            Begin(width, height);
            if (!hiddenLayers.Contains("buildings"))
                DrawSolids(camera);
            DrawGround(camera, isClose ? near : whole);
            gl.Disable(EnableCap.DepthTest);
            gl.Disable(EnableCap.CullFace);
            gl.BindVertexArray(0);
        });
    }

    public void Dispose()
    {
        foreach (var part in new IDisposable?[] { ground, solids, whole, near, reliefMesh, solidMesh, frame })
            part?.Dispose();
    }

    /// <summary>Whether a sphere reaches into the view, by the four planes at its sides.</summary>
    private static bool IsInView(SolidTile tile, Matrix4x4 toClip)
    {
        var rows = Matrix4x4.Transpose(toClip);
        foreach (var plane in (ReadOnlySpan<Vector4>)[rows.W + rows.X, rows.W - rows.X, rows.W + rows.Y, rows.W - rows.Y])
        {
            if (Vector4.Dot(plane, new Vector4(tile.Middle, 1)) < -tile.Radius * plane.AsVector3().Length())
                return false;
        }
        return true;
    }

    private static void Use(ShaderProgram program, OrbitCamera camera)
    {
        program.Use();
        program.Set("toClip", camera.ToClip);
        program.Set("sky", Sky.ToVector());
        program.Set("hazeMetres", 3000 + 4.5 * camera.Distance);
    }

    private void Begin(int width, int height)
    {
        var sky = Sky.ToVector();
        gl.Viewport(0, 0, (uint)width, (uint)height);
        gl.Disable(EnableCap.Blend);
        gl.Disable(EnableCap.ScissorTest);
        gl.Enable(EnableCap.DepthTest);
        gl.Enable(EnableCap.CullFace);
        gl.ClearColor(sky.X, sky.Y, sky.Z, 1);
        gl.Clear(ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit);
    }

    private void DrawGround(OrbitCamera camera, Drape sharper)
    {
        var (grid, heights) = camera.Massing.Relief;
        int count = 6 * (grid.Columns - 1) * (grid.Rows - 1);
        if (!reliefMesh.Bind(camera.Massing.Relief))
        {
            int[] square = [0, 1, grid.Columns + 1, 0, grid.Columns + 1, grid.Columns];
            reliefMesh.Upload(
                [.. heights.Select((metres, cell) => new SolidVertex(OrbitCamera.At(grid.CentreOf(cell), metres), default))],
                [.. Enumerable.Range(0, count).Select(i => i / 6 + i / 6 / (grid.Columns - 1) + square[i % 6])]);
        }
        Use(ground, camera);
        sharper.Bind(1);
        whole.Bind(0);
        ground.SetTexture("near", 1);
        ground.Set("nearArea", sharper.Area);
        ground.Set("wholeArea", whole.Area);
        reliefMesh.Draw(0, count);
    }

    private void DrawSolids(OrbitCamera camera)
    {
        var mesh = meshes.Of(camera.Massing);
        if (!solidMesh.Bind(mesh))
            solidMesh.Upload(CollectionsMarshal.AsSpan(mesh.Vertices), CollectionsMarshal.AsSpan(mesh.Indices));
        Use(solids, camera);
        solids.Set("centre", camera.Map.Centre);
        var (eye, toClip) = (camera.Eye, camera.ToClip);
        foreach (var tile in mesh.Tiles.Where(tile => IsInView(tile, toClip)))
        {
            double lowest = LowestPoints * Vector3.Distance(eye, tile.Middle) / camera.FocalPoints;
            solidMesh.Draw(tile.First, tile.Counts[Array.FindLastIndex(SolidMesh.Sizes, size => size <= lowest)]);
        }
    }
}
