namespace Cityloom.Render;

/// <summary>What there is to draw of a city, bottom layer first, in metres and for no device in particular.</summary>
internal sealed record Scene(Bounds Bounds, IReadOnlyList<Layer> Layers)
{
    /// <summary>Its third dimension, worked out when first needed; null before there is any ground.</summary>
    public Lazy<Massing>? Massing { get; init; }
}

internal sealed record Layer(string Name, IReadOnlyList<Mark> Marks)
{
    /// <summary>The words for its switch.</summary>
    public string Label { get; init; } = Name;

    /// <summary>Its rows in the legend.</summary>
    public IReadOnlyList<LegendEntry> Key { get; init; } = [];
}

internal abstract record Mark
{
    /// <summary>The scales at which it is drawn, in points a metre.</summary>
    public Interval Scales { get; init; } = new(0, double.MaxValue);

    /// <summary>Whether it is many small shapes, such as lots, which have no bends to spare when seen from afar.</summary>
    public bool IsFine { get; init; }

    public bool ShowsAt(double pointsPerMetre) => pointsPerMetre >= Scales.Low && pointsPerMetre < Scales.High;
}

internal sealed record Fill(Polygon[] Polygons, Colour Colour) : Mark
{
    /// <summary>Whether its polygons may lie over one another, and must not then cut holes in each other.</summary>
    public bool MayOverlap { get; init; }
}

/// <summary>Lines with round ends and joins.</summary>
internal sealed record Stroke(Vec2[][] Lines, Colour Colour, Size Width) : Mark
{
    /// <summary>Whether each line also joins its last point to its first.</summary>
    public bool IsClosed { get; init; }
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
