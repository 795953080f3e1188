namespace Cityloom.Systems;

/// <summary>
/// The best two candidates seen so far. Between equals the lower number wins, so the order of seeing them does not matter.
/// </summary>
internal struct BestTwo()
{
    public Standing First { get; private set; } = Standing.Vacant;

    public Standing Second { get; private set; } = Standing.Vacant;

    public void Consider(Standing candidate)
    {
        if (candidate.Beats(First))
        {
            Second = First;
            First = candidate;
        }
        else if (candidate.Beats(Second))
        {
            Second = candidate;
        }
    }
}

/// <summary>A candidate with what it is ranked by.</summary>
internal readonly record struct Standing(double Suitability, int Number, Entity Entity)
{
    /// <summary>Beaten by any candidate but those at negative infinity or NaN.</summary>
    public static Standing Vacant => new(double.MinValue, int.MaxValue, default);

    public bool Beats(Standing other) => Suitability > other.Suitability || (Suitability == other.Suitability && Number < other.Number);
}
