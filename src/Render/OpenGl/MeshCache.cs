using System.Runtime.CompilerServices;

namespace Cityloom.Render;

/// <summary>The meshes of fills, strokes and buildings, kept for as long as their geometry is. Any thread may use it.</summary>
internal sealed class MeshCache
{
    private readonly ConditionalWeakTable<object, Mesh[]> meshes = [];
    private readonly ConditionalWeakTable<Massing, SolidMesh> solids = [];

    /// <summary>Makes a scene's meshes now, so that the thread that draws it will not have to.</summary>
    public void Prepare(Scene scene, CancellationToken cancellation = default)
    {
        foreach (var mark in scene.Layers.SelectMany(layer => layer.Marks))
        {
            cancellation.ThrowIfCancellationRequested();
            Levels(mark, scene.Bounds);
        }
    }

    /// <summary>A mesh for each of <see cref="Mesh.Tolerances"/>, or only the first for a fine mark; none for dots and pictures.</summary>
    public Mesh[] Levels(Mark mark, Bounds area)
    {
        var tolerances = Mesh.Tolerances.Take(mark.IsFine ? 1 : int.MaxValue);
        return mark switch
        {
            Fill(var polygons, _) =>
                meshes.GetValue(polygons, _ => [.. tolerances.Select(level => Mesh.OfPolygons(polygons, area, level))]),
            Stroke stroke => meshes.GetValue(stroke.Lines, _ => [.. tolerances.Select(tolerance => Mesh.OfLines(stroke, area, tolerance))]),
            _ => [],
        };
    }

    public SolidMesh Of(Massing massing) => solids.GetValue(massing, _ => new SolidMesh(massing));
}
