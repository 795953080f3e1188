namespace Cityloom.Render;

/// <summary>What there is to draw of a city, bottom layer first, in metres and for no device in particular.</summary>
internal sealed record Scene(Bounds Bounds, IReadOnlyList<Layer> Layers);

internal sealed record Layer(string Name, IReadOnlyList<Mark> Marks);

internal abstract record Mark;

/// <summary>The ground inside an odd number of the rings.</summary>
internal sealed record Fill(IReadOnlyList<Vec2[]> Rings, Colour Colour) : Mark;

/// <summary>Lines with round ends and joins.</summary>
internal sealed record Stroke(IReadOnlyList<Vec2[]> Lines, Colour Colour, Size Width) : Mark;

internal sealed record Dots(IReadOnlyList<Vec2> Points, Colour Colour, Size Diameter) : Mark;

/// <summary>Pixels, top row first, stretched smoothly over a rectangle.</summary>
internal sealed record Picture(Bounds Bounds, int Width, int Height, Colour[] Pixels) : Mark;

/// <summary>A size on the ground, plus a size on the page that keeps it visible at any scale.</summary>
internal readonly record struct Size(double Metres, double Points)
{
    public double At(double pointsPerMetre) => Metres * pointsPerMetre + Points;
}
