using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Layout;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>What a click on the map does.</summary>
internal enum Tool
{
    Inspect,
    Site,
    Brush,
    Steer,
}

/// <summary>The map, and what the pointer does on it.</summary>
internal sealed class MapView : Panel
{
    /// <summary>A press that moves less than this is a click, and this is how near a click must be to a line.</summary>
    private const double ClickPoints = 5;

    /// <summary>Dragging turns the orbit view by this many radians a point.</summary>
    private const double TurnPerPoint = 0.005;

    private readonly Session session;
    private readonly Sketchpad sketchpad;
    private readonly SteeringPad steering;
    private readonly GlSurface surface;
    private readonly MapOverlay overlay = new();
    private readonly HashSet<string> hidden = [];
    private Snapshot? shown;
    private Camera camera;
    private bool isFitted = true;
    private (Vec2 OnScreen, Vec2 Place, bool HasMoved)? press;
    private (double Bearing, double Tilt)? angle;
    private List<Vec2>? stroke;

    public MapView(Session session, Sketchpad sketchpad, SteeringPad steering, Action<string> warn)
    {
        this.session = session;
        this.sketchpad = sketchpad;
        this.steering = steering;
        surface = new GlSurface(session.Meshes);
        Background = Palette.Surround.ToBrush();
        ClipToBounds = true;
        Focusable = true;
        FocusAdorner = null;
        var (headline, apology) = (Text("Starting the map…", 18, bold: true), Text(size: 14));
        var notice = Card(Column(8, headline, apology), padding: 24);
        notice.MaxWidth = 440;
        notice.VerticalAlignment = VerticalAlignment.Center;
        apology.IsVisible = false;
        Children.AddRange([surface, overlay, notice]);

        surface.Failed += cause =>
        {
            apology.Text = $"The window needs OpenGL 3.3 or OpenGL ES 3.0, and has no usable one ({cause}). {ViewerApp.UseGenerate}";
            headline.Text = "The map cannot be shown";
            apology.IsVisible = true;
            notice.IsVisible = true;
            warn(apology.Text);
        };
        surface.Started += () => notice.IsVisible = false;
        session.Changed += OnSessionChanged;
        SizeChanged += (_, _) => Move(camera with { Viewport = new Vec2(Bounds.Width, Bounds.Height) }, isFitted);
    }

    public event Action? ToolChanged;

    public event Action? OrbitChanged;

    public event Action? Inspected;

    public Tool Tool
    {
        get;
        set
        {
            if (field == value)
                return;
            field = value;
            if (value != Tool.Inspect && IsOrbiting)
                ToggleOrbit();
            Cursor = value == Tool.Inspect ? null : new Cursor(StandardCursorType.Cross);
            overlay.Pointer = null;
            ShowMarks();
            ToolChanged?.Invoke();
            overlay.InvalidateVisual();
        }
    }

    public bool IsOrbiting => angle is not null;

    private OrbitCamera? Orbit =>
        angle is var (bearing, tilt) && shown?.Map.Scene.Massing is { } massing ? new(camera, bearing, tilt, massing.Value) : null;

    private IPad Pad => Tool == Tool.Steer ? steering : sketchpad;

    private Bounds Ground => shown?.Map.Scene.Bounds ?? City.Bounds.Around(default, 1000);

    public void Fit() => Move(camera, fitted: true);

    public void Zoom(double factor) => Move(camera.Zoomed(factor, camera.Viewport / 2, Ground));

    /// <summary>Goes from the flat map to the view in three dimensions, or back. Sites and sketches are made on the flat map.</summary>
    public void ToggleOrbit()
    {
        angle = IsOrbiting ? null : (0, OrbitCamera.UsualTilt);
        Tool = IsOrbiting ? Tool.Inspect : Tool;
        OrbitChanged?.Invoke();
        Move(camera, isFitted);
    }

    public void Turn(double left, double up)
    {
        if (angle is not var (bearing, tilt))
            return;
        angle = (bearing + left, Math.Clamp(tilt + up, 0, OrbitCamera.MostTilt));
        Move(camera, isFitted);
    }

    public void ShowLayer(string name, bool isShown)
    {
        _ = isShown ? hidden.Remove(name) : hidden.Add(name);
        Move(camera, isFitted);
    }

    public Task<Picture?> Capture() => surface.Capture();

