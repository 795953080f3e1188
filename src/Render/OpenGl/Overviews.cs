using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Pictures of whole layers, to stand in for their triangles when those would be smaller than pixels.</summary>
internal sealed class Overviews(GL gl) : IDisposable
{
    /// <summary>The side of an overview in pixels; every OpenGL that we run on allows it.</summary>
    public const int Side = 2048;

    private readonly Dictionary<Layer, uint> textures = new(ReferenceEqualityComparer.Instance);

    /// <summary>Binds a layer's picture, having drawn it if it is new. Its alpha is premultiplied, and its first row is south.</summary>
    public unsafe void Bind(Layer layer, Action draw)
    {
        gl.ActiveTexture(TextureUnit.Texture0);
        if (textures.TryGetValue(layer, out uint texture))
        {
            gl.BindTexture(TextureTarget.Texture2D, texture);
            return;
        }

        gl.BindTexture(TextureTarget.Texture2D, texture = textures[layer] = gl.GenTexture());
        gl.TexImage2D(TextureTarget.Texture2D, 0, InternalFormat.Rgba8, Side, Side, 0, PixelFormat.Rgba, PixelType.UnsignedByte, null);
        gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureMinFilter, (int)GLEnum.LinearMipmapNearest);
        uint screen = (uint)gl.GetInteger(GetPName.DrawFramebufferBinding), target = gl.GenFramebuffer();
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, target);
        gl.FramebufferTexture2D(FramebufferTarget.Framebuffer, FramebufferAttachment.ColorAttachment0, TextureTarget.Texture2D, texture, 0);
        draw();
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, screen);
        gl.DeleteFramebuffer(target);
        gl.GenerateMipmap(TextureTarget.Texture2D);
    }

    public void KeepOnly(IEnumerable<Layer> layers) => GpuStore.Forget(textures, layers, gl.DeleteTexture);

    public void Dispose() => KeepOnly([]);
}
