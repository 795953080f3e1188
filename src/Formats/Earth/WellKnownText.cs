using System.Text.RegularExpressions;

namespace Cityloom.Formats;

/// <summary>Reads the coordinate system in a .prj file, as ESRI and GDAL write it.</summary>
internal static partial class WellKnownText
{
    private static readonly (string Name, GridMethod Method)[] Methods =
    [
        ("transverse_mercator", GridMethod.TransverseMercator), ("gauss_kruger", GridMethod.TransverseMercator),
        ("mercator", GridMethod.Mercator), ("lambert_conformal_conic", GridMethod.LambertConic), ("albers", GridMethod.Albers),
        ("lambert_azimuthal", GridMethod.LambertAzimuthal), ("double_stereographic", GridMethod.ObliqueStereographic),
        ("oblique_stereographic", GridMethod.ObliqueStereographic), ("hotine_oblique_mercator_azimuth_center", GridMethod.SwissMercator),
    ];

    private static readonly (string Name, Datum Datum)[] Datums =
    [
        ("osgb", Datum.British), ("ordnance_survey", Datum.British), ("tm65", Datum.Irish), ("tm75", Datum.Irish), ("1965", Datum.Irish),
        ("1972", Datum.Belgian), ("amersfoort", Datum.Dutch), ("ch1903", Datum.Swiss), ("hauptdreiecksnetz", Datum.German),
        ("mgi", Datum.Austrian), ("militar_geog", Datum.Austrian),
    ];

    public static CoordinateSystem Read(string text)
    {
        text = text.ToLowerInvariant();
        var nodes = Node().Matches(text).ToLookup(node => node.Groups["kind"].Value);
        string Name(string kind) => nodes[kind].FirstOrDefault()?.Groups["name"].Value ?? "";
        double? Number(Match? node, int place = 0) => TextInput.Number(node?.Groups["number"].Captures.ElementAtOrDefault(place)?.Value);
        double? Parameter(params string[] names) =>
            Number(nodes["parameter"].FirstOrDefault(node => names.Contains(node.Groups["name"].Value)));

        bool isPlain = (Number(nodes["primem"].FirstOrDefault()) ?? 0) == 0 && !text.Contains("\"grad", StringComparison.Ordinal);
        if (nodes.Contains("geogcs") && !nodes.Contains("projcs"))
            return isPlain ? CoordinateSystem.InDegrees : CoordinateSystem.Unknown(Name("geogcs"), metresPerUnit: null);
        if (Name("projection") == "mercator_auxiliary_sphere" || Name("projcs").Contains("pseudo", StringComparison.Ordinal))
            return CoordinateSystem.Of(new WebMercator());

        double unit = Number(nodes["unit"].Take(2).LastOrDefault()) ?? 1;
        var (known, method) = Array.Find(Methods, one => Name("projection").StartsWith(one.Name, StringComparison.Ordinal));
        if (known is null || !isPlain || (Parameter("azimuth") ?? 90) != 90)
            return CoordinateSystem.Unknown(Names.Shortened(Name("projcs") is not "" and var name ? name : "in the .prj file"), unit);

        var spheroid = nodes["spheroid"].FirstOrDefault();
        var datum = new Datum(Number(spheroid) ?? Wgs84.Radius, Number(spheroid, 1) ?? Datum.World.InverseFlattening);
        double latitude = Parameter("latitude_of_origin", "latitude_of_center") ?? 0, first = Parameter("standard_parallel_1") ?? latitude;
        return CoordinateSystem.Of(new MapGrid(
            method,
            Parameter("central_meridian", "longitude_of_center") ?? 0,
            latitude,
            unit * Parameter("false_easting") ?? 0,
            unit * Parameter("false_northing") ?? 0,
            Parameter("scale_factor") ?? 1)
        {
            Parallels = (first, Parameter("standard_parallel_2") ?? first),
            MetresPerUnit = unit,
            Datum = Array.Find(
                Datums, one => one.Datum.Radius == datum.Radius && Name("datum").Contains(one.Name, StringComparison.Ordinal))
                .Datum ?? datum,
        }.ToProjection());
    }

    /// <summary>A keyword, its name in quotes and the numbers after that.</summary>
    [GeneratedRegex(@"\b(?<kind>[a-z]+)\s*\[\s*""(?<name>[^""]*)""(\s*,\s*(?<number>[-+.\de]+))*")]
    private static partial Regex Node();
}
