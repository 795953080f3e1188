using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>A texture to draw into, with a depth buffer if asked. Its first row is the bottom.</summary>
internal sealed class RenderTarget : IDisposable
{
    private readonly GL gl;
    private readonly uint texture;
    private readonly uint framebuffer;
    private readonly uint depth;

    public unsafe RenderTarget(GL gl, int width, int height, bool withDepth = false)
    {
        this.gl = gl;
        Size = (width, height);
        texture = gl.GenTexture();
        framebuffer = gl.GenFramebuffer();
        Bind();
        gl.TexImage2D(
            TextureTarget.Texture2D, 0, InternalFormat.Rgba8, (uint)width, (uint)height, 0, PixelFormat.Rgba, PixelType.UnsignedByte, null);
        gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureMinFilter, (int)GLEnum.LinearMipmapNearest);
        depth = withDepth ? gl.GenRenderbuffer() : 0;
        DrawInto(() =>
        {
            gl.FramebufferTexture2D(GLEnum.Framebuffer, GLEnum.ColorAttachment0, GLEnum.Texture2D, texture, 0);
            if (!withDepth)
                return;
            gl.BindRenderbuffer(RenderbufferTarget.Renderbuffer, depth);
            gl.RenderbufferStorage(RenderbufferTarget.Renderbuffer, InternalFormat.DepthComponent24, (uint)width, (uint)height);
            gl.FramebufferRenderbuffer(GLEnum.Framebuffer, GLEnum.DepthAttachment, GLEnum.Renderbuffer, depth);
        });
    }

    public (int Width, int Height) Size { get; }

    public void Bind(int unit = 0)
    {
        gl.ActiveTexture(TextureUnit.Texture0 + unit);
        gl.BindTexture(TextureTarget.Texture2D, texture);
    }

    /// <summary>Draws a picture that will be used as a texture, at any size.</summary>
    public void Paint(Action draw)
    {
        DrawInto(draw);
        Bind();
        gl.GenerateMipmap(TextureTarget.Texture2D);
    }

    /// <summary>Draws a frame, and copies it to the framebuffer that was bound.</summary>
    public void Show(Action draw)
    {
        uint screen = DrawInto(draw);
        gl.BindFramebuffer(FramebufferTarget.ReadFramebuffer, framebuffer);
        var (width, height) = Size;
        gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, ClearBufferMask.ColorBufferBit, BlitFramebufferFilter.Nearest);
        gl.BindFramebuffer(FramebufferTarget.ReadFramebuffer, screen);
    }

    public void Dispose()
    {
        gl.DeleteFramebuffer(framebuffer);
        gl.DeleteRenderbuffer(depth);
        gl.DeleteTexture(texture);
    }

    private uint DrawInto(Action draw)
    {
        uint screen = (uint)gl.GetInteger(GetPName.DrawFramebufferBinding);
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, framebuffer);
        draw();
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, screen);
        return screen;
    }
}
