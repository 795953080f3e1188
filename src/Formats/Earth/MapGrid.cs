namespace Cityloom.Formats;

internal enum GridMethod
{
    TransverseMercator,
    Mercator,
    LambertConic,
    Albers,
    LambertAzimuthal,
    ObliqueStereographic,
    SwissMercator,
}

/// <summary>The figures that define a projected coordinate system.</summary>
/// <param name="Method">The projection.</param>
/// <param name="Longitude">Of its origin, in degrees.</param>
/// <param name="Latitude">The same.</param>
/// <param name="Easting">The origin's, in metres.</param>
/// <param name="Northing">The same.</param>
/// <param name="Scale">At the origin; negative where the axes point west and south.</param>
internal sealed record MapGrid(GridMethod Method, double Longitude, double Latitude, double Easting, double Northing, double Scale = 1)
{
    /// <summary>The latitudes at which a cone cuts the Earth.</summary>
    public (double First, double Second) Parallels { get; init; } = (Latitude, Latitude);

    public Datum Datum { get; init; } = Datum.World;

    public double MetresPerUnit { get; init; } = 1;

    public static MapGrid Utm(int zone, bool south) =>
        new(GridMethod.TransverseMercator, 6 * zone - 183, 0, 500_000, south ? 10_000_000 : 0, 0.9996);

    public Projection ToProjection() => new Projected(this, GridFormulas.For(this));

    private sealed class Projected(MapGrid grid, Func<double, double, Vec2> formula)
        : FormulaProjection(new GeoPoint(grid.Longitude, Math.Clamp((grid.Parallels.First + grid.Parallels.Second) / 2, -80, 80)))
    {
        private readonly Vec2 origin = formula(0, double.DegreesToRadians(grid.Latitude));

        public override Vec2 Project(GeoPoint place)
        {
            var (longitude, latitude) = grid.Datum.FromWgs84(place);
            var flat =
                formula(double.DegreesToRadians(Math.IEEERemainder(longitude - grid.Longitude, 360)), double.DegreesToRadians(latitude));
            return (new Vec2(grid.Easting, grid.Northing) + (flat - origin) * (grid.Datum.Radius * grid.Scale)) / grid.MetresPerUnit;
        }
    }
}
