namespace Cityloom.Systems;

/// <summary>What a district asks of the streets and lots on it.</summary>
/// <param name="Use">Its main land use.</param>
/// <param name="Fabrics">How each use is built there.</param>
/// <param name="Belt">Which of a use's three ways of building it takes.</param>
/// <param name="Site">Where its landmark stands, if it has one.</param>
internal sealed record Neighbourhood(LandUse Use, Fabric[] Fabrics, Belt Belt, Vec2 Site)
{
    public Fabric Fabric => Fabrics[Use.Id.Index];
}

/// <summary>A map of what is to be built where.</summary>
internal interface INeighbourhoods
{
    Neighbourhood At(Vec2 point);

    /// <summary>From 0 in the built-up city to 1 where it has given way to the country.</summary>
    double OpennessAt(Vec2 point);
}
