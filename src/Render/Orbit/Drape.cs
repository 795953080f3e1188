using System.Numerics;
using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>A square of the flat map, as a texture to lay over the ground. It is drawn again only when it no longer serves.</summary>
internal sealed class Drape(GL gl, MapRenderer map) : IDisposable
{
    private const int Side = 2048;
    private const double PixelsPerPoint = 1.5;

    private readonly RenderTarget picture = new(gl, Side, Side);
    private readonly HashSet<string> hidden = [];
    private Scene? drawn;
    private Bounds area;

    public Vector4 Area => new((float)area.West, (float)area.South, (float)area.East, (float)area.North);

    /// <summary>Makes sure that it shows the scene over about this square.</summary>
    public void Cover(Scene scene, Bounds wanted, IReadOnlySet<string> hiddenLayers)
    {
        bool serves = wanted.Width / area.Width is > 0.7 and < 1.4 && wanted.Centre.DistanceTo(area.Centre) < 0.12 * area.Width;
        if (serves && ReferenceEquals(scene, drawn) && hidden.SetEquals(hiddenLayers))
            return;
        (drawn, area) = (scene, wanted);
        hidden.Clear();
        hidden.UnionWith(hiddenLayers);
        picture.Paint(() => map.Draw(scene, Camera.Fitting(area, new Vec2(Side, Side) / PixelsPerPoint), PixelsPerPoint, hidden));
    }

    public void Bind(int unit) => picture.Bind(unit);

    public void Dispose() => picture.Dispose();
}
