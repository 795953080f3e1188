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
