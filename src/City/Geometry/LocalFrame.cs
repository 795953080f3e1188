namespace Cityloom.City;

/// <summary>Converts between a city's metres and degrees on WGS 84, at the scale that holds at its origin.</summary>
/// <remarks>
/// The mapping is linear, so straight lines and valid polygons stay so. East-west distances are off by tan(latitude) × y / 6371 km:
/// 0.05% at the edge of a 6 km city at 45 degrees. Terrain is read through the same mapping, so the city still lies on its ground.
/// </remarks>
internal readonly struct LocalFrame
{
    private readonly Vec2 degreesPerMetre;

    public LocalFrame(GeoPoint origin)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(origin.Latitude));
        double q = 1 - Wgs84.EccentricitySquared * sine * sine;
        double parallelRadius = Wgs84.Radius / Math.Sqrt(q) * cosine;
        double meridianRadius = Wgs84.Radius * (1 - Wgs84.EccentricitySquared) / (q * Math.Sqrt(q));
        Origin = origin;
        degreesPerMetre = new Vec2(double.RadiansToDegrees(1 / parallelRadius), double.RadiansToDegrees(1 / meridianRadius));
    }

    public GeoPoint Origin { get; }

    public GeoPoint ToEarth(Vec2 point) =>
        new(Origin.Longitude + point.X * degreesPerMetre.X, Origin.Latitude + point.Y * degreesPerMetre.Y);

    public Vec2 ToMetres(GeoPoint place) =>
        new(
            Math.IEEERemainder(place.Longitude - Origin.Longitude, 360) / degreesPerMetre.X,
            (place.Latitude - Origin.Latitude) / degreesPerMetre.Y);
}

internal static class Wgs84
{
    public const double Radius = 6_378_137;
    public const double Flattening = 1 / 298.257223563;
    public const double EccentricitySquared = Flattening * (2 - Flattening);
}
