using System.Globalization;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;

namespace Cityloom.Viewer;

/// <summary>What lies over the map and is no part of the city: the selection, the brush, and the scale bar.</summary>
internal sealed class MapOverlay : Control
{
    private static readonly Pen Halo = RoundPen(Brushes.White, 5.5);
    private static readonly Pen Highlight = RoundPen(Look.Ink, 2.2);

    public Camera? Camera { get; set; }

    public OrbitCamera? Orbit { get; set; }

    public Vec2[][] Selection { get; set; } = [];

    /// <summary>The circle that a click would cover.</summary>
    public (Vec2 Centre, double Diameter)? Pointer { get; set; }

    public (List<Vec2> Path, double Width, Colour Colour)? Stroke { get; set; }

    public (SteeringMark Mark, Colour Colour)[] Marks { get; set; } = [];

    public override void Render(DrawingContext context)
    {
        if (Camera is not { } camera)
            return;
        foreach (var (mark, tint) in Marks)
        {
            var wash = tint.WithOpacity(0.25).ToBrush();
            var shape = Line(camera, [mark.Points[0], .. mark.Points], isFilled: mark.Width == 0);
            context.DrawGeometry(mark.Width == 0 ? wash : null, RoundPen(wash, mark.Width * camera.PointsPerMetre), shape);
        }
        if (Stroke is var (path, width, colour))
            context.DrawGeometry(
                null, RoundPen(colour.WithOpacity(0.75).ToBrush(), width * camera.PointsPerMetre), Line(camera, [path[0], .. path]));
        if (Pointer is var (centre, diameter) && diameter * camera.PointsPerMetre / 2 is var radius)
            context.DrawEllipse(null, new Pen(Look.Ink, 1.2, DashStyle.Dash), ToPoint(camera, centre), radius, radius);
        foreach (var pen in new[] { Halo, Highlight })
        {
            foreach (var line in Selection)
            {
                if (line is [var dot] && 8 + PlacementMarks.Site.At(camera.PointsPerMetre) / 2 is var reach)
                    context.DrawEllipse(null, pen, ToPoint(camera, dot), reach, reach);
                else
                    context.DrawGeometry(null, pen, Line(camera, line));
            }
        }

        // In perspective no one scale holds.
        if (Orbit is null)
            DrawScale(context, camera);
    }

    private static Pen RoundPen(IBrush brush, double width) => new(brush, width, lineCap: PenLineCap.Round, lineJoin: PenLineJoin.Round);

    private Point? OnScreen(Camera camera, Vec2 place) =>
        (Orbit is { } orbit ? orbit.ToScreen(place) : camera.ToScreen(place)) is var (x, y) ? new Point(x, y) : null;

    private Point ToPoint(Camera camera, Vec2 place) => OnScreen(camera, place) ?? new Point(-1e4, -1e4);

    private PolylineGeometry Line(Camera camera, IEnumerable<Vec2> places, bool isFilled = false) =>
        new(places.Select(place => OnScreen(camera, place)).OfType<Point>(), isFilled);

    private void DrawScale(DrawingContext context, Camera camera)
    {
        double metres = RoundNumbers.AtLeast(56 / camera.PointsPerMetre);
        double length = metres * camera.PointsPerMetre;
        double bottom = Bounds.Height - 12;
        var label = new FormattedText(
            Legend.Distance(metres), CultureInfo.InvariantCulture, FlowDirection.LeftToRight, Typeface.Default, 12, Look.Ink);
        context.DrawRectangle(Look.Paper, new Pen(Look.Rule), new Rect(12, bottom - 28, length + label.Width + 30, 28), 6, 6);
        Point[] bracket = [new(22, bottom - 18), new(22, bottom - 11), new(22 + length, bottom - 11), new(22 + length, bottom - 18)];
        context.DrawGeometry(null, new Pen(Look.Ink, 1.5), new PolylineGeometry(bracket, isFilled: false));
        context.DrawText(label, new Point(32 + length, bottom - 14 - label.Height / 2));
    }
}
