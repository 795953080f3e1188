using Cityloom.Formats;
using Cityloom.Render;

namespace Cityloom.Engine;

/// <summary>How maps are drawn: their height in pixels, and what their lots' colours stand for.</summary>
internal sealed record MapStyle(int Height = MapFile.DefaultHeight, string Theme = CityThemes.Default);

/// <summary>The format that each extension stands for.</summary>
internal static class FileFormats
{
    public const string Trace = "csv";

    public static IReadOnlyList<string> Extensions { get; } = ["png", "svg", "geojson", "gpkg", "glb", "osm", "city"];

    public static string ExtensionOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    /// <summary>Refuses a file whose extension is none of <see cref="Extensions"/>, or of some more.</summary>
    public static void Check(IEnumerable<string> paths, params string[] more)
    {
        string[] known = [.. Extensions, .. more];
        if (paths.FirstOrDefault(path => !known.Contains(ExtensionOf(path))) is { } unknown)
        {
            throw new InputException(
                $"{unknown}: the format follows the extension, which must be .{string.Join(", .", known[..^1])} or .{known[^1]}.");
        }
    }

    /// <summary>Writes a city to each file in the format of its extension. A failure changes none of them.</summary>
    /// <returns>What the files leave out, as sentences.</returns>
    public static IReadOnlyList<string> Write(OutputFiles files, CityLayout city, MapStyle style, SeriesFile? series)
    {
        void WriteOne(string path, Stream stream)
        {
            if (path == series?.Path)
                series.Table.WriteCsv(stream);
            else
                WriterFor(ExtensionOf(path), style)(city, stream);
        }

        files.Write(WriteOne, city.Threads);
        bool hasLayers = files.Paths.Any(path => ExtensionOf(path) is "geojson" or "gpkg" or "png" or "svg");
        return [.. hasLayers ? CityLayers.Omissions(city) : [], .. series is null ? [] : SeriesFile.NotesOn(city)];
    }

    public static Action<CityLayout, Stream> WriterFor(string extension, MapStyle style) => extension switch
    {
        "png" => (city, stream) => MapFile.WritePng(city, stream, style.Theme, style.Height),
        "svg" => (city, stream) => MapFile.WriteSvg(city, stream, style.Theme, style.Height),
        "geojson" => GeoJsonFile.Write,
        "gpkg" => GeoPackageFile.Write,
        "glb" => GltfFile.Write,
        "osm" => OsmFile.Write,
        "city" => CityFile.Write,
        Trace => TraceFile.Write,
        _ => throw new ArgumentException($"No format has the extension {extension}.", nameof(extension)),
    };
}
