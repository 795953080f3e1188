namespace Cityloom.Systems;

/// <summary>
/// The best two candidates seen so far. Between equals the lower number wins, so the order of seeing them does not matter.
/// </summary>
internal struct Podium()
{
    public Standing First { get; private set; } = Standing.Vacant;

    public Standing Second { get; private set; } = Standing.Vacant;

    public void Consider(Standing candidate)
    {
        if (candidate.Beats(First))
            (First, Second) = (candidate, First);
        else if (candidate.Beats(Second))
            Second = candidate;
    }
}

internal readonly record struct Standing(double Suitability, int Number, Entity Entity)
{
    /// <summary>Beaten by any candidate but those at negative infinity or NaN.</summary>
    public static Standing Vacant => new(double.MinValue, int.MaxValue, default);

    public bool Beats(Standing other) => Suitability > other.Suitability || (Suitability == other.Suitability && Number < other.Number);
}
