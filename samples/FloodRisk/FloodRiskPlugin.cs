using Cityloom.City;
using Cityloom.Systems;

namespace FloodRisk;

/// <summary>A suitability term: homes keep off the flood plain, and parks move onto it.</summary>
public sealed class FloodRiskPlugin : IPlugin
{
    /// <summary>From 1 at the water's edge to 0 at 400 m from it.</summary>
    public static double Risk(CityLayout city, Vec2 place) => Math.Clamp(1 - city.Terrain!.ShoreDistanceAt(place) / 400, 0, 1);

    /// <inheritdoc/>
    public void Register(Extensions extensions) => extensions.AddTerm((city, use, place) => use.Category switch
    {
        "residential" => -600 * Risk(city, place),
        "green" => 200 * Risk(city, place),
        _ => 0,
    });
}
