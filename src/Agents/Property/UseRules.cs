namespace Cityloom.Agents;

/// <summary>What the developers of one use build and value. The weights are table II's; the paper leaves the other figures open.</summary>
/// <param name="Smallest">A parcel's least size, in patches.</param>
/// <param name="Largest">Its greatest; a park's may be scaled beyond that.</param>
/// <param name="Density">The people on each patch of a new parcel.</param>
/// <param name="OwnKind">The trait that makes it cluster, if any.</param>
/// <param name="Weights">The usual ones, which add up to one.</param>
internal sealed record UseRules(int Smallest, int Largest, double Density, Trait? OwnKind, params (Trait Trait, double Weight)[] Weights)
{
    private static readonly UseRules[] All =
    [
        // Residential
        new(
            Smallest: 3, Largest: 10, Density: 1, OwnKind: Trait.ResidentialDensity,
            (Trait.ElevationAdvantage, 0.3), (Trait.NearWater, 0.3), (Trait.ResidentialDensity, 0.4)),

        // Commercial
        new(
            Smallest: 6, Largest: 24, Density: 3, OwnKind: Trait.NearMarket,
            (Trait.Levelness, 0.2), (Trait.NearWater, 0.15), (Trait.ResidentialDensity, 0.15), (Trait.NearMarket, 0.4),
            (Trait.FromCommerce, 0.1)),

        // Industrial
        new(
            Smallest: 16, Largest: 64, Density: 1.2, OwnKind: Trait.IndustrialDensity,
            (Trait.Levelness, 0.5), (Trait.NearWater, 0.3), (Trait.IndustrialDensity, 0.1), (Trait.NearPrimary, 0.1)),

        // Park
        new(
            Smallest: 24, Largest: 90, Density: 0, OwnKind: null,
            (Trait.Ruggedness, 0.1), (Trait.FloodPlain, 0.1), (Trait.NearWater, 0.1), (Trait.ResidentialDensity, 0.1),
            (Trait.FromPark, 0.4), (Trait.AntiWorth, 0.2)),

        // Other
        new(Smallest: 1, Largest: 1, Density: 0, OwnKind: null),
    ];

    public static UseRules Of(Use use) => All[(int)use];

    /// <summary>Homes and industry never take each other's place, and parks neither take a parcel nor give one up.</summary>
    public static bool MayBecome(Use from, Use to) =>
        from < Use.Park && to < Use.Park && (from == to || from == Use.Commercial || to == Use.Commercial);

    public int PeopleOn(int patches) => (int)Math.Ceiling(Density * patches);

    /// <summary>Some weights with that of its own kind scaled, and all adding up to one again (figure 4).</summary>
    public (Trait Trait, double Weight)[] Clustered((Trait Trait, double Weight)[] weights, double factor)
    {
        var scaled = Array.ConvertAll(weights, one => one.Trait == OwnKind ? one with { Weight = one.Weight * factor } : one);
        scaled = Array.FindAll(scaled, one => one.Weight > 0);
        return Array.ConvertAll(scaled, one => one with { Weight = one.Weight / scaled.Sum(each => each.Weight) });
    }
}
