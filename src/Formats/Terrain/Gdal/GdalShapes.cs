using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>A file of water that ogr2ogr reads for us, a window at a time.</summary>
internal sealed partial class GdalShapes(GdalCommands gdal, string path, string dataset, string[] layers)
{
    private const int MostLayers = 20;
    private const int WindowsKept = 8;

    private readonly List<(Bounds Window, WaterShapes Shapes)> windows = [];

    /// <returns>Null if the file has no layer of shapes.</returns>
    public static GdalShapes? Open(GdalCommands gdal, string path, string what, List<string> assumptions)
    {
        VirtualFile.CheckLocal(path);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        string dataset = extension == ".zip" ? ZippedRasters.NameOf(path, FolderOfShapes(path)) : GdalCommands.NameOf(path);
        string[] all;
        try
        {
            all = [.. Layer().Matches(gdal.Run("ogrinfo", ["-ro", "-q", dataset])).Select(layer => layer.Groups[1].Value)];
        }
        catch (GdalException failure)
        {
            return extension == ".gpkg" ? null : throw new InputException($"{path}: GDAL cannot read it: {failure.Message}", failure);
        }

        // An extract of a map has its roads and buildings beside its water.
        string[] layers = Array.FindAll(all, WaterInName().IsMatch) is [_, ..] wet ? wet : all;
        if (layers.Length > MostLayers || Array.Exists(layers, name => name.StartsWith('-')))
            throw new InputException($"{path}: it has over 20 layers, or one whose name starts with a dash. Save its water as one layer.");
        if (layers.Length == 0)
            return null;
        assumptions.Add($"{path}: {what} is handed to GDAL, which reads the part under the city.");
        if (all.Length > 1)
            assumptions.Add($"{path}: of its layers, these are taken as water: {Names.Shortened(string.Join(", ", layers))}.");
        return new GdalShapes(gdal, path, dataset, layers);
    }

    /// <summary>The shapes that touch a window in degrees. The last few windows are kept, for the other cities of a batch.</summary>
    public WaterShapes Within(Bounds window)
    {
        lock (windows)
        {
            if (windows.Find(known => known.Window == window).Shapes is { } kept)
                return kept;
            var read = Array.ConvertAll(layers, layer => Read(layer, window));
            windows.RemoveRange(0, windows.Count < WindowsKept ? 0 : 1);
            var shapes = new WaterShapes([.. read.SelectMany(one => one.Parts)], [.. read.SelectMany(one => one.Notes).Distinct()]);
            windows.Add((window, shapes));
            return shapes;
        }
    }

    private static string FolderOfShapes(string zip)
    {
        string first = ZippedRasters.Entries(zip).First(name => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase));
        return first[..(first.LastIndexOf('/') + 1)];
    }

    private WaterShapes Read(string layer, Bounds window)
    {
        string options = "-f GeoJSON -t_srs EPSG:4326 -dim XY -nlt CONVERT_TO_LINEAR -lco COORDINATE_PRECISION=8 -spat_srs EPSG:4326 "
            + Invariant($"-spat {window.West} {window.South} {window.East} {window.North}");
        try
        {
            string text = gdal.RunInto("ogr2ogr", "window.geojson", into => [.. options.Split(' '), into, dataset, layer], into =>
                new FileInfo(into).Length <= JsonInput.MostBytes
                    ? File.ReadAllText(into)
                    : throw new InputException($"{path}: its part under the city is over the limit of 32 MB as GeoJSON. Simplify it."));
            string name = $"{path}, as GDAL gives the part under the city";
            return WaterShapes.Read(new GeoJsonInput(JsonInput.Parse(text, name), name), path, projection: null, new OddFeatures());
        }
        catch (GdalException failure)
        {
            throw new InputException($"{path}: GDAL cannot read or place it: {failure.Message}", failure);
        }
    }

    /// <summary>As in "1: lakes (Polygon)". A table has no geometry.</summary>
    [GeneratedRegex(@"^[0-9]+: (?!.* \(None\)\r?$)(.*?)(?: \(title: .*\))?(?: \([^()]*\))?\r?$", RegexOptions.Multiline)]
    private static partial Regex Layer();

    [GeneratedRegex("water|lake|river|hydro|canal|stream|reservoir", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WaterInName();
}
