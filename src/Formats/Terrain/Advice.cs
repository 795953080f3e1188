using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>The commands that we tell users to run on a file. Each ends its message, so that it can be copied whole.</summary>
internal static class Advice
{
    private const string Elsewhere = "Install GDAL, or run this where it is and use";

    /// <summary>For a file of a kind that we do not read.</summary>
    public static string Translate(RasterFile file) =>
        $"{Elsewhere} {Converted(file.Path, "tif")}: gdal_translate -co TILED=YES {Quoted(file.Path)} {Converted(file.Path, "tif")}";

    /// <summary>For a file that would have to be read whole, or in too large pieces.</summary>
    public static string Tile(string path) =>
        $"Use {Converted(path, "tif")}, made with: gdal_translate -co TILED=YES {Quoted(path)} {Converted(path, "tif")}";

    /// <summary>For a file that is too large in any format.</summary>
    public static string CutOut(string path, double width, double height)
    {
        const double Side = 10_000;
        double columns = Math.Min(width, Side), rows = Math.Min(height, Side);
        string window = Invariant($"{(long)(width - columns) / 2} {(long)(height - rows) / 2} {columns} {rows}");
        return "Cut out the site, and give --height-unit unless it is in metres. This cuts out the middle: "
            + $"gdal_translate -srcwin {window} {Quoted(path)} {Converted(path, "tif")}";
    }

    /// <summary>For a file in a coordinate system that we do not know.</summary>
    /// <remarks>
    /// Left to itself, gdalwarp fills the corners with zeros, converts some heights and not others, and blends the bytes of packed ones.
    /// It also mistakes the area of a system with its own meridian, and then leaves out the datum's shift.
    /// </remarks>
    public static string Warp(RasterFile file, RasterContent content, double metresPerUnit)
    {
        string? unit = LengthUnits.NameOf(metresPerUnit);
        if (file.IsRaw || unit is null)
            return "Install GDAL to mend that.";
        bool needsUnit = file.Role == RasterRole.Heights && file.Given.HeightRange is null && unit != "m";
        string source = content.SystemFile is { } prj ? $"-s_srs {Quoted(prj)} " : "";
        string resampling = content is { Picture: not null, Values.IsGrey: false } ? "near" : "bilinear";
        string result = Converted(file.Path, "tif");
        return $"{Elsewhere} {result}{(needsUnit ? $" with --height-unit {unit}" : "")}: "
            + $"gdalwarp {source}-t_srs EPSG:4326 -to AREA_OF_INTEREST=-180,-90,180,90 -novshift -dstalpha -r {resampling} "
            + $"{Quoted(file.Path)} {result}";
    }

    /// <summary>For shapes in a format or a coordinate system that we do not know.</summary>
    public static string Reproject(string path) =>
        $"{Elsewhere} {Converted(path, "geojson")}: ogr2ogr -t_srs EPSG:4326 {Converted(path, "geojson")} {Quoted(path)}";

    private static string Converted(string path, string extension) => Quoted($"{Path.ChangeExtension(path, null)}-converted.{extension}");

    /// <summary>A path that a shell leaves as it is, and that no command takes for an option.</summary>
    private static string Quoted(string path) =>
        ShellWord.Quote(path.StartsWith('-') ? Path.Join(".", path) : path, powerShell: OperatingSystem.IsWindows());
}
