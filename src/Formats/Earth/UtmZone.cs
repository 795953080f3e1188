using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>A zone of the Universal Transverse Mercator grid on WGS 84.</summary>
internal readonly record struct UtmZone(int Number, bool IsSouth)
{
    /// <summary>Longitude and latitude on WGS 84, in the well-known text of OGC 01-009.</summary>
    public const string DegreesText =
        "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],"
        + "UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";

    public int Epsg => (IsSouth ? 32700 : 32600) + Number;

    public string Name => Invariant($"WGS 84 / UTM zone {Number}{(IsSouth ? 'S' : 'N')}");

    public string WellKnownText => Invariant($"PROJCS[\"{Name}\",{DegreesText},PROJECTION[\"Transverse_Mercator\"],")
        + Invariant($"PARAMETER[\"latitude_of_origin\",0],PARAMETER[\"central_meridian\",{6 * Number - 183}],")
        + "PARAMETER[\"scale_factor\",0.9996],PARAMETER[\"false_easting\",500000],"
        + Invariant($"PARAMETER[\"false_northing\",{(IsSouth ? 10_000_000 : 0)}],UNIT[\"metre\",1],")
        + Invariant($"AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH],AUTHORITY[\"EPSG\",\"{Epsg}\"]]");

    public static UtmZone Around(GeoPoint place) => new(Math.Clamp((int)((place.Longitude + 180) / 6) + 1, 1, 60), place.Latitude < 0);
}
