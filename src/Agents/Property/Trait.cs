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
