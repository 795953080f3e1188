namespace Cityloom.Systems;

/// <summary>What makes one way for a road dearer than another. Costs are in metres of road on level, dry ground.</summary>
/// <param name="Gradient">The rise over run at which a metre costs two; the surcharge grows with its square.</param>
/// <param name="Bridge">The cost of a metre over a river.</param>
/// <param name="Ground">Which ground is forbidden; a road crosses it only at great cost, and never crosses the sea.</param>
internal sealed record PathCosts(double Gradient, double Bridge, LimitRules Ground)
{
    /// <summary>
    /// The <see cref="Reach"/> of a road that is held to a gradient, from 3 to 5. It needs many directions, to find one that is just gentle
    /// enough.
    /// </summary>
    private const int GradedReach = 4;

    /// <summary>Its moves keep to this share of the gradient, from 0.7 to 1, which leaves room to smooth them.</summary>
    private const double GradedShare = 0.9;

    /// <summary>A move spans up to this many lattice steps: 2 gives 16 directions, and 4 gives 48.</summary>
    public int Reach { get; init; } = 2;

    /// <summary>The rise over run that no part of a move may exceed.</summary>
    public double Steepest { get; init; } = double.PositiveInfinity;

    /// <summary>If given, a road keeps to this ground, and leaves it only by the shortest crossing of a river.</summary>
    public StreetGround? Legal { get; init; }

    public static PathCosts For(LandUseModel model, RoadClass rank) =>
        new(model.Roads.GradientOf(rank), model.Roads.BridgeCost, model.Limits);

    /// <summary>The same costs, for a road that keeps to legal ground and is never steeper than some rise over run.</summary>
    public PathCosts Within(StreetGround legal, double steepest) =>
        this with { Reach = GradedReach, Steepest = GradedShare * steepest, Legal = legal };
}
