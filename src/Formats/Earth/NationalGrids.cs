using static Cityloom.Formats.GridMethod;

namespace Cityloom.Formats;

/// <summary>The coordinate systems that are known by their EPSG codes alone. All are in metres.</summary>
internal static class NationalGrids
{
    /// <summary>Runs of codes that are consecutive UTM zones.</summary>
    private static readonly (int FirstCode, int FirstZone, int LastZone, bool South)[] UtmCodes =
    [
        (32601, 1, 60, false), (32701, 1, 60, true), // WGS 84
        (16001, 1, 60, false), (16101, 1, 60, true), // the projections alone, on any datum
        (26901, 1, 23, false), (6330, 1, 19, false), // NAD83, NAD83(2011)
        (25828, 28, 38, false), (3006, 33, 33, false), (3067, 35, 35, false), // ETRS89, Sweden, Finland
        (28348, 48, 58, true), (7846, 46, 59, true), // GDA94, GDA2020
        (31965, 11, 22, false), (31977, 17, 25, true), // SIRGAS 2000
    ];

    public static IReadOnlyDictionary<int, MapGrid> Named { get; } = new Dictionary<int, MapGrid>
    {
        [27700] = new(TransverseMercator, -2, 49, 400_000, -100_000, 0.9996012717) { Datum = Datum.British },
        [2157] = new(TransverseMercator, -8, 53.5, 600_000, 750_000, 0.99982), // Ireland
        [29902] = IrishGrid,
        [29903] = IrishGrid,
        [2154] = new(LambertConic, 3, 46.5, 700_000, 6_600_000) { Parallels = (49, 44) }, // France
        [28992] = new(ObliqueStereographic, 5.387638889, 52.156160556, 155_000, 463_000, 0.9999079) { Datum = Datum.Dutch },
        [31370] = new(LambertConic, 4.367486667, 90, 150_000.013, 5_400_088.438)
        {
            Parallels = (51.166667233, 49.8333339),
            Datum = Datum.Belgian,
        },
        [3812] = new(LambertConic, 4.359215833, 50.797815, 649_328, 665_262) { Parallels = (49 + 5 / 6.0, 51 + 1 / 6.0) }, // Belgium
        [2056] = SwissGrid(2_600_000, 1_200_000),
        [21781] = SwissGrid(600_000, 200_000),
        [31466] = GermanStrip(2),
        [31467] = GermanStrip(3),
        [31468] = GermanStrip(4),
        [31469] = GermanStrip(5),
        [31254] = AustrianStrip(10),
        [31255] = AustrianStrip(13),
        [31256] = AustrianStrip(16),
        [31287] = new(LambertConic, 13 + 1 / 3.0, 47.5, 400_000, 400_000) { Parallels = (49, 46), Datum = Datum.Austrian },
        [3035] = new(LambertAzimuthal, 10, 52, 4_321_000, 3_210_000), // Europe
        [2180] = new(TransverseMercator, 19, 0, 500_000, -5_300_000, 0.9993), // Poland
        [3763] = new(TransverseMercator, -8.133108333, 39.668258333, 0, 0), // Portugal
        [3794] = new(TransverseMercator, 15, 0, 500_000, -5_000_000, 0.9999), // Slovenia
        [3765] = new(TransverseMercator, 16.5, 0, 500_000, 0, 0.9999), // Croatia
        [3346] = new(TransverseMercator, 24, 0, 500_000, 0, 0.9998), // Lithuania
        [3059] = new(TransverseMercator, 24, 0, 500_000, -6_000_000, 0.9996), // Latvia
        [3301] = new(LambertConic, 24, 57.517553931, 500_000, 6_375_000) { Parallels = (59 + 1 / 3.0, 58) }, // Estonia
        [2193] = new(TransverseMercator, 173, 0, 1_600_000, 10_000_000, 0.9996), // New Zealand
        [3577] = new(Albers, 132, 0, 0, 0) { Parallels = (-18, -36) }, // Australia
        [5179] = new(TransverseMercator, 127.5, 38, 1_000_000, 2_000_000, 0.9996), // Korea
        [3826] = new(TransverseMercator, 121, 0, 250_000, 0, 0.9999), // Taiwan
        [5070] = new(Albers, -96, 23, 0, 0) { Parallels = (29.5, 45.5) }, // United States
        [3005] = new(Albers, -126, 45, 1_000_000, 0) { Parallels = (50, 58.5) }, // British Columbia
        [3978] = new(LambertConic, -95, 49, 0, 0) { Parallels = (49, 77) }, // Canada
        [3979] = new(LambertConic, -95, 49, 0, 0) { Parallels = (49, 77) },
        [3395] = new(Mercator, 0, 0, 0, 0),
    };

    private static MapGrid IrishGrid => new(TransverseMercator, -8, 53.5, 200_000, 250_000, 1.000035) { Datum = Datum.Irish };

    public static Projection? Of(int code) => code == WebMercator.Code ? new WebMercator() : GridOf(code)?.ToProjection();

    public static MapGrid? GridOf(int code)
    {
        foreach (var (firstCode, firstZone, lastZone, south) in UtmCodes)
        {
            if (code >= firstCode && code - firstCode <= lastZone - firstZone)
                return MapGrid.Utm(firstZone + code - firstCode, south);
        }
        return Named.GetValueOrDefault(code);
    }

    private static MapGrid SwissGrid(double easting, double northing) =>
        new(SwissMercator, 7.439583333, 46.952405556, easting, northing) { Datum = Datum.Swiss };

    private static MapGrid GermanStrip(int strip) =>
        new(TransverseMercator, 3 * strip, 0, strip * 1e6 + 500_000, 0) { Datum = Datum.German };

    private static MapGrid AustrianStrip(int degrees) =>
        new(TransverseMercator, degrees + 1 / 3.0, 0, 0, -5_000_000) { Datum = Datum.Austrian };
}
