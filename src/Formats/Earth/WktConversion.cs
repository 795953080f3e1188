namespace Cityloom.Formats;

/// <summary>The method and the parameters of a projected system in well-known text. Names are matched whole, in their bare form.</summary>
internal sealed class WktConversion
{
    private const string SouthOriented = "transversemercatorsouthorientated";

    private static readonly (GridMethod Method, string Names)[] Methods =
    [
        (GridMethod.TransverseMercator, $"transversemercator gausskruger {SouthOriented}"),
        (GridMethod.Mercator, "mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb"),
        (GridMethod.LambertConic,
            "lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp lambertconicconformal1sp lambertconicconformal2sp"),
        (GridMethod.Albers, "albers albersconicequalarea albersequalarea"),
        (GridMethod.LambertAzimuthal, "lambertazimuthalequalarea"),
        (GridMethod.ObliqueStereographic, "doublestereographic obliquestereographic"),
        (GridMethod.SwissMercator, "hotineobliquemercatorazimuthcenter hotineobliquemercatorvariantb"),
    ];

    private static readonly (Figure Figure, string Names)[] Parameters =
    [
        (Figure.Longitude,
            "centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin "
            + "longitudeofprojectioncentre"),
        (Figure.Latitude, "latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin latitudeofprojectioncentre"),
        (Figure.FirstParallel, "standardparallel1 latitudeof1ststandardparallel"),
        (Figure.SecondParallel, "standardparallel2 latitudeof2ndstandardparallel"),
        (Figure.Easting, "falseeasting eastingatfalseorigin eastingatprojectioncentre"),
        (Figure.Northing, "falsenorthing northingatfalseorigin northingatprojectioncentre"),
        (Figure.Scale, "scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncentre"),
        (Figure.Azimuth, "azimuth azimuthofinitialline azimuthatprojectioncentre"),
        (Figure.GridAngle, "rectifiedgridangle anglefromrectifiedtoskewgrid"),
        (Figure.SphereType, "auxiliaryspheretype"),
    ];

    /// <summary>In metres and degrees.</summary>
    private readonly Dictionary<Figure, double> figures = [];
    private readonly string method;

    public WktConversion(WktNode system, double metresPerUnit)
    {
        var conversion = system.Child("CONVERSION") ?? system;
        method = Names.Bare(conversion.Child("PROJECTION", "METHOD")?.Name ?? "");
        foreach (var parameter in conversion.All("PARAMETER"))
        {
            var figure = Array.Find(Parameters, one => one.Names.Split(' ').Contains(Names.Bare(parameter.Name))).Figure;
            double? unit = parameter.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")?.Number(1);
            double factor = figure switch
            {
                Figure.Easting or Figure.Northing => unit ?? metresPerUnit,
                Figure.Scale or Figure.SphereType => unit ?? 1,
                _ => unit is { } radians ? double.RadiansToDegrees(radians) : 1,
            };
            if (parameter.Number(1) is not { } value || !figures.TryAdd(figure, Math.Round(value * factor, 11)))
                figures[Figure.Unknown] = 0;
        }
    }

    private enum Figure
    {
        Unknown,
        Longitude,
        Latitude,
        FirstParallel,
        SecondParallel,
        Easting,
        Northing,
        Scale,
        Azimuth,
        GridAngle,
        SphereType,
    }

    public bool IsWebMercator => method is "mercatorauxiliarysphere" or "popularvisualisationpseudomercator"
        && figures.All(figure => figure.Key != Figure.Unknown && figure.Value == 0);

    /// <summary>Null if the method, or any parameter, is not known.</summary>
    public MapGrid? Grid
    {
        get
        {
            var (known, names) = Array.Find(Methods, one => one.Names.Split(' ').Contains(method));
            double latitude = this[Figure.Latitude] ?? 0, first = this[Figure.FirstParallel] ?? latitude;
            bool isUpright = known == GridMethod.SwissMercator
                ? this[Figure.Azimuth] == 90 && this[Figure.GridAngle] is null or 90
                : this[Figure.Azimuth] is null && this[Figure.GridAngle] is null;
            if (names is null || !isUpright || this[Figure.Unknown] is not null || (known == GridMethod.Mercator && latitude != 0))
                return null;

            double scale = (this[Figure.Scale] ?? 1) * (method == SouthOriented ? -1 : 1);
            return new MapGrid(known, this[Figure.Longitude] ?? 0, latitude, this[Figure.Easting] ?? 0, this[Figure.Northing] ?? 0, scale)
            {
                Parallels = (first, this[Figure.SecondParallel] ?? first),
            };
        }
    }

    private double? this[Figure figure] => figures.TryGetValue(figure, out double value) ? value : null;
}
