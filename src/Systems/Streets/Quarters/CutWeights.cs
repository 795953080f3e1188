namespace Cityloom.Systems;

/// <summary>What each fault of a cut costs, and what each merit earns. All are 0 or more, and a fair cut's add up to under 1.5.</summary>
/// <param name="Imbalance">Times the square of the difference between the two parts, as a share of the face: 0 to 1.</param>
/// <param name="Length">Times the difference from the best length, in sides of the face: about 0 to 2.</param>
/// <param name="Unpaved">Times the share of the cut that is too steep for a street: 0 to 1.</param>
/// <param name="Narrowness">Times the shortfall of the ground on both sides, in widths of a block: 0 to about 1.</param>
/// <param name="Skew">For each end, times the squared cosine of its sharpest angle: 0 to 0.6.</param>
/// <param name="DeadEnd">For a dead end. It falls to nothing in a pattern where half the least streets are dead ends.</param>
/// <param name="FromJunction">Earned by starting at a junction, times the pattern's liking for through streets: 0 to 1.</param>
/// <param name="ToJunction">Earned by ending at one, likewise.</param>
internal readonly record struct CutWeights(
    double Imbalance, double Length, double Unpaved, double Narrowness, double Skew, double DeadEnd, double FromJunction, double ToJunction)
{
    public static readonly CutWeights Usual = new(
        Imbalance: 1.1, Length: 0.6, Unpaved: 1.5, Narrowness: 3, Skew: 1.3, DeadEnd: 0.9, FromJunction: 0.7, ToJunction: 0.5);
}
