namespace Cityloom.Systems;

/// <summary>What is to be built on some land. A figure that is out of range, or NaN, is refused as it is set.</summary>
/// <param name="use">The land use, whose fabric in the model gives the kind of lot and building.</param>
public sealed class LotPlan(LandUse use)
{
    /// <summary>The land use.</summary>
    public LandUse Use { get; } = use ?? throw new ArgumentNullException(nameof(use));

    /// <summary>Which of the use's three ways of building it takes. If unset, a lot keeps its own, or has the outskirts'.</summary>
    public Belt Belt
    {
        get => StatedBelt ?? Belt.Outskirts;
        init => StatedBelt = EditLimits.OneOf(value, nameof(Belt));
    }

    /// <summary>From 0 to 1, within the floors that its kind may have; null to leave it to chance.</summary>
    public double? Tallness
    {
        get;
        init => field = value is { } given ? EditLimits.Tallness(given) : null;
    }

    /// <summary>The people who live or work on each hectare, from 0 to 100,000; null for as many residents as its floors hold.</summary>
    public double? Density
    {
        get;
        init => field = value is { } given ? EditLimits.Density(given) : null;
    }

    /// <summary>Its <see cref="Appraisal.Value"/>, within a million of zero, which is kept if <see cref="Density"/> is given.</summary>
    public double Value
    {
        get;
        init => field = EditLimits.Value(value);
    } = 1;

    /// <summary>When it was built, within a million years of zero; null for this year.</summary>
    public int? Year
    {
        get;
        init => field = value is { } given ? EditLimits.Year(given) : null;
    }

    internal Belt? StatedBelt { get; private init; }
}
