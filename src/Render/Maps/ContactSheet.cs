namespace Cityloom.Render;

/// <summary>Small maps of several cities on one picture, each with a caption.</summary>
internal static class ContactSheet
{
    public const int MostCities = 24;

    private const double Side = 300;
    private const double Gap = 12;
    private const double CaptionHeight = 38;
    private const double PixelsPerPoint = 1.5;

    /// <param name="cities">Each city's scene, or null if there is none to show, and two lines to put under it.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="stream">Takes the PNG.</param>
    public static void Write(IEnumerable<(Scene? Scene, string Title, string Note)> cities, int count, Stream stream)
    {
        int columns = Math.Min(count, (int)Math.Ceiling(Math.Sqrt(1.5 * count))), rows = (count + columns - 1) / columns;
        var sheet = new Bounds(0, 0, Gap + columns * (Side + Gap), Gap + rows * (Side + CaptionHeight + Gap));
        using var page = new SkiaPage(sheet.Width, sheet.Height, PixelsPerPoint);
        page.Fill(sheet, Palette.Paper);
        foreach (var (place, (scene, title, note)) in cities.Index())
        {
            var corner = new Vec2(Gap + place % columns * (Side + Gap), Gap + place / columns * (Side + CaptionHeight + Gap));
            var square = new Bounds(corner.X, corner.Y, corner.X + Side, corner.Y + Side);
            page.Frame(scene is null ? square : MapSheet.DrawScene(scene, page, square), Palette.FaintInk, 0.6);

            void Caption(string text, TextStyle style, double below)
            {
                (text, style) = Lettering.Fit(text, style, Side);
                page.Text(text, corner + new Vec2(0, Side + below), style);
            }
            Caption(title, new TextStyle(13.5, Palette.Ink, Bold: true), 17);
            Caption(note, new TextStyle(12, Palette.FaintInk), 33);
        }
        page.Save(stream, threads: 1);
    }
}
