namespace Cityloom.City;

/// <summary>The figures of the planned method, from a model's "planning".</summary>
/// <param name="PeoplePerHectare">The population of a city that does not state one, over its whole ground.</param>
/// <param name="Mobility">The share by which a point of suitability for homes draws more people to a district.</param>
/// <param name="Compactness">From 0 to 1: how much of a higher density is met by denser homes, and not by more land.</param>
/// <param name="Tallest">A home has at most this many times the most floors of its kind.</param>
/// <param name="DistributorSpacing">For each use, the metres between the distributors of a district that it dominates.</param>
/// <param name="Districts">The tables for districts.</param>
/// <param name="Neighbourhoods">Those for neighbourhoods.</param>
/// <param name="Lots">Those for blocks and lots, which have one use each and so no sizes.</param>
internal sealed record PlanningRules(
    double PeoplePerHectare, double Mobility, double Compactness, double Tallest, double[] DistributorSpacing,
    AllocationTables Districts, AllocationTables Neighbourhoods, AllocationTables Lots);

/// <summary>A row of Lyu's table 2, as shares from 0 to 1 of a unit's land.</summary>
/// <param name="Everywhere">What every unit has at least: the land-use control.</param>
/// <param name="Smallest">The least, in a unit that has any.</param>
/// <param name="Largest">The most.</param>
internal readonly record struct SizeLimits(double Everywhere, double Smallest, double Largest)
{
    public double Least => Math.Max(Everywhere, Smallest);

    public bool Allows(double share) => share <= Largest + 1e-9 && (share >= Least - 1e-9 || (share == 0 && Everywhere == 0));
}

/// <summary>How a unit of land lies to the highways, in the order of table 1.</summary>
internal enum HighwayAccess
{
    Entrance,
    Line,
    None,
}

/// <summary>How dear a unit's land is, in the order of table 1.</summary>
internal enum LandValueBand
{
    High,
    Medium,
    Low,
}

/// <summary>How densely a unit is settled, in the order of table 1.</summary>
internal enum DensityBand
{
    High,
    Medium,
    Low,
}

/// <summary>What table 1 asks of a unit of land.</summary>
/// <param name="Highway">How it lies to the highways.</param>
/// <param name="LandValue">By its distance from the centre.</param>
/// <param name="Density">By its people to a square metre.</param>
/// <param name="Local">A bit for each use that it has.</param>
/// <param name="Nearby">A bit for each use that a unit beside it has.</param>
internal readonly record struct Factors(HighwayAccess Highway, LandValueBand LandValue, DensityBand Density, int Local, int Nearby);

/// <summary>The terms of Lyu's equation 1, with the five land-use factors gathered by whether their use is in the unit.</summary>
internal readonly record struct Rating(double Highway, double LandValue, double Population, double UsesHere, double UsesAround)
{
    public double Total => Highway + LandValue + Population + UsesHere + UsesAround;
}

/// <summary>Lyu's tables 1 and 2 for one level.</summary>
/// <param name="Order">The order in which the uses are allocated.</param>
/// <param name="Limits">For each use.</param>
/// <param name="Weighted">Weight times rating, by use, factor and type. The factors are those of <see cref="FactorNames"/>.</param>
internal sealed record AllocationTables(PlannedUse[] Order, SizeLimits[] Limits, double[][][] Weighted)
{
    public static string[] FactorNames { get; } = ["highway", "land-value", "population", .. LandShares.UseNames];

    public static string[] TypesOf(int factor) =>
        factor switch { 0 => ["entrance", "line", "no"], 1 or 2 => ["high", "medium", "low"], _ => ["local", "nearby", "no"] };

    public Rating Rate(PlannedUse use, in Factors unit)
    {
        var rows = Weighted[(int)use];
        double here = 0;
        double around = 0;
        for (int other = 0; other < LandShares.Count; other++)
        {
            if ((unit.Local >> other & 1) != 0)
                here += rows[3 + other][0];
            else
                around += rows[3 + other][(unit.Nearby >> other & 1) != 0 ? 1 : 2];
        }

        return new Rating(rows[0][(int)unit.Highway], rows[1][(int)unit.LandValue], rows[2][(int)unit.Density], here, around);
    }
}
