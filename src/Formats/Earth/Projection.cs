namespace Cityloom.Formats;

/// <summary>Maps places on Earth to the coordinates of a file, and back. What has no counterpart becomes NaN.</summary>
internal abstract class Projection
{
    public abstract Vec2 Project(GeoPoint place);

    public abstract GeoPoint[] Unproject(Vec2[] points);

    public GeoPoint Unproject(Vec2 point) => Unproject([point])[0];
}

/// <summary>A projection that is given by a formula, which is inverted by Newton's method.</summary>
/// <param name="middle">A place near the middle of where it is used.</param>
internal abstract class FormulaProjection(GeoPoint middle) : Projection
{
    private const int MostRounds = 40;
    private const double NudgeDegrees = 1e-5;
    private const double LongestStepDegrees = 20;
    private const double ExactDegrees = 1e-10;

    public override GeoPoint[] Unproject(Vec2[] points) => Array.ConvertAll(points, Invert);

    private GeoPoint Invert(Vec2 point)
    {
        var (longitude, latitude) = middle;
        for (int round = 0; round < MostRounds; round++)
        {
            var here = Project(new GeoPoint(longitude, latitude));
            var east = (Project(new GeoPoint(longitude + NudgeDegrees, latitude)) - here) / NudgeDegrees;
            var north = (Project(new GeoPoint(longitude, latitude + NudgeDegrees)) - here) / NudgeDegrees;
            var step = new Vec2((point - here).Cross(north), east.Cross(point - here)) / east.Cross(north);
            longitude += Math.Clamp(step.X, -LongestStepDegrees, LongestStepDegrees);
            latitude = Math.Clamp(latitude + Math.Clamp(step.Y, -LongestStepDegrees, LongestStepDegrees), -89, 89);
            if (step.Length < ExactDegrees)
                return new GeoPoint(longitude, latitude);
        }
        return new GeoPoint(double.NaN, double.NaN);
    }
}

/// <summary>Longitude and latitude on a datum, with longitudes kept near the file's, which may run from 0 to 360.</summary>
internal sealed class Degrees(double nearLongitude, Datum datum, double unitsPerDegree = 1) : Projection
{
    public override Vec2 Project(GeoPoint place)
    {
        var (longitude, latitude) = datum.FromWgs84(place);
        return new Vec2(nearLongitude + Math.IEEERemainder(longitude - nearLongitude, 360), latitude) * unitsPerDegree;
    }

    public override GeoPoint[] Unproject(Vec2[] points) => Array.ConvertAll(points, Invert);

    /// <summary>A datum's shift hardly changes over its own length, so it is the same at both its ends.</summary>
    private GeoPoint Invert(Vec2 point)
    {
        var (x, y) = point / unitsPerDegree;
        var shifted = datum.FromWgs84(new GeoPoint(x, y));
        return new GeoPoint(x - Math.IEEERemainder(shifted.Longitude - x, 360), y - (shifted.Latitude - y));
    }
}

/// <summary>The projection of web maps.</summary>
internal sealed class WebMercator() : FormulaProjection(default)
{
    public const int Code = 3857;

    public override Vec2 Project(GeoPoint place) =>
        new Vec2(double.DegreesToRadians(place.Longitude), Math.Atanh(Math.Sin(double.DegreesToRadians(place.Latitude)))) * Wgs84.Radius;
}
