using System.Numerics;
using System.Runtime.InteropServices;

namespace Cityloom.Render;

/// <param name="Position">In metres.</param>
/// <param name="Colour">Its building's colour; the alpha is nothing at the foot and full at the roof.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct SolidVertex(Vector3 Position, Colour Colour);

/// <summary>Buildings near one another, largest first.</summary>
/// <param name="Middle">The middle of a sphere around them.</param>
/// <param name="Radius">Its radius.</param>
/// <param name="First">Their first index.</param>
/// <param name="Counts">How many indices make those of at least each of <see cref="SolidMesh.Sizes"/>.</param>
internal readonly record struct SolidTile(Vector3 Middle, float Radius, int First, int[] Counts);

/// <summary>A scene's buildings as triangles, in tiles, so that those off the screen or too small to see can be left out.</summary>
internal sealed class SolidMesh
{
    private const double TileMetres = 400;

    private readonly List<Vec2> roof = [];

    public SolidMesh(Massing massing)
    {
        var grid = GridLayout.Within(massing.Relief.Grid.Bounds, TileMetres);
        foreach (var tile in massing.Solids.GroupBy(solid => grid.CellAt(solid.Outline[0])).OrderBy(tile => tile.Key))
        {
            int first = Indices.Count, firstVertex = Vertices.Count;
            int[] counts = new int[Sizes.Length];
            foreach (var solid in tile.OrderByDescending(SizeOf))
            {
                Add(solid);
                counts.AsSpan(0, Array.FindLastIndex(Sizes, size => size <= SizeOf(solid)) + 1).Fill(Indices.Count - first);
            }
            Vector3 low = new(float.MaxValue), high = new(float.MinValue);
            foreach (var vertex in CollectionsMarshal.AsSpan(Vertices)[firstVertex..])
                (low, high) = (Vector3.Min(low, vertex.Position), Vector3.Max(high, vertex.Position));
            Tiles.Add(new SolidTile((low + high) / 2, Vector3.Distance(low, high) / 2, first, counts));
        }
    }

    /// <summary>In metres of height.</summary>
    public static double[] Sizes { get; } = [0, 8, 12, 17, 25, 50, 100];

    public List<SolidVertex> Vertices { get; } = [];

    public List<int> Indices { get; } = [];

    public List<SolidTile> Tiles { get; } = [];

    private static double SizeOf(Solid solid) => solid.Heights.Length;

    /// <summary>Walls and roof share their corners, since the shader finds each face's slope for itself.</summary>
    private void Add(Solid solid)
    {
        var (outline, (foot, top), colour) = solid;
        int first = Vertices.Count;
        for (int i = 0; i < outline.Length; i++)
        {
            Vertices.Add(new SolidVertex(OrbitCamera.At(outline[i], foot), colour with { Alpha = 0 }));
            Vertices.Add(new SolidVertex(OrbitCamera.At(outline[i], top), colour));
            int here = first + 2 * i, next = first + 2 * ((i + 1) % outline.Length);
            Indices.AddRange(here, next, next + 1, here, next + 1, here + 1);
        }

        roof.Clear();
        Triangulation.Add(new Polygon(outline, []), roof);
        foreach (var point in roof)
        {
            int corner = Array.IndexOf(outline, point);
            Indices.Add(corner >= 0 ? first + 2 * corner + 1 : Vertices.Count);
            if (corner < 0)
                Vertices.Add(new SolidVertex(OrbitCamera.At(point, top), colour));
        }
    }
}
