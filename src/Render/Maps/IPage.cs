namespace Cityloom.Render;

internal enum Alignment
{
    Left,
    Centre,
    Right,
}

internal readonly record struct TextStyle(double Size, Colour Colour, bool Bold = false, Alignment Alignment = Alignment.Left);

/// <summary>Something to draw a map on, in points with y downward. In a rectangle here, South is the top.</summary>
internal interface IPage
{
    double PixelsPerPoint { get; }

    /// <summary>Starts a named group of drawing, which stays within a rectangle if one is given.</summary>
    void BeginGroup(string name, Bounds? clip = null);

    void EndGroup();

    /// <summary>Fills what lies in an odd number of rings or, by winding, in more shells than holes.</summary>
    void Fill(IEnumerable<Vec2[]> rings, Colour colour, bool byWinding = false);

    /// <summary>Fills rings that have no holes and do not overlap, however many they are.</summary>
    void FillEach(IEnumerable<Vec2[]> rings, Colour colour);

    /// <summary>Draws lines with round ends, so that a line from a point to itself is a dot.</summary>
    void Stroke(IEnumerable<Vec2[]> lines, Colour colour, double width);

    void Picture(Picture picture, Bounds area);

    void Text(string text, Vec2 baseline, TextStyle style);
}

internal static class PageShapes
{
    public static void Fill(this IPage page, Bounds box, Colour colour) => page.Fill([box.Corners()], colour);

    public static void Frame(this IPage page, Bounds box, Colour colour, double width) =>
        page.Stroke([Ring.Closed(box.Corners())], colour, width);
}
