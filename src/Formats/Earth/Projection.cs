namespace Cityloom.Formats;

/// <summary>Maps places on Earth to the coordinates of a file.</summary>
internal abstract class Projection
{
    /// <summary>A place near the middle of where the projection is used.</summary>
    protected abstract GeoPoint Middle { get; }

    public abstract Vec2 Project(GeoPoint place);

    /// <summary>By Newton's method, since only a file's corners and middle are ever unprojected.</summary>
    public virtual GeoPoint Unproject(Vec2 point)
    {
        const double Nudge = 1e-5;
        var (longitude, latitude) = Middle;
        for (int round = 0; round < 30; round++)
        {
            var here = Project(new GeoPoint(longitude, latitude));
            var east = (Project(new GeoPoint(longitude + Nudge, latitude)) - here) / Nudge;
            var north = (Project(new GeoPoint(longitude, latitude + Nudge)) - here) / Nudge;
            longitude += Math.Clamp((point - here).Cross(north) / east.Cross(north), -20, 20);
            latitude = Math.Clamp(latitude + Math.Clamp(east.Cross(point - here) / east.Cross(north), -20, 20), -89, 89);
        }
        return new GeoPoint(longitude, latitude);
    }
}

/// <summary>Longitude and latitude as they are, with longitudes kept near the file's, which may run from 0 to 360.</summary>
internal sealed class Degrees(double nearLongitude) : Projection
{
    protected override GeoPoint Middle => new(nearLongitude, 0);

    public override Vec2 Project(GeoPoint place) =>
        new(nearLongitude + Math.IEEERemainder(place.Longitude - nearLongitude, 360), place.Latitude);

    public override GeoPoint Unproject(Vec2 point) => new(point.X, point.Y);
}

/// <summary>The projection of web maps, EPSG:3857.</summary>
internal sealed class WebMercator : Projection
{
    protected override GeoPoint Middle => default;

    public override Vec2 Project(GeoPoint place) =>
        new Vec2(double.DegreesToRadians(place.Longitude), Math.Atanh(Math.Sin(double.DegreesToRadians(place.Latitude)))) * Wgs84.Radius;
}

/// <summary>
/// Transverse Mercator on WGS 84, by Krüger's series to the third order, which is good to a millimetre within a UTM zone.
/// </summary>
/// <param name="origin">The central meridian, and the latitude from which northings count.</param>
/// <param name="scale">The scale on the central meridian.</param>
/// <param name="falseOrigin">The origin's coordinates, in the file's unit.</param>
/// <param name="metresPerUnit">The file's unit.</param>
internal sealed class TransverseMercator(GeoPoint origin, double scale, Vec2 falseOrigin, double metresPerUnit = 1) : Projection
{
    private const double N = Wgs84.Flattening / (2 - Wgs84.Flattening);
    private const double RectifyingRadius = Wgs84.Radius / (1 + N) * (1 + N * N / 4 + N * N * N * N / 64);

    private static readonly double Eccentricity = Math.Sqrt(Wgs84.EccentricitySquared);
    private static readonly double[] Alpha =
        [N / 2 - 2 * N * N / 3 + 5 * N * N * N / 16, 13 * N * N / 48 - 3 * N * N * N / 5, 61 * N * N * N / 240];

    private readonly Vec2 atOrigin = FromMeridian(0, origin.Latitude);

    protected override GeoPoint Middle => origin;

    public static TransverseMercator Utm(int zone, bool south) =>
        new(new GeoPoint(6 * zone - 183, 0), 0.9996, new Vec2(500_000, south ? 10_000_000 : 0));

    public override Vec2 Project(GeoPoint place) =>
        falseOrigin + (FromMeridian(place.Longitude - origin.Longitude, place.Latitude) - atOrigin) * (scale / metresPerUnit);

    private static Vec2 FromMeridian(double degreesEast, double latitude)
    {
        double sine = Math.Sin(double.DegreesToRadians(latitude)), east = double.DegreesToRadians(degreesEast);
        double conformal = Math.Sinh(Math.Atanh(sine) - Eccentricity * Math.Atanh(Eccentricity * sine));
        double xi = Math.Atan2(conformal, Math.Cos(east)), eta = Math.Atanh(Math.Sin(east) / Math.Sqrt(1 + conformal * conformal));
        var point = new Vec2(eta, xi);
        for (int order = 1; order <= Alpha.Length; order++)
        {
            var (sin, cos) = Math.SinCos(2 * order * xi);
            point += new Vec2(cos * Math.Sinh(2 * order * eta), sin * Math.Cosh(2 * order * eta)) * Alpha[order - 1];
        }
        return point * RectifyingRadius;
    }
}
