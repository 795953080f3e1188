using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Media;
using Avalonia.Styling;
using Avalonia.Themes.Fluent;
using Avalonia.Threading;

namespace Cityloom.Viewer;

/// <summary>What the window starts from.</summary>
/// <param name="Settings">The city to make, unless there is a saved one.</param>
/// <param name="Extensions">What the plug-ins add.</param>
/// <param name="SavedCity">A .city file to open.</param>
/// <param name="WriterFor">Gives the writer for a file's extension, or throws an <see cref="InputException"/>.</param>
/// <param name="Warn">Says on the terminal that the map cannot be drawn.</param>
/// <param name="Threads">The threads for each city; null for one on each core.</param>
internal sealed record ViewerStart(
    CitySettings Settings,
    Systems.Extensions Extensions,
    string? SavedCity,
    Func<string, string, Action<CityLayout, Stream>> WriterFor,
    Action<string> Warn,
    int? Threads);

/// <summary>Opens the window, and returns when it is closed.</summary>
internal sealed class ViewerApp(ViewerStart start) : Application
{
    public const string UseGenerate = "'cityloom generate -o city.png' draws a city without one, and --frames DIR draws each step.";

    /// <exception cref="PlatformNotSupportedException">There is no display, or no window can be opened on it.</exception>
    public static void Run(ViewerStart start)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
            throw new PlatformNotSupportedException($"There is no display to open a window on. {UseGenerate}");

        using var lifetime = new ClassicDesktopStyleApplicationLifetime { ShutdownMode = ShutdownMode.OnMainWindowClose };
        try
        {
            AppBuilder.Configure(() => new ViewerApp(start))
                .UsePlatformDetect()
                .WithInterFont()

                // A machine may have no fonts, software OpenGL is refused unless the list is emptied, and macOS would choose Metal.
                .With(new FontManagerOptions { DefaultFamilyName = "fonts:Inter#Inter" })
                .With(new X11PlatformOptions { GlxRendererBlacklist = [] })
                .With(new AvaloniaNativePlatformOptions
                {
                    RenderingMode = [AvaloniaNativeRenderingMode.OpenGl, AvaloniaNativeRenderingMode.Software],
                })
                .SetupWithLifetime(lifetime);
        }
        catch (Exception error)
        {
            throw new PlatformNotSupportedException(
                $"No window can be opened on this display ({error.GetBaseException().Message.Split('\n')[0]}).\n{UseGenerate}", error);
        }
        lifetime.Start([]);
    }

    public override void Initialize()
    {
        (Name, RequestedThemeVariant) = ("Cityloom", ThemeVariant.Light);
        Styles.Add(new FluentTheme { Palettes = { [ThemeVariant.Light] = new ColorPaletteResources { Accent = Look.Accent.Color } } });
        Look.AddStyles(this);
    }

    public override void OnFrameworkInitializationCompleted()
    {
        var session = new Session(start.Settings, start.Extensions, start.Threads);
        ((IClassicDesktopStyleApplicationLifetime)ApplicationLifetime!).MainWindow = new MainWindow(session, start);

        // A fault in a handler must not take an unsaved sketch down with it.
        Dispatcher.UIThread.UnhandledException += (_, fault) =>
        {
            session.Fail(fault.Exception);
            fault.Handled = true;
        };
        base.OnFrameworkInitializationCompleted();
    }
}
