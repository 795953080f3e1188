namespace Cityloom.Render;

/// <summary>Which part of the ground a viewport shows. The viewport is measured in points, with y downward.</summary>
/// <param name="Centre">The place in the middle of the viewport.</param>
/// <param name="PointsPerMetre">The scale.</param>
/// <param name="Viewport">The viewport's width and height.</param>
internal readonly record struct Camera(Vec2 Centre, double PointsPerMetre, Vec2 Viewport)
{
    private const double MostPointsPerMetre = 6;

    public Bounds Visible => Bounds.Of([ToGround(default), ToGround(Viewport)]);

    public static Camera Fitting(Bounds ground, Vec2 viewport) =>
        new(ground.Centre, Math.Max(1e-6, Math.Min(viewport.X / ground.Width, viewport.Y / ground.Height)), viewport);

    public Vec2 ToGround(Vec2 onScreen) => Centre + new Vec2(onScreen.X - Viewport.X / 2, Viewport.Y / 2 - onScreen.Y) / PointsPerMetre;

    public Vec2 ToScreen(Vec2 place) => Viewport / 2 + new Vec2(place.X - Centre.X, Centre.Y - place.Y) * PointsPerMetre;

    /// <summary>Zoomed so that the place under a point stays under it, no farther out than half the scale that fits the ground.</summary>
    public Camera Zoomed(double factor, Vec2 about, Bounds ground)
    {
        double scale = Math.Max(Math.Min(PointsPerMetre * factor, MostPointsPerMetre), Fitting(ground, Viewport).PointsPerMetre / 2);
        return (this with { PointsPerMetre = scale }).Holding(ToGround(about), about, ground);
    }

    /// <summary>Moved so that a place is under a point, as far as the middle of the viewport stays over the ground.</summary>
    public Camera Holding(Vec2 place, Vec2 onScreen, Bounds ground)
    {
        var centre = Centre + place - ToGround(onScreen);
        return this with
        {
            Centre = new Vec2(Math.Clamp(centre.X, ground.West, ground.East), Math.Clamp(centre.Y, ground.South, ground.North)),
        };
    }
}
