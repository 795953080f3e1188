using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Pictures of whole layers, to stand in for their triangles when those would be smaller than pixels.</summary>
internal sealed class Overviews(GL gl) : IDisposable
{
    /// <summary>The side of an overview in pixels; every OpenGL that we run on allows it.</summary>
    public const int Side = 2048;

    private readonly Dictionary<Layer, RenderTarget> pictures = new(ReferenceEqualityComparer.Instance);

    /// <summary>Binds a layer's picture, having drawn it if it is new. Its alpha is premultiplied, and its first row is south.</summary>
    public void Bind(Layer layer, Action draw)
    {
        if (!pictures.TryGetValue(layer, out var picture))
            (picture = pictures[layer] = new RenderTarget(gl, Side, Side)).Paint(draw);
        picture.Bind();
    }

    public void KeepOnly(IEnumerable<Layer> layers) => GpuStore.Forget(pictures, layers, picture => picture.Dispose());

    public void Dispose() => KeepOnly([]);
}
