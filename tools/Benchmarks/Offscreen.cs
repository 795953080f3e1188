using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Cityloom.Benchmarks;

/// <summary>
/// An OpenGL context with no window, through Mesa's surfaceless EGL, and a framebuffer to draw into. It belongs to one thread.
/// </summary>
internal sealed partial class Offscreen : IDisposable
{
    private const string Egl = "libEGL.so.1";
    private const int SurfacelessPlatform = 0x31DD;
    private const int OpenGlApi = 0x30A2;
    private const int OpenGlEsApi = 0x30A0;
    private const int MajorVersion = 0x3098;
    private const int MinorVersion = 0x30FB;
    private const int EndOfAttributes = 0x3038;

    private readonly nint display;
    private readonly nint context;

    private Offscreen(nint display, nint context, uint width, uint height)
    {
        (this.display, this.context, Gl) = (display, context, GL.GetApi(GetProcAddress));
        uint colours = Gl.GenRenderbuffer();
        Gl.BindRenderbuffer(RenderbufferTarget.Renderbuffer, colours);
        Gl.RenderbufferStorage(RenderbufferTarget.Renderbuffer, InternalFormat.Rgba8, width, height);
        Gl.BindFramebuffer(FramebufferTarget.Framebuffer, Gl.GenFramebuffer());
        Gl.FramebufferRenderbuffer(
            FramebufferTarget.Framebuffer, FramebufferAttachment.ColorAttachment0, RenderbufferTarget.Renderbuffer, colours);
    }

    public GL Gl { get; }

    /// <summary>OpenGL 3.3, or OpenGL ES 3.0; null if this machine has none.</summary>
    public static Offscreen? Create(uint width, uint height, bool embedded = false)
    {
        if (!NativeLibrary.TryLoad(Egl, out _))
            return null;
        nint display = GetPlatformDisplay(SurfacelessPlatform, 0, 0);
        if (display == 0 || Initialize(display, 0, 0) == 0 || BindApi(embedded ? OpenGlEsApi : OpenGlApi) == 0)
            return null;
        nint context = CreateContext(display, 0, 0, [MajorVersion, 3, MinorVersion, embedded ? 0 : 3, EndOfAttributes]);
        return context != 0 && MakeCurrent(display, 0, 0, context) != 0 ? new Offscreen(display, context, width, height) : null;
    }

    public void Dispose()
    {
        _ = MakeCurrent(display, 0, 0, 0);
        _ = DestroyContext(display, context);
    }

    [LibraryImport(Egl, EntryPoint = "eglGetPlatformDisplay")]
    private static partial nint GetPlatformDisplay(int platform, nint nativeDisplay, nint attributes);

    [LibraryImport(Egl, EntryPoint = "eglInitialize")]
    private static partial int Initialize(nint display, nint major, nint minor);

    [LibraryImport(Egl, EntryPoint = "eglBindAPI")]
    private static partial int BindApi(int api);

    [LibraryImport(Egl, EntryPoint = "eglCreateContext")]
    private static partial nint CreateContext(nint display, nint config, nint share, ReadOnlySpan<int> attributes);

    [LibraryImport(Egl, EntryPoint = "eglMakeCurrent")]
    private static partial int MakeCurrent(nint display, nint draw, nint read, nint context);

    [LibraryImport(Egl, EntryPoint = "eglDestroyContext")]
    private static partial int DestroyContext(nint display, nint context);

    [LibraryImport(Egl, EntryPoint = "eglGetProcAddress", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetProcAddress(string name);
}
