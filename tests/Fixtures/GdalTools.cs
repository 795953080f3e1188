using System.Globalization;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.Tests;

/// <summary>GDAL's commands, run in a test's folder.</summary>
internal static class GdalTools
{
    /// <summary>Words are split at spaces, and a bar stands for a space within one.</summary>
    public static string Gdal(this Scratch scratch, string program, string words) =>
        scratch.Output(program, [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Replace('|', ' '))]);

    public static JsonNode Info(this Scratch scratch, string name) =>
        JsonNode.Parse(scratch.Output("gdalinfo", "-json", "--config", "GTIFF_REPORT_COMPD_CS", "YES", name));

    /// <summary>Places in the coordinates of a system.</summary>
    public static Vec2[] Project(this Scratch scratch, string system, params GeoPoint[] places)
    {
        using var process = scratch.Start(
            "sh", ["-c", "printf \"$1\" | gdaltransform -s_srs EPSG:4326 -t_srs \"$2\" -output_xy", "sh",
                string.Concat(places.Select(place => Invariant($" {place.Longitude} {place.Latitude}\\n"))), system]);
        return
        [
            .. from line in process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
               let numbers = Array.ConvertAll(line.Split(' '), digits => double.Parse(digits, CultureInfo.InvariantCulture))
               select new Vec2(numbers[0], numbers[1]),
        ];
    }

    /// <summary>The height at a place on Earth.</summary>
    public static float HeightAt(this HeightMap map, GeoPoint place) =>
        map.Sample(new GridLayout(new LocalFrame(map.Origin.Value).ToMetres(place), 20, 2, 2))[0];
}
