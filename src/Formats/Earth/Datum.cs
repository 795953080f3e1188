namespace Cityloom.Formats;

/// <summary>An ellipsoid, and where it lies beside that of WGS 84.</summary>
/// <param name="Radius">At the equator, in metres.</param>
/// <param name="InverseFlattening">Zero for a sphere.</param>
/// <param name="ToWgs84">Helmert's shift in metres, turn in seconds of arc, and scale in millionths; none if they coincide.</param>
internal sealed record Datum(double Radius, double InverseFlattening, params double[] ToWgs84)
{
    /// <summary>WGS 84, and those that agree with it within about two metres: NAD83, ETRS89, GDA, SIRGAS and others.</summary>
    public static readonly Datum World = new(Wgs84.Radius, 1 / Wgs84.Flattening);

    public static readonly Datum British = new(6377563.396, 299.3249646, 446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489);
    public static readonly Datum Irish = new(6377340.189, 299.3249646, 482.5, -130.6, 564.6, -1.042, -0.214, -0.631, 8.15);
    public static readonly Datum Belgian = new(6378388, 297, -106.869, 52.2978, -103.724, 0.3366, -0.457, 1.8422, -1.2747);
    public static readonly Datum Dutch = Bessel(565.417, 50.3319, 465.552, -0.398957, 0.343988, -1.8774, 4.0725);
    public static readonly Datum Swiss = Bessel(674.374, 15.056, 405.346, 0, 0, 0, 0);
    public static readonly Datum German = Bessel(598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7);
    public static readonly Datum Austrian = Bessel(577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232);

    public double Flattening { get; } = InverseFlattening == 0 ? 1e-12 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public double Eccentricity => Math.Sqrt(EccentricitySquared);

    public bool IsShifted => Array.Exists(ToWgs84, figure => figure != 0);

    public GeoPoint FromWgs84(GeoPoint place)
    {
        if (ToWgs84 is not [var dx, var dy, var dz, var aboutX, var aboutY, var aboutZ, var millionths])
            return place;

        // The turn and the scale are so small that their opposites undo them.
        const double Second = Math.PI / 180 / 3600;
        var (x, y, z) = World.FromCentre(place);
        (x, y, z) = (x - dx, y - dy, z - dz);
        double scale = 1 - millionths / 1e6;
        return OnSurface(
            scale * (x + Second * (aboutZ * y - aboutY * z)),
            scale * (y + Second * (aboutX * z - aboutZ * x)),
            scale * (z + Second * (aboutY * x - aboutX * y)));
    }

    /// <summary>The radius of the parallel at a latitude in radians, as a share of the equator's.</summary>
    public double Parallel(double latitude) => Math.Cos(latitude) / Math.Sqrt(1 - EccentricitySquared * Math.Pow(Math.Sin(latitude), 2));

    /// <summary>The northing of a latitude on Mercator's map, in radii.</summary>
    public double Isometric(double latitude) =>
        Math.Atanh(Math.Sin(latitude)) - Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude));

    /// <summary>Snyder's q, which grows as the area from the equator to a latitude.</summary>
    public double Authalic(double latitude) => Math.Sin(latitude) is var sine
        ? (1 - EccentricitySquared) * (sine / (1 - EccentricitySquared * sine * sine) + Math.Atanh(Eccentricity * sine) / Eccentricity)
        : 0;

    private static Datum Bessel(params double[] toWgs84) => new(6377397.155, 299.1528128, toWgs84);

    private (double X, double Y, double Z) FromCentre(GeoPoint place)
    {
        double latitude = double.DegreesToRadians(place.Latitude), fromAxis = Radius * Parallel(latitude);
        var (x, y) = Vec2.FromAngle(double.DegreesToRadians(place.Longitude)) * fromAxis;
        return (x, y, fromAxis * (1 - EccentricitySquared) * Math.Tan(latitude));
    }

    /// <summary>Exact on the ellipsoid, and within a metre for the hundreds of metres by which datums differ.</summary>
    private GeoPoint OnSurface(double x, double y, double z) => new(
        double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(Math.Atan2(z, (1 - EccentricitySquared) * double.Hypot(x, y))));
}
