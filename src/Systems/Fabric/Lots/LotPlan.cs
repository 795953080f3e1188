namespace Cityloom.Systems;

/// <summary>What is to be built on some land.</summary>
/// <param name="use">The land use, whose fabric in the model gives the kind of lot and building.</param>
public sealed class LotPlan(LandUse use)
{
    /// <summary>The land use.</summary>
    public LandUse Use { get; } = use;

    /// <summary>Which of the use's three ways of building it takes.</summary>
    public Belt Belt { get; init; } = Belt.Outskirts;

    /// <summary>From 0 to 1, within the floors that its kind may have; null to leave it to chance.</summary>
    public double? Tallness { get; init; }

    /// <summary>The people who live or work on each hectare; null for as many residents as its floors hold.</summary>
    public double? Density { get; init; }

    /// <summary>Its <see cref="Appraisal.Value"/>, which is kept if <see cref="Density"/> is given.</summary>
    public double Value { get; init; } = 1;

    /// <summary>When it was built; null for this year.</summary>
    public int? Year { get; init; }
}
