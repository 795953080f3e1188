namespace Cityloom.Render;

/// <summary>Lays out a map: the scene in a frame on the left, and the key on the right.</summary>
internal static class MapSheet
{
    public const double Width = 1270;
    public const double Height = 1000;

    private const double Margin = 20;

    public static void Draw(CityMap map, IPage page)
    {
        page.Fill(new Bounds(0, 0, Width, Height), Palette.Paper);
        var frame = DrawScene(map.Scene, page, new Bounds(Margin, Margin, Height - Margin, Height - Margin));
        page.Frame(frame, Palette.FaintInk, 0.8);
        new MapKey(page, new Bounds(Height + 4, Margin, Width - Margin - 4, Height - Margin))
            .Draw(map, frame.Width / map.Scene.Bounds.Width);
    }

    /// <summary>Draws a scene as large as fits in a square of the page, and gives the part that it covers.</summary>
    public static Bounds DrawScene(Scene scene, IPage page, Bounds square)
    {
        var (middle, centre) = (square.Centre, scene.Bounds.Centre);
        double pointsPerMetre = square.Width / Math.Max(scene.Bounds.Width, scene.Bounds.Height);
        Vec2 ToPage(Vec2 point) => new(middle.X + (point.X - centre.X) * pointsPerMetre, middle.Y - (point.Y - centre.Y) * pointsPerMetre);
        var frame = Bounds.Of(Array.ConvertAll(scene.Bounds.Corners(), ToPage));

        // A larger picture is drawn as if zoomed in: with more detail, and with thin lines that stay thin.
        double zoom = Math.Max(1, page.PixelsPerPoint / MapFile.PixelsPerPoint(MapFile.DefaultHeight));
        double OnPage(Size size) => size.At(pointsPerMetre * zoom) / zoom;
        page.BeginGroup("map", frame);
        foreach (var layer in scene.Layers)
        {
            page.BeginGroup(layer.Name);
            foreach (var mark in layer.Marks.Where(mark => mark.ShowsAt(pointsPerMetre * zoom)))
                Draw(mark, page, ToPage, OnPage);
            page.EndGroup();
        }
        page.EndGroup();
        return frame;
    }

    private static void Draw(Mark mark, IPage page, Converter<Vec2, Vec2> toPage, Func<Size, double> onPage)
    {
        switch (mark)
        {
            case Fill(var polygons, var colour) { IsFine: true }:
                var solid = polygons.Where(piece => piece.Holes.Length == 0);
                page.FillEach(solid.Select(piece => Array.ConvertAll(piece.Shell, toPage)), colour);
                if (Array.FindAll(polygons, piece => piece.Holes.Length > 0) is { Length: > 0 } holed)
                    Draw(new Fill(holed, colour), page, toPage, onPage);
                break;
            case Fill(var polygons, var colour) fill:
                page.Fill(new Shape(polygons).Rings.Select(ring => Array.ConvertAll(ring, toPage)), colour, fill.MayOverlap);
                break;
            case Stroke(var lines, var colour, var width) stroke:
                var open = stroke.IsClosed ? lines.Select(Ring.Closed) : lines;
                page.Stroke(open.Select(line => Array.ConvertAll(line, toPage)), colour, onPage(width));
                break;
            case Dots(var points, var colours, var diameter):
                foreach (var alike in points.Zip(colours)
                    .Where(dot => dot.Second.Alpha > 0).GroupBy(dot => dot.Second, dot => toPage(dot.First)))
                    page.Stroke(alike.Select(point => new[] { point, point }), alike.Key, onPage(diameter));
                break;
            case Picture picture:
                page.Picture(picture, Bounds.Of(Array.ConvertAll(picture.Bounds.Corners(), toPage)));
                break;
        }
    }
}
