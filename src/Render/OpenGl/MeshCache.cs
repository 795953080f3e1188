using System.Runtime.CompilerServices;

namespace Cityloom.Render;

/// <summary>The meshes of fills and strokes, kept for as long as their geometry is. Any thread may use it.</summary>
internal sealed class MeshCache
{
    private readonly ConditionalWeakTable<object, Mesh[]> meshes = [];

    /// <summary>Makes a scene's meshes now, so that the thread that draws it will not have to.</summary>
    public void Prepare(Scene scene, CancellationToken cancellation = default)
    {
        foreach (var mark in scene.Layers.SelectMany(layer => layer.Marks))
        {
            cancellation.ThrowIfCancellationRequested();
            Levels(mark, scene.Bounds);
        }
    }

    /// <summary>A mesh for each of <see cref="Mesh.Tolerances"/>; none for dots and pictures.</summary>
    public Mesh[] Levels(Mark mark, Bounds area) => mark switch
    {
        Fill fill =>
            meshes.GetValue(fill.Polygons, _ => [.. Mesh.Tolerances.Select(tolerance => Mesh.OfPolygons(fill.Polygons, area, tolerance))]),
        Stroke stroke =>
            meshes.GetValue(stroke.Lines, _ => [.. Mesh.Tolerances.Select(tolerance => Mesh.OfLines(stroke.Lines, area, tolerance))]),
        _ => [],
    };
}
