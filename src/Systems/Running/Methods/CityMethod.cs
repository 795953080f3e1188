namespace Cityloom.Systems;

/// <summary>What a method's stages are made from.</summary>
/// <param name="City">The city, which is still empty.</param>
/// <param name="Terrain">The system that lays the ground, for the first stage.</param>
/// <param name="Inputs">The files that the settings name.</param>
/// <param name="Width">The vectors to compute with.</param>
/// <param name="Terms">What plug-ins add to the suitability of a place.</param>
internal sealed record MethodSetup(
    CityLayout City, CitySystem Terrain, CityInputs Inputs, VectorWidth Width, IReadOnlyList<SuitabilityTerm> Terms);

/// <summary>A row of the <see cref="MethodTable"/>: all that shared code may know of one way to make a city.</summary>
/// <param name="Name">What follows --method.</param>
/// <param name="Stages">Makes its stages for one city.</param>
internal sealed record CityMethod(string Name, Func<MethodSetup, Schedule<int>> Stages)
{
    /// <summary>The growth system that follows the stages and founds the city; null if the stages make all of it.</summary>
    public GrowthKind? Founder { get; private init; }

    /// <summary>Refuses, before any step, a city that it cannot make.</summary>
    public Action<CityLayout> Check { get; init; } = _ => { };

    /// <summary>JSON to lay over the model of its cities.</summary>
    public string? ModelChanges { get; init; }

    /// <summary>Settings that have an effect only on the methods that list them here.</summary>
    public IReadOnlyList<string> OwnSettings { get; init; } = [];

    /// <summary>Settings that most methods heed, and this one does not.</summary>
    public IReadOnlyList<string> IgnoredSettings { get; init; } = [];

    /// <summary>The nearest settings that it accepts, to any that suit another method.</summary>
    public Func<CitySettings, CitySettings> Fit { get; init; } = settings => settings with { Plan = new() };

    /// <summary>What a stage does, for someone who is watching; null for one that has no story of this method's own.</summary>
    public Func<string, (string Title, string Story)?> StoryOf { get; init; } = _ => null;

    /// <inheritdoc cref="GrowthKind.MegabytesPerSquareKilometre"/>
    public double MegabytesPerSquareKilometre { get; init; } = GrowthKind.UsualMegabytesPerSquareKilometre;

    /// <summary>The method that lays the ground, and leaves the rest to a growth system.</summary>
    public static CityMethod FoundedBy(GrowthKind growth) => new(growth.Name, setup => new Schedule<int>().Once("terrain", setup.Terrain))
    {
        Founder = growth,
        IgnoredSettings = growth.IgnoredSettings,
        MegabytesPerSquareKilometre = growth.MegabytesPerSquareKilometre,
    };
}