    protected override void OnPointerWheelChanged(PointerWheelEventArgs e) =>
        Move(camera.Zoomed(Math.Pow(1.25, e.Delta.Y), IsOrbiting ? camera.Viewport / 2 : Where(e), Ground));

    protected override void OnPointerPressed(PointerPressedEventArgs e)
    {
        Focus();
        if (shown is null)
            return;
        var place = Orbit?.ToGround(Where(e)) ?? camera.ToGround(Where(e));
        if (Tool >= Tool.Brush && e.Properties.IsLeftButtonPressed)
            stroke = [place];
        else
            press = (Where(e), place, HasMoved: !e.Properties.IsLeftButtonPressed);
        ShowPointer(place);
    }

    protected override void OnPointerMoved(PointerEventArgs e)
    {
        if (press is var (start, held, hasMoved) && (hasMoved || start.DistanceTo(Where(e)) > ClickPoints))
        {
            press = (Where(e), held, true);
            var dragged = Where(e) - start;
            if (angle is not var (bearing, _))
                Move(camera.Holding(held, Where(e), Ground));
            else if (e.Properties.IsLeftButtonPressed && !e.KeyModifiers.HasFlag(KeyModifiers.Shift))
                Turn(-TurnPerPoint * dragged.X, -TurnPerPoint * dragged.Y);
            else
                Move(camera.Holding(camera.Centre, camera.Viewport / 2 + dragged.Turned(-bearing), Ground));
        }
        stroke?.Add(camera.ToGround(Where(e)));
        ShowPointer(camera.ToGround(Where(e)));
    }

    protected override void OnPointerReleased(PointerReleasedEventArgs e)
    {
        var (painted, clicked) = (stroke, press is (_, var place, false) ? place : (Vec2?)null);
        (stroke, press) = (null, null);
        if (painted is not null)
        {
            _ = Pad.Paint([.. painted]);
        }
        else if (clicked is { } site && Tool == Tool.Site)
        {
            _ = session.MoveSite(site);
        }
        else if (clicked is { } probed)
        {
            _ = session.Inspect(new Probe(probed, ClickPoints / camera.PointsPerMetre));
            Inspected?.Invoke();
        }
    }

    protected override void OnPointerExited(PointerEventArgs e) => ShowPointer(null);

    private Vec2 Where(PointerEventArgs e) => e.GetPosition(this) is var point ? new Vec2(point.X, point.Y) : default;

    private void OnSessionChanged()
    {
        // A stroke stays in view until the city has taken it in.
        if (stroke is null && !session.IsBusy && overlay.Stroke is not null)
        {
            overlay.Stroke = null;
            overlay.InvalidateVisual();
        }
        if (ReferenceEquals(session.Shown, shown))
            return;
        bool sameGround = session.Shown?.Map.Scene.Bounds == shown?.Map.Scene.Bounds && session.Shown?.Site == shown?.Site;
        shown = session.Shown;
        overlay.Selection = shown?.Findings is [var top, ..] ? top.Outline : [];
        ShowMarks();
        Move(camera, isFitted || !sameGround);
    }

    /// <summary>The marks that have been heeded so far, while the user is steering.</summary>
    private void ShowMarks() => overlay.Marks = Tool == Tool.Steer && shown is { } now
        ? [.. now.Settings.Steering.Where(mark => mark.Year < now.Year)
            .Select(mark => (mark.InMetres(now.Origin), steering.ColourOf(mark.Brush)))]
        : [];

    private void Move(Camera next, bool fitted = false)
    {
        (camera, isFitted) = (fitted ? Camera.Fitting(Ground, next.Viewport) : next, fitted);
        if (shown is null || camera.Viewport.X <= 0)
            return;
        surface.Show(shown.Map.Scene, camera, Orbit, hidden);
        (overlay.Camera, overlay.Orbit) = (camera, Orbit);
        overlay.InvalidateVisual();
    }

    private void ShowPointer(Vec2? place)
    {
        if (Tool == Tool.Inspect)
            return;
        overlay.Pointer = place is { } centre ? (centre, Tool == Tool.Site ? session.Settings.Diameter : Pad.Width) : null;
        if (stroke is not null)
            overlay.Stroke = (stroke, Pad.Width, Pad.Colour);
        overlay.InvalidateVisual();
    }
}
