namespace Cityloom.City;

/// <summary>Offers a map theme that colours lots or roads by this number in one of their components.</summary>
/// <param name="name">What a user asks for, such as flood-depth: up to 80 lower-case letters, digits and hyphens.</param>
/// <param name="label">The legend's heading, of 1 to 80 characters.</param>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class ThemeAttribute(string name, string label) : Attribute
{
    /// <summary>The theme's name.</summary>
    public string Name { get; } = name;

    /// <summary>The legend's heading.</summary>
    public string Label { get; } = label;

    /// <summary>Where the scale starts; without this and <see cref="High"/>, the scale follows the values.</summary>
    public double Low
    {
        get => GivenLow ?? 0;
        set => GivenLow = value;
    }

    /// <summary>Where the scale ends.</summary>
    public double High
    {
        get => GivenHigh ?? 0;
        set => GivenHigh = value;
    }

    internal double? GivenLow { get; private set; }

    internal double? GivenHigh { get; private set; }
}
