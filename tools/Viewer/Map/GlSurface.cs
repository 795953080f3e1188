using System.Diagnostics.CodeAnalysis;
using Avalonia.Controls;
using Avalonia.OpenGL;
using Avalonia.OpenGL.Controls;
using Avalonia.Threading;
using Silk.NET.OpenGL;

namespace Cityloom.Viewer;

/// <summary>Hosts the OpenGL context in which the map is drawn, and says so if there is none that works.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The renderer can be freed only while its context is current, in OnOpenGlDeinit.")]
internal sealed class GlSurface(MeshCache meshes) : OpenGlControlBase
{
    /// <summary>Where OpenGL cannot start, Avalonia just never calls back.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    private GL? gl;
    private MapRenderer? renderer;
    private OrbitRenderer? orbitRenderer;
    private (Scene Scene, Camera Camera, OrbitCamera? Orbit, IReadOnlySet<string> Hidden)? frame;
    private TaskCompletionSource<Picture?>? capture;

    public event Action<string>? Failed;

    public event Action? Started;

    public void Show(Scene scene, Camera camera, OrbitCamera? orbit, IReadOnlySet<string> hidden)
    {
        frame = (scene, camera, orbit, hidden);
        RequestNextFrameRendering();
    }

    /// <summary>The next frame's pixels; null if nothing can be drawn.</summary>
    public Task<Picture?> Capture()
    {
        RequestNextFrameRendering();
        return renderer is null || frame is null
            ? Task.FromResult<Picture?>(null)
            : (capture ??= new TaskCompletionSource<Picture?>(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
    }

    protected override void OnLoaded(Avalonia.Interactivity.RoutedEventArgs e)
    {
        base.OnLoaded(e);
        DispatcherTimer.RunOnce(() => (gl is null ? Failed : null)?.Invoke("OpenGL did not start"), Patience);
    }

    protected override void OnOpenGlInit(GlInterface context)
    {
        gl = GL.GetApi(context.GetProcAddress);
        try
        {
            renderer = new MapRenderer(gl, meshes);
            Dispatcher.UIThread.Post(() => Started?.Invoke());
        }
        catch (Exception error)
        {
            // An older OpenGL lacks the functions or the shading language.
            Dispatcher.UIThread.Post(() => Failed?.Invoke(error.Message));
        }
    }

    protected override void OnOpenGlRender(GlInterface context, int framebuffer)
    {
        if (renderer is null)
            return;
        var (scene, camera, orbit, hidden) = frame
            ?? (new Scene(default, []), new Camera(default, 1, new Vec2(Bounds.Width, Bounds.Height)), null, new HashSet<string>());
        double pixelsPerPoint = TopLevel.GetTopLevel(this)?.RenderScaling ?? 1;
        if (orbit is { } angled)
            (orbitRenderer ??= new OrbitRenderer(gl!, renderer, meshes)).Draw(scene, angled, pixelsPerPoint, hidden);
        else
            renderer.Draw(scene, camera, pixelsPerPoint, hidden);
        capture?.SetResult(renderer.ReadPixels(new View(camera, pixelsPerPoint, scene.Bounds)));
        capture = null;
    }

    protected override void OnOpenGlDeinit(GlInterface context)
    {
        orbitRenderer?.Dispose();
        renderer?.Dispose();
        OnOpenGlLost();
    }

    /// <summary>The buffers went with the context. Avalonia makes a new one and calls <see cref="OnOpenGlInit"/> again.</summary>
    protected override void OnOpenGlLost() => (renderer, orbitRenderer) = (null, null);
}
