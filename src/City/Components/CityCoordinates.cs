namespace Cityloom.City;

/// <summary>Converts between a city's metres and degrees on WGS 84, just as its exports and its terrain file do.</summary>
/// <remarks>
/// The scale is that at <see cref="CityLayout.Origin"/>, which a terrain file sets in the city's first step. East-west distances are
/// off by 0.05% at the edge of a 6 km city at 45 degrees of latitude, and by more further out.
/// </remarks>
public static class CityCoordinates
{
    /// <summary>Where a point of the city lies on Earth; across the 180th meridian, its longitude runs on past 180.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is not finite.</exception>
    public static GeoPoint ToEarth(this CityLayout city, Vec2 point) => double.IsFinite(point.X) && double.IsFinite(point.Y)
        ? new LocalFrame(city.Origin).ToEarth(point)
        : throw new ArgumentOutOfRangeException(nameof(point), point, "A point needs two finite numbers.");

    /// <summary>The metres east and north of the city's centre at which a place on Earth lies.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The latitude is beyond 90 degrees, or the longitude beyond 360.</exception>
    public static Vec2 ToMetres(this CityLayout city, GeoPoint place) => Math.Abs(place.Longitude) <= 360 && Math.Abs(place.Latitude) <= 90
        ? new LocalFrame(city.Origin).ToMetres(place)
        : throw new ArgumentOutOfRangeException(nameof(place), place, "Give a longitude within 360 degrees, then a latitude within 90.");
}
