namespace Cityloom.City;

/// <summary>The height of a terrain cell, or of the water on it.</summary>
public record struct Elevation(float Metres);

/// <summary>How far a terrain cell is from the water's edge: negative in the water, and <see cref="Far"/> at most.</summary>
public record struct Shore(float Metres)
{
    /// <summary>The distance given to cells with no shore in sight.</summary>
    public const float Far = 100_000;
}

/// <summary>Where the city stands on its terrain; its entity also has the terrain's <see cref="GridLayout"/>.</summary>
/// <param name="FromMiddle">The city's centre, in metres from the terrain's middle.</param>
/// <param name="OnEarth">Whether the terrain has a place on Earth, so that a site is given in degrees.</param>
public record struct TerrainSite(Vec2 FromMiddle, bool OnEarth);

/// <summary>A river, a lake or a sea; its entity also has a <see cref="Shape"/>.</summary>
public record struct WaterBody(WaterKind Kind);

/// <summary>Marks a <see cref="WaterBody"/> as a lake: level, inland, and like the sea not bridged.</summary>
[Stored("lake")]
public struct Lake;
