namespace Cityloom.Render;

/// <summary>Lays out a map: the scene in a frame on the left, and the key on the right.</summary>
internal static class MapSheet
{
    public const double Width = 1270;
    public const double Height = 1000;

    private const double Margin = 20;

    public static void Draw(CityLayout city, IPage page)
    {
        var scene = CityScene.Of(city);
        var ground = scene.Bounds;
        double pointsPerMetre = (Height - 2 * Margin) / Math.Max(ground.Width, ground.Height);
        Vec2 ToPage(Vec2 point) => new(Height / 2 + (point.X - ground.Centre.X) * pointsPerMetre, Height / 2 - (point.Y - ground.Centre.Y) * pointsPerMetre);
        var frame = Bounds.Of(Array.ConvertAll(ground.Corners(), ToPage));

        page.Fill(new Bounds(0, 0, Width, Height), Palette.Paper);
        page.BeginGroup("map", frame);
        foreach (var layer in scene.Layers)
        {
            page.BeginGroup(layer.Name);
            foreach (var mark in layer.Marks)
                Draw(mark, page, ToPage, pointsPerMetre);
            page.EndGroup();
        }
        page.EndGroup();
        page.Frame(frame, Palette.FaintInk, 0.8);
        new MapKey(page, new Bounds(Height + 4, Margin, Width - Margin - 4, Height - Margin)).Draw(city, pointsPerMetre);
    }

    private static void Draw(Mark mark, IPage page, Converter<Vec2, Vec2> toPage, double pointsPerMetre)
    {
        switch (mark)
        {
            case Fill(var rings, var colour):
                page.Fill(rings.Select(ring => Array.ConvertAll(ring, toPage)), colour);
                break;
            case Stroke(var lines, var colour, var width):
                page.Stroke(lines.Select(line => Array.ConvertAll(line, toPage)), colour, width.At(pointsPerMetre));
                break;
            case Dots(var points, var colour, var diameter):
                page.Stroke(points.Select(point => new[] { toPage(point), toPage(point) }), colour, diameter.At(pointsPerMetre));
                break;
            case Picture picture:
                page.Picture(picture, Bounds.Of(Array.ConvertAll(picture.Bounds.Corners(), toPage)));
                break;
        }
    }
}
