using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Pictures of whole layers, to stand in for their triangles when those would be smaller than pixels.</summary>
internal sealed class Overviews(GL gl) : IDisposable
{
    /// <summary>The side of an overview in pixels; every OpenGL that we run on allows it.</summary>
    public const int Side = 2048;

    private readonly Dictionary<(Layer Layer, double Detail), RenderTarget> pictures = [];

    /// <summary>Binds the picture of what a layer shows at some scale, having drawn it if it is new. Its alpha is premultiplied.</summary>
    public void Bind(Layer layer, double pointsPerMetre, Action draw)
    {
        var key = (layer, layer.Marks.Where(mark => mark.ShowsAt(pointsPerMetre)).Max(mark => mark.Scales.Low));
        if (!pictures.TryGetValue(key, out var picture))
            (picture = pictures[key] = new RenderTarget(gl, Side, Side)).Paint(draw);
        picture.Bind();
    }

    public void KeepOnly(IReadOnlyList<Layer> layers) =>
        GpuStore.Forget(pictures, pictures.Keys.Where(key => layers.Contains(key.Layer)), picture => picture.Dispose());

    public void Dispose() => KeepOnly([]);
}
