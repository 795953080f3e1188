namespace Cityloom.Render;

/// <summary>What there is to draw of a city, bottom layer first, in metres and for no device in particular.</summary>
internal sealed record Scene(Bounds Bounds, IReadOnlyList<Layer> Layers);

internal sealed record Layer(string Name, IReadOnlyList<Mark> Marks);

internal abstract record Mark
{
    public virtual bool ShowsAt(double pointsPerMetre) => true;
}

internal sealed record Fill(Polygon[] Polygons, Colour Colour) : Mark;

/// <summary>Lines with round ends and joins.</summary>
internal sealed record Stroke(Vec2[][] Lines, Colour Colour, Size Width) : Mark
{
    private const double ThinnestDetail = 0.9;

    /// <summary>Whether it is left out when it would be a hairline.</summary>
    public bool IsDetail { get; init; }

    public override bool ShowsAt(double pointsPerMetre) => !IsDetail || Width.At(pointsPerMetre) >= ThinnestDetail;
}

/// <summary>Discs, each in its own colour; a clear one is not drawn.</summary>
internal sealed record Dots(Vec2[] Points, Colour[] Colours, Size Diameter) : Mark;

/// <summary>Pixels, top row first, stretched smoothly over a rectangle.</summary>
internal sealed record Picture(Bounds Bounds, int Width, int Height, Colour[] Pixels) : Mark;

/// <summary>A size on the ground, plus a size on the page that keeps it visible at any scale.</summary>
internal readonly record struct Size(double Metres, double Points)
{
    public double At(double pointsPerMetre) => Metres * pointsPerMetre + Points;
}
