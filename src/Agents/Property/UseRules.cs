namespace Cityloom.Agents;

/// <summary>The attributes of table I, and the two more that table III needs.</summary>
internal enum Trait
{
    ElevationAdvantage,
    Levelness,
    Ruggedness,
    FloodPlain,
    NearWater,
    ResidentialDensity,
    IndustrialDensity,
    FromPark,
    NearPrimary,
    NearMarket,
    FromCommerce,
    AntiWorth,
    CommercialDensity,
    ParkDensity,
}

internal static class Traits
{
    public const int Count = (int)Trait.ParkDensity + 1;
}

/// <summary>What the developers of one use build and value. The weights are table II's; the paper leaves the other figures open.</summary>
/// <param name="Smallest">A parcel's least size, in patches.</param>
/// <param name="Largest">Its greatest; a park's may be scaled beyond that.</param>
/// <param name="Density">The people on each patch of a new parcel.</param>
/// <param name="OwnKind">The trait that makes it cluster, if any.</param>
/// <param name="Weights">They add up to one.</param>
internal sealed record UseRules(int Smallest, int Largest, double Density, Trait? OwnKind, params (Trait Trait, double Weight)[] Weights)
{
    private static readonly UseRules[] All =
    [
        new(3, 10, 1, Trait.ResidentialDensity, (Trait.ElevationAdvantage, 0.3), (Trait.NearWater, 0.3), (Trait.ResidentialDensity, 0.4)),
        new(
            6, 24, 3, Trait.NearMarket,
            (Trait.Levelness, 0.2), (Trait.NearWater, 0.15), (Trait.ResidentialDensity, 0.15), (Trait.NearMarket, 0.4),
            (Trait.FromCommerce, 0.1)),
        new(
            16, 64, 1.2, Trait.IndustrialDensity,
            (Trait.Levelness, 0.5), (Trait.NearWater, 0.3), (Trait.IndustrialDensity, 0.1), (Trait.NearPrimary, 0.1)),
        new(
            24, 90, 0, null,
            (Trait.Ruggedness, 0.1), (Trait.FloodPlain, 0.1), (Trait.NearWater, 0.1), (Trait.ResidentialDensity, 0.1),
            (Trait.FromPark, 0.4), (Trait.AntiWorth, 0.2)),
        new(1, 1, 0, null),
    ];

    public static UseRules Of(Use use) => All[(int)use];

    /// <summary>Homes and industry never take each other's place, and parks neither take a parcel nor give one up.</summary>
    public static bool MayBecome(Use from, Use to) =>
        from < Use.Park && to < Use.Park && (from == to || from == Use.Commercial || to == Use.Commercial);

    public int PeopleOn(int patches) => (int)Math.Ceiling(Density * patches);

    /// <summary>The weights with that of its own kind scaled, and all adding up to one again (figure 4).</summary>
    public (Trait Trait, double Weight)[] Clustered(double factor)
    {
        var scaled = Array.ConvertAll(Weights, one => one.Trait == OwnKind ? one with { Weight = one.Weight * factor } : one);
        return Array.ConvertAll(scaled, one => one with { Weight = one.Weight / scaled.Sum(each => each.Weight) });
    }
}
