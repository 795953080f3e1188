namespace Cityloom.City;

/// <summary>Says how maps show the entities that have this component and a position, a line or a shape.</summary>
/// <param name="label">The legend's words for them, of 1 to 80 characters.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class LayerAttribute(string label) : Attribute
{
    /// <summary>The legend's words.</summary>
    public string Label { get; } = label;

    /// <summary>The colour as 0xRRGGBB; by default, one that follows from the layer's name.</summary>
    public int Colour
    {
        get => GivenColour ?? 0;
        set => GivenColour = value;
    }

    /// <summary>The width of a line or an edge, from 0.2 to 20 points on a map that is 1000 high.</summary>
    public double Width
    {
        get => GivenWidth ?? 0;
        set => GivenWidth = value;
    }

    /// <summary>The diameter of a dot, from 1 to 40 points.</summary>
    public double Size
    {
        get => GivenSize ?? 0;
        set => GivenSize = value;
    }

    internal int? GivenColour { get; private set; }

    internal double? GivenWidth { get; private set; }

    internal double? GivenSize { get; private set; }
}
